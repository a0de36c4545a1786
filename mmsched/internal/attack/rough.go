package attack

import "math"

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
