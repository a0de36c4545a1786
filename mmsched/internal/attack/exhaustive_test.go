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
	seen := map[snapshot]bool{{}: true}
	for open := []snapshot{{}}; len(open) > 0; open = open[1:] {
		free := 0
		for i := range mode.Tasks {
			if open[0][i].wait == 0 {
				free |= 1 << i
			}
		}
		for released, more := free, true; more; released, more = (released-1)&free, released > 0 {
			next, missed := open[0].tick(mode, processors, released)
			if missed {
				return true
			}
			if !seen[next] {
				seen[next], open = true, append(open, next)
			}
		}
	}
	return false
}

// A snapshot has each task's work to do, and the time until it may be released.
type snapshot [5]struct{ left, wait int8 }

// tick releases the tasks in a bit set and runs one unit of time.
func (s snapshot) tick(mode mmsched.Mode, processors, released int) (next snapshot, missed bool) {
	untilDeadline := func(i int) float64 { return float64(s[i].wait) - mode.Tasks[i].Period + mode.Tasks[i].Deadline }
	pending := make([]int, 0, len(s))
	for i, task := range mode.Tasks {
		if released>>i&1 == 1 {
			s[i].left, s[i].wait = int8(task.WCET), int8(task.Period)
		}
		if s[i].left > 0 {
			pending = append(pending, i)
		}
	}
	if mode.Scheduler == sched.EDF {
		slices.SortStableFunc(pending, func(a, b int) int { return cmp.Compare(untilDeadline(a), untilDeadline(b)) })
	}
	for _, i := range pending[:min(processors, len(pending))] {
		s[i].left--
	}
	for i := range mode.Tasks {
		s[i].wait = max(0, s[i].wait-1)
		missed = missed || s[i].left > 0 && untilDeadline(i) <= 0
	}
	return s, missed
}
