// Package staged proves that a mode meets its job deadlines when its tasks are
// enabled in stages, whenever those stages occur. In stage b the mode has the b
// slowest processors. docs/protocol-proofs.md has the proofs.
package staged

import (
	"context"
	"math/big"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lp"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// allowance is the work, in units of about a nanosecond, after which an
// Analysis proves nothing more. Counting instead of timing keeps plans the same
// on every machine.
const allowance = 300_000_000

// task holds the parameters of a task in either kind of number.
type task[N any] struct{ wcet, deadline, period N }

// Analysis tests plans for one mode on one platform. A plan is one stage, from
// 1 to m, for each task. It is not safe for concurrent use.
type Analysis struct {
	edf bool
	// order lists the tasks, most urgent first if fixedPriority.
	order         []int
	fixedPriority bool

	// Both sets of numbers are free of units, so that a change of unit cannot
	// alter how they round. Speeds are slowest first.
	tasks       []task[float64]
	speeds      []float64
	lambda      float64
	exactTasks  []task[*big.Rat]
	exactSpeeds []*big.Rat
	exactLambda *big.Rat

	spent     int
	lastProof *proof

	// Memory that longestResponse reuses.
	solver      lp.Solver
	program     lp.Program[float64]
	cells, work []float64
}

// New prepares a valid mode and platform.
func New(mode mmsched.Mode, platform mmsched.Platform) (*Analysis, error) {
	order, err := sched.PriorityOrder(mode)
	if err != nil {
		return nil, err
	}
	scheduler := sched.Of(mode)
	a := &Analysis{edf: scheduler == sched.EDF, fixedPriority: scheduler.FixedTaskPriority(), order: order, exactLambda: new(big.Rat)}

	speeds := exact.Rats(platform.Speeds())
	fastest, slower := speeds[len(speeds)-1], new(big.Rat)
	for _, speed := range speeds {
		relative := exact.Quo(speed, fastest)
		a.exactSpeeds = append(a.exactSpeeds, relative)
		a.speeds = append(a.speeds, exact.Nearest(relative))
		a.exactLambda = exact.Max(a.exactLambda, exact.Quo(slower, speed))
		slower.Add(slower, speed)
	}
	a.lambda = exact.Nearest(a.exactLambda)

	for _, t := range mode.Tasks {
		timeUnit := exact.Rat(mode.Tasks[0].Period)
		relative := task[*big.Rat]{
			wcet:     exact.Quo(exact.Rat(t.WCET), exact.Mul(timeUnit, fastest)),
			deadline: exact.Quo(exact.Rat(t.RelativeDeadline()), timeUnit),
			period:   exact.Quo(exact.Rat(t.Period), timeUnit),
		}
		a.exactTasks = append(a.exactTasks, relative)
		a.tasks = append(a.tasks, task[float64]{exact.Nearest(relative.wcet), exact.Nearest(relative.deadline), exact.Nearest(relative.period)})
	}
	return a, nil
}

// afford charges work to the allowance and reports whether it may be done.
func (a *Analysis) afford(ctx context.Context, work int) bool {
	if ctx.Err() != nil || work > allowance-a.spent {
		return false
	}
	a.spent += work
	return true
}
