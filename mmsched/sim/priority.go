package sim

import (
	"fmt"
	"math"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// A ranking is how a mode's scheduler treats the jobs of one task.
type ranking struct {
	byDeadline bool
	byJob      mmsched.Scheduler // a user's own, asked for every job
	place      int               // in the order of fixed priorities
	row        int               // in the mode, which breaks ties
	outranks   bool              // over all jobs of the next mode
}

func rankings(mode mmsched.Mode) ([]ranking, error) {
	order, err := sched.PriorityOrder(mode)
	if err != nil {
		return nil, err
	}
	scheduler := sched.Of(mode)
	all := make([]ranking, len(order))
	for place, row := range order {
		all[row] = ranking{byDeadline: scheduler == sched.EDF, place: place, row: row}
		if scheduler != sched.EDF && !scheduler.FixedTaskPriority() {
			all[row].byJob = scheduler
		}
	}
	return all, nil
}

// makeReady ranks the active job of task i and queues it for a processor.
func (e *engine) makeReady(i int) {
	t := &e.tasks[i]
	switch {
	case t.ranking.byDeadline:
		t.job.priority = t.job.deadline
	case t.ranking.byJob == nil:
		t.job.priority = ticks{hi: uint64(t.ranking.place)}
	default:
		t.job.priority = e.askScheduler(t)
	}
	key := t.job.priority.hi
	if !t.ranking.outranks {
		key |= 1 << 63
	}
	e.ready.insert(entry{key, i}, e.moreUrgent)
}

func (e *engine) moreUrgent(a, b int) bool {
	s, t := &e.tasks[a], &e.tasks[b]
	if s.ranking.row < t.ranking.row {
		return !t.job.priority.before(s.job.priority)
	}
	return s.job.priority.before(t.job.priority)
}

// askScheduler returns ticks that compare as the scheduler's priorities do.
func (e *engine) askScheduler(t *task) ticks {
	job := mmsched.Job{Name: t.model.Name, Work: t.model.WCET, Release: e.clock.time(t.job.release), Deadline: e.clock.time(t.job.deadline)}
	priority := t.ranking.byJob.Priority(t.model, job)
	if math.IsNaN(priority) {
		e.err = fmt.Errorf("scheduler %q gives the job of task %q released at %v the priority NaN; return a number", t.ranking.byJob, job.Name, job.Release)
	}
	ordered := math.Float64bits(priority) | 1<<63
	if priority < 0 {
		ordered = ^ordered
	}
	return ticks{hi: ordered >> 1, lo: ordered}
}
