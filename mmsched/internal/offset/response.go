package offset

import (
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/rta"
)

// maxPairs limits the mode-independent tasks times all tasks, which is what the
// crowds take in memory.
const maxPairs = 100_000

// responseTimes is the test for any schedulers. It is at its best when all give
// tasks fixed priorities.
func (l *layout) responseTimes() Result {
	if l.independents*len(l.tasks) > maxPairs {
		return Result{Test: "offset-rta", Reason: fmt.Sprintf("%d mode-independent tasks among %d tasks are beyond the work limit", l.independents, len(l.tasks))}
	}
	report := l.problem().Analyze()
	binding := l.labels[report.Binding]
	result := Result{Proven: report.Proven, Test: "offset-rta"}
	result.Slack, result.Reason = report.Explain(binding.task, l.tasks[report.Binding].D)
	if !report.Exhausted {
		result.Mode, result.Task = binding.mode, binding.task
	}
	return result
}

func (l *layout) problem() rta.Problem {
	cases := make([][]rta.Case, len(l.tasks))
	for _, mode := range l.modes {
		l.addTurn(cases, mode)
	}
	for k := range l.independents {
		cases[k] = append(cases[k], l.crossing(k))
	}
	return rta.Problem{Tasks: l.tasks, Speeds: l.speeds, Cases: cases}
}

// addTurn adds the windows that lie within one turn of a mode.
func (l *layout) addTurn(cases [][]rta.Case, mode turn) {
	if !mode.fixed {
		all := rta.Case{Rivals: l.rivals(mode.order, rta.Always, rta.Always), ByDeadline: mode.edf}
		for _, k := range mode.order {
			cases[k] = append(cases[k], all)
		}
		return
	}
	steady := l.rivals(mode.order, rta.Limited, rta.Limited)
	// At the enabling, any number of mode-independent jobs can be pending.
	entering := l.rivals(mode.order, rta.Always, rta.Never)
	outranked := false
	for rank, k := range mode.order {
		cases[k] = append(cases[k], rta.Case{Rivals: steady[:rank]})
		if k < l.independents {
			outranked = true
		} else if outranked {
			cases[k] = append(cases[k], rta.Case{Rivals: entering[:rank]})
		}
	}
}

func (l *layout) rivals(tasks []int, independent, own rta.Carry) []rta.Rival {
	rivals := make([]rta.Rival, len(tasks))
	for i, task := range tasks {
		rivals[i] = rta.Rival{Task: task, Carry: own}
		if task < l.independents {
			rivals[i].Carry = independent
		}
	}
	return rivals
}

// crossing is the case of a mode-independent job whose window holds an enabling.
func (l *layout) crossing(k int) rta.Case {
	c := rta.Case{ByDeadline: l.allEDF}
	outranks := make([]int, l.independents) // in how many modes each can run ahead
	var groups [][]visitor
	for _, mode := range l.modes {
		ahead := mode.order
		if mode.fixed {
			ahead = ahead[:slices.Index(ahead, k)]
		}
		var group []visitor
		for _, i := range ahead {
			if i < l.independents {
				outranks[i]++
			} else {
				group = append(group, newVisitor(l.tasks[i], mode.delay, l.speeds[0], lazy.Of(l.tasks[k].D)))
			}
		}
		groups = append(groups, group)
	}
	for i, modes := range outranks {
		switch {
		case modes == len(l.modes) && l.allFixed:
			c.Rivals = append(c.Rivals, rta.Rival{Task: i, Carry: rta.Limited})
		case modes > 0:
			c.Rivals = append(c.Rivals, rta.Rival{Task: i, Carry: rta.Always})
		}
	}
	carriers := len(l.tasks)
	if l.allFixed {
		carriers = len(l.speeds) - 1
	}
	c.Crowd = crowd(groups, len(l.speeds), carriers)
	return c
}
