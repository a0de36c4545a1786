package staged

import "context"

const (
	// maxSweeps bounds the passes over tasks whose bounds depend on each other.
	maxSweeps = 10
	// overshoot is how far past its last bound, as a share of the deadline, the
	// next window reaches. Without it the iteration need not end.
	overshoot = 1.0 / 64
	// tie is how close to a deadline a bound must be for exact arithmetic to
	// decide.
	tie = 1e-6
)

// claim says that F(L) ≤ L for a task, where L is a share of its deadline.
type claim struct {
	task   int
	window float64
}

// proof is a list of claims, each resting on the bounds of those before it.
type proof struct {
	claims []claim
	// responses holds R_i, which starts at D_i and falls with each claim.
	responses []float64
	// tied is set when some claim is too close for floating point.
	tied bool
}

// ResponseTimes reports whether the staged response-time analysis bounds every
// task's response time by its deadline. It applies to any scheduler.
func (a *Analysis) ResponseTimes(ctx context.Context, stages []int) bool {
	p, found := a.findProof(ctx, stages)
	return found && (!p.tied || a.confirm(ctx, stages, p.claims))
}

func (a *Analysis) findProof(ctx context.Context, stages []int) (*proof, bool) {
	p := &proof{responses: make([]float64, len(a.tasks))}
	for i, t := range a.tasks {
		p.responses[i] = t.deadline
	}
	bounded, unbounded := make([]bool, len(a.tasks)), len(a.tasks)
	for range maxSweeps {
		lowered := false
		for _, k := range a.order {
			before := p.responses[k]
			switch {
			case a.bound(ctx, p, stages, k):
				if !bounded[k] {
					bounded[k] = true
					unbounded--
				}
			case a.fixedPriority: // the tasks above it are already as low as they get
				return nil, false
			}
			if unbounded == 0 {
				return p, true
			}
			lowered = lowered || p.responses[k] < before*(1-overshoot/4)
		}
		if !lowered {
			break
		}
	}
	return p, unbounded == 0
}

// bound looks for a window that holds a job of task k, and adds it to p.
func (a *Analysis) bound(ctx context.Context, p *proof, stages []int, k int) bool {
	deadline := a.tasks[k].deadline
	shape := a.shapeOf(stages, k)
	// No window is shorter than the job alone on its stage's fastest processor.
	window := min(1, a.tasks[k].wcet/a.speeds[stages[k]-1]/deadline+overshoot)
	for a.afford(ctx, shape.cost()) {
		longest := a.longestResponse(shape, p.responses, window)
		switch {
		case !(longest <= 1+tie):
			return false
		case longest > window && window < 1:
			window = min(1, longest+overshoot)
			continue
		}
		p.tied = p.tied || longest > window
		p.claims = append(p.claims, claim{task: k, window: window})
		p.responses[k] = min(p.responses[k], longest*deadline)
		return true
	}
	return false
}
