package staged

import (
	"context"
	"slices"
)

const (
	// overshoot is how far past its last bound, as a share of the deadline, the
	// next window reaches. Without it the iteration need not end.
	overshoot = 1.0 / 64
	// tie is how close to a deadline a bound must be for exact arithmetic to
	// decide.
	tie = 1e-6
)

// proof gives each task a window L and a response time R with F(L) ≤ R ≤ L.
type proof struct {
	stages []int
	// windows are shares of the deadlines.
	windows, responses []float64
	// tied is set when some bound is too close for floating point.
	tied bool
}

// ResponseTimes reports whether the staged response-time analysis bounds every
// task's response time by its deadline. It applies to any scheduler. It is
// quickest when each plan moves a few tasks of the last proven one forward.
func (a *Analysis) ResponseTimes(ctx context.Context, stages []int) bool {
	if !a.afford(ctx, len(stages)+len(a.speeds)) || a.overloaded(stages) {
		return false
	}
	p, first := a.startingPoint(stages)
	if !a.climb(ctx, p, first) || p.tied && !a.confirm(ctx, p) {
		return false
	}
	a.lastProof = p
	return true
}

// overloaded spots, at little cost, most plans that no analysis could prove. Any
// stage may last for ever, so its tasks must fit it.
func (a *Analysis) overloaded(stages []int) bool {
	added := make([]float64, len(a.speeds))
	for i, t := range a.tasks {
		if t.wcet/t.deadline > a.speeds[stages[i]-1]*(1+tie) {
			return true
		}
		added[stages[i]-1] += t.wcet / t.period
	}
	var utilization, supply float64
	for b, speed := range a.speeds {
		utilization, supply = utilization+added[b], supply+speed
		if utilization > supply*(1+tie) {
			return true
		}
	}
	return false
}

// startingPoint returns windows to climb from, and the place in a.order of the
// first task that needs a new bound. Moving tasks forward only lengthens windows,
// so the last proof is a start for such a plan.
func (a *Analysis) startingPoint(stages []int) (p *proof, first int) {
	p = &proof{stages: slices.Clone(stages)}
	last := a.lastProof
	for i := 0; last != nil && i < len(stages); i++ {
		if stages[i] > last.stages[i] {
			last = nil
		}
	}
	if last != nil {
		p.windows, p.responses, p.tied = slices.Clone(last.windows), slices.Clone(last.responses), last.tied
		return p, max(0, slices.IndexFunc(a.order, func(i int) bool { return stages[i] != last.stages[i] }))
	}
	for i, t := range a.tasks {
		// No window is shorter than the job alone on its stage's fastest processor.
		window := min(1, t.wcet/a.speeds[stages[i]-1]/t.deadline+overshoot)
		p.windows, p.responses = append(p.windows, window), append(p.responses, window*t.deadline)
	}
	return p, 0
}

// climb lengthens windows until each holds its task's job. Under fixed priorities
// that takes one pass. Otherwise a longer response disturbs every other task, and
// it goes round until none changes.
func (a *Analysis) climb(ctx context.Context, p *proof, first int) bool {
	n := len(a.order)
	unchecked := n
	if a.fixedPriority {
		unchecked -= first
	}
	for place := first; unchecked > 0; place = (place + 1) % n {
		k := a.order[place]
		before := p.windows[k]
		longest, ok := a.lengthen(ctx, p, k, unchecked)
		switch {
		case !ok:
			return false
		case a.fixedPriority:
			p.responses[k] = min(1, longest) * a.tasks[k].deadline
		case p.windows[k] > before:
			p.responses[k], unchecked = p.windows[k]*a.tasks[k].deadline, n
		}
		unchecked--
	}
	return true
}

// lengthen grows the window of task k until it holds a job, and returns F of it.
// It gives up at once if the allowance will not reach for the unchecked tasks.
func (a *Analysis) lengthen(ctx context.Context, p *proof, k, unchecked int) (longest float64, ok bool) {
	shape := a.shapeOf(p.stages, k)
	for shape.cost() <= (allowance-a.spent)/unchecked && a.afford(ctx, shape.cost()) {
		longest = a.longestResponse(shape, p.responses, p.windows[k])
		switch {
		case !(longest <= 1+tie):
			return longest, false
		case longest <= p.windows[k] || p.windows[k] == 1:
			p.tied = p.tied || longest > 1
			return longest, true
		}
		p.windows[k] = min(1, longest+overshoot)
	}
	return longest, false
}
