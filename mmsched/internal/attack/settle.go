package attack

import (
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// settle plays the enablings, releases and requests of the current instant.
func (r *rough) settle() {
	for {
		if r.changing {
			r.progress()
		}
		for _, i := range r.live {
			if r.states[i].next <= r.now+r.slack {
				r.releaseJob(i)
			}
		}
		if r.changing || r.visit == r.lastVisit() || r.requests[r.visit] > r.now+r.slack {
			return
		}
		r.visit++
		r.changing, r.served, r.stage = true, r.now, 0
		r.live = slices.DeleteFunc(r.live, func(i int) bool { return !r.actors[i].Independent })
		for _, i := range r.pending {
			if !r.actors[i].Independent {
				r.remJobs++
			}
		}
	}
}

func (r *rough) progress() {
	plan, stage := &r.visits[r.visit].plan, len(r.speeds)
	if len(plan.Stages) > 0 {
		stage -= r.remJobs
	} else if r.served+plan.Delay > r.now+r.slack {
		return
	}
	if r.ruler < r.visit {
		r.takeOver()
	}
	if stage > r.stage {
		r.enable(r.stage, stage)
		r.stage = stage
	}
	r.changing = r.remJobs > 0
}

func (r *rough) takeOver() {
	r.ruler = r.visit
	for row, i := range r.visits[r.visit].actors {
		r.states[i].tier, r.states[i].row = r.visit, row
		if r.states[i].pending {
			at := slices.Index(r.pending, i)
			r.pending = slices.Delete(r.pending, at, at+1)
			r.queue(i)
		}
	}
}

// enable starts the latest visit's actors of the stages after one, up to another.
func (r *rough) enable(after, upTo int) {
	for _, i := range r.visits[r.visit].actors {
		a := &r.actors[i]
		if a.visit != r.visit || a.stage <= after || a.stage > upTo {
			continue
		}
		r.enabled[i] = r.now
		if wait := r.now - r.served; r.visit > 0 {
			r.missed = r.missed || wait > a.limit+r.slack
			if r.victim == (victim{i, true}) {
				r.rate(wait/(a.limit+r.slack), r.served, r.now)
				r.done = true
			}
		}
		if len(r.patterns[i]) > 0 {
			r.live = append(r.live, i)
			r.states[i].next, r.states[i].atPin = r.now+r.patterns[i][0].at, true
		}
	}
}

func (r *rough) releaseJob(i int) {
	a, state, pins := &r.actors[i], &r.states[i], r.patterns[i]
	if state.pending { // a miss, or times so far apart that floats have lost the job's window
		r.done = true
		return
	}
	state.pending, state.left, state.release, state.deadline = true, a.WCET, state.next, state.next+a.Deadline
	if state.atPin {
		state.left = pins[state.pin].work
		state.pin++
	}
	state.next += a.Period
	if state.atPin = state.pin < len(pins) && r.enabled[i]+pins[state.pin].at-state.next < a.Period*(1-tolerance); state.atPin {
		state.next = r.enabled[i] + pins[state.pin].at
	}
	if i == r.victim.actor {
		r.supply = 0
	}
	r.queue(i)
}

func (r *rough) queue(i int) {
	state := &r.states[i]
	margin := 0.0
	switch v := &r.visits[state.tier]; {
	case v.places != nil:
		state.priority = float64(v.places[state.row])
	case v.scheduler == sched.EDF:
		state.priority, margin = state.deadline, r.slack
	default:
		a := &r.actors[i]
		state.priority = v.scheduler.Priority(a.Task, mmsched.Job{Name: a.Name, Work: a.WCET, Release: state.release, Deadline: state.deadline})
	}
	at := len(r.pending)
	r.pending = append(r.pending, i)
	for ; at > 0 && state.outranks(&r.states[r.pending[at-1]], margin); at-- {
		r.pending[at] = r.pending[at-1]
	}
	r.pending[at] = i
}

func (s *actorState) outranks(other *actorState, margin float64) bool {
	switch {
	case s.tier != other.tier:
		return s.tier < other.tier
	case math.Abs(s.priority-other.priority) > margin:
		return s.priority < other.priority
	}
	return s.row < other.row
}
