package attack

import (
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// tolerance is the relative difference below which floats count as equal.
const tolerance = 1e-10

// An outcome is how close a candidate comes to a miss.
type outcome struct {
	// score is above 1 for a miss of the victim. For an enabling it is the wait over
	// the deadline. For a job it is the work over all that the job could have done by
	// its deadline, which unlike a response time also counts what would have got in
	// its way had it run longer.
	score float64
	// missed reports a clear miss, of the victim or not.
	missed bool
	// release and deadline are the window of the victim's worst job, or of its wait.
	release, deadline float64
	end               float64   // where the run stopped
	enabled           []float64 // by actor; +Inf if it never was
	instants          []float64 // at which something happened
}

// hairline reports a score that floats cannot tell from a miss.
func (o *outcome) hairline() bool { return o.score > 1-100*tolerance }

// A rough simulator plays candidates in floats, up to the first miss. It skips
// all that makes sim.Run exact and general, and so starts a hundred times sooner.
type rough struct {
	*model
	*candidate
	*outcome
	victim victim

	now, slack float64 // instants within slack of now are now
	states     []actorState
	live       []int // enabled actors that are not silent
	pending    []int // actors with a job, most urgent first
	supply     float64
	done       bool

	visit, ruler int // the latest visit, and the one whose scheduler ranks
	changing     bool
	served       float64
	stage        int
	remJobs      int
}

type actorState struct {
	next     float64 // release
	pin      int     // the next one to use
	atPin    bool    // next is that pin
	pending  bool
	left     float64
	release  float64
	deadline float64
	priority float64
	tier     int // the visit that ranked the job; earlier ones outrank
	row      int
	// ghost marks the victim's finished job, which stays in line until its deadline
	// to measure supply, but takes no processor.
	ghost bool
}

// play fills in o and returns the cost, which stops it when it reaches budget.
func (r *rough) play(c *candidate, v victim, o *outcome, budget int) int {
	*o = outcome{enabled: o.enabled[:0], instants: o.instants[:0]}
	*r = rough{model: r.model, candidate: c, outcome: o, victim: v, states: r.states[:0], live: r.live[:0], pending: r.pending[:0]}
	for range r.actors {
		r.states, o.enabled = append(r.states, actorState{}), append(o.enabled, math.Inf(1))
	}
	r.slack = tolerance * r.shortest
	r.takeOver()
	r.enable(0, len(r.speeds))
	const setUp, perInstant, mostInstants = 32, 12, 1 << 14
	cost := setUp + len(r.actors)
	for r.settle(); !r.done && !r.missed && cost/16 < budget; r.settle() {
		if len(o.instants) < mostInstants {
			o.instants = append(o.instants, r.now)
		}
		cost += perInstant + len(r.live)
		r.advance()
	}
	o.end = r.now
	return cost / 16
}

// advance moves to the next instant, and ends the jobs that are done by then.
func (r *rough) advance() {
	next := r.nextOutsideEvent()
	rank := 0
	for _, i := range r.pending {
		state := &r.states[i]
		if state.deadline < next && (state.ghost || state.deadline > r.now+r.slack) {
			next = state.deadline
		}
		if !state.ghost && rank < len(r.speeds) {
			if finish := r.now + state.left/r.speeds[rank]; finish < next {
				next = finish
			}
			rank++
		}
	}
	if r.done = next >= r.horizon; r.done {
		return
	}
	elapsed := next - r.now
	r.now, r.slack = next, tolerance*(r.shortest+next)
	kept, rank := r.pending[:0], 0
	for _, i := range r.pending {
		speed := 0.0
		if rank < len(r.speeds) {
			speed = r.speeds[rank]
		}
		if !r.states[i].ghost {
			rank++
		}
		if r.states[i].pending = r.work(i, speed, elapsed); r.states[i].pending {
			kept = append(kept, i)
		}
	}
	r.pending = kept
}

func (r *rough) nextOutsideEvent() float64 {
	next := math.Inf(1)
	switch {
	case !r.changing && r.visit < r.lastVisit():
		next = r.requests[r.visit]
	case r.changing && r.ruler < r.visit:
		next = r.served + r.visits[r.visit].plan.Delay
	}
	for _, i := range r.live {
		if r.states[i].next < next {
			next = r.states[i].next
		}
	}
	return next
}

// work runs the job of actor i for the time elapsed, and reports whether it stays.
func (r *rough) work(i int, speed, elapsed float64) bool {
	state := &r.states[i]
	isVictim, due := i == r.victim.actor && !r.victim.enabling, state.deadline <= r.now+r.slack
	if isVictim {
		r.supply += speed * elapsed
	}
	if !state.ghost {
		if state.left -= speed * elapsed; state.left > speed*r.slack {
			r.missed = r.missed || due
			return true
		}
		if a := &r.actors[i]; a.visit < r.visit && !a.Independent {
			r.remJobs--
		}
	}
	if state.ghost = isVictim && !due; isVictim && due {
		r.rate(r.actors[i].WCET/r.supply, state.release, state.deadline)
		r.done = state.next > r.enabled[i]+r.reach+r.slack
	}
	return state.ghost
}

func (r *rough) rate(score, release, deadline float64) {
	if score > r.score*(1+tolerance) {
		r.score, r.release, r.deadline = score, release, deadline
	}
}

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
