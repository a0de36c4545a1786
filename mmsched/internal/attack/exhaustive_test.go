package attack_test

import (
	"cmp"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// canMiss tries every pattern of releases at whole instants, for at most five tasks
// with small whole parameters on identical processors of speed 1, under EDF or with
// priority by row.
func canMiss(mode mmsched.Mode, processors int) bool {
	type task struct{ left, wait int8 } // work to do, and time until it may be released
	type state [5]task
	urgency := func(s state, i int) int {
		if mode.Scheduler != sched.EDF {
			return 0
		}
		return int(s[i].wait) - int(mode.Tasks[i].Period-mode.Tasks[i].Deadline)
	}
	seen, open := map[state]bool{{}: true}, []state{{}}
	var pending []int
	for len(open) > 0 {
		from := open[0]
		open = open[1:]
		free := 0
		for i := range mode.Tasks {
			if from[i].wait == 0 {
				free |= 1 << i
			}
		}
		for released, more := free, true; more; released, more = (released-1)&free, released > 0 {
			s := from
			pending = pending[:0]
			for i, t := range mode.Tasks {
				if released>>i&1 == 1 {
					s[i] = task{int8(t.WCET), int8(t.Period)}
				}
				if s[i].left > 0 {
					pending = append(pending, i)
				}
			}
			slices.SortStableFunc(pending, func(a, b int) int { return cmp.Compare(urgency(s, a), urgency(s, b)) })
			for _, i := range pending[:min(processors, len(pending))] {
				s[i].left--
			}
			for i, t := range mode.Tasks {
				if s[i].wait = max(0, s[i].wait-1); s[i].left > 0 && float64(s[i].wait) <= t.Period-t.Deadline {
					return true
				}
			}
			if !seen[s] {
				seen[s], open = true, append(open, s)
			}
		}
	}
	return false
}
