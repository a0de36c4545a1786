package makespan

import (
	"math"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lp"
	"github.com/mmsched/toolkit/mmsched/internal/ordersearch"
)

// How the linear program is solved depends on the processors in use.
const (
	mostForExactOptimum = 16  // beyond, a dual solution is checked exactly
	mostForProgram      = 128 // beyond, two of its rows give a closed form
)

// Tight bounds each step under any fixed job priorities, far more closely than
// [FJP] and never above it. It maximises the step over linear constraints that
// every staircase meets, in exact arithmetic. With few jobs it also branches a
// little on which come last. On up to eight processors it takes about a
// millisecond, for ten jobs as for a thousand.
func Tight(jobs []mmsched.Job, platform mmsched.Platform) (Steps, error) {
	in, err := newInstance(jobs, platform)
	if err != nil {
		return nil, err
	}
	return in.tight(nil), nil
}

// TightWithDeadlines is [Tight] for jobs that are known to be gone by their
// Deadline, as those of a schedulable mode are. A Deadline of 0 is none. Step j
// is then no later than the (m-j+1)-th latest deadline, which can lower the
// other steps too. The result means nothing if a job can miss its deadline.
func TightWithDeadlines(jobs []mmsched.Job, platform mmsched.Platform) (Steps, error) {
	in, err := newInstance(jobs, platform)
	if err != nil {
		return nil, err
	}
	var deadlines []float64
	for _, job := range jobs {
		if job.Deadline > 0 {
			deadlines = append(deadlines, job.Deadline)
		}
	}
	slices.Sort(deadlines)
	// Jobs without a deadline count as the latest, so they free the last steps.
	first := min(len(jobs)-len(in.Speeds), len(deadlines))
	return in.tight(exact.Rats(deadlines[first:])), nil
}

// tight takes known limits on the first len(limits) steps in use.
func (in instance) tight(limits []*big.Rat) Steps {
	bounds := in.latest()
	for j, bound := range in.relaxation(limits) {
		bounds[j] = exact.Min(bounds[j], bound)
		if j < len(limits) {
			bounds[j] = exact.Min(bounds[j], limits[j])
		}
	}
	steps := in.steps(bounds, exact.Up)
	used, later := steps[in.idle:], math.Inf(1)
	for j := range slices.Backward(used) {
		used[j] = min(used[j], later, ordersearch.Bound(in.Problem, j, in.splits(j)))
		later = used[j]
	}
	return steps
}

// splits is how much branching a step gets. Branching pays when there are few
// jobs, where each split is also cheap, and most for the makespan.
func (in instance) splits(step int) int {
	n, m := len(in.Work), len(in.Speeds)
	splits := 8
	if step == m-1 {
		splits = 64
	}
	// Those figures are for up to ten jobs on up to four processors.
	return splits * 10 * 16 / (max(n, 10) * max(m*m, 16))
}

// relaxation bounds each step by the linear program.
func (in instance) relaxation(limits []*big.Rat) []*big.Rat {
	m := len(in.Speeds)
	if m > mostForProgram {
		return in.lambdaBound()
	}
	program := in.Program(in.Ascending)
	for k, limit := range limits {
		limit = in.WholeTime(limit)
		row := slices.Repeat([]*big.Int{new(big.Int)}, m)
		for j := range k + 1 {
			row[j] = limit.Denom()
		}
		program.Add(row, limit.Num())
	}
	nextStep := func(j int) (*big.Rat, error) {
		program.Objective[j] = big.NewInt(1)
		return lp.Certify(program)
	}
	if m <= mostForExactOptimum {
		tableau := lp.NewTableau(program)
		nextStep = func(j int) (*big.Rat, error) {
			tableau.Reward(j)
			return tableau.Maximize()
		}
	}
	steps := make([]*big.Rat, m)
	for j := range steps {
		step, err := nextStep(j)
		if err != nil {
			panic(err) // x = 0 is feasible, and the first row limits every variable
		}
		steps[j] = in.Time(step)
	}
	return steps
}

// lambdaBound is step_k ≤ (W + λ_k C_n) / S, where λ_k is the λ of the k slowest
// processors.
func (in instance) lambdaBound() []*big.Rat {
	m := len(in.Speeds)
	balanced := in.Duration(in.Smallest(len(in.Work)), in.Speed(0, m))
	largest := in.Duration(in.Largest(1), in.Speed(0, m))
	steps, lambda := make([]*big.Rat, m), new(big.Rat)
	for k, speed := range in.WholeSpeeds {
		lambda = exact.Max(lambda, new(big.Rat).SetFrac(in.Speed(0, k), speed))
		steps[k] = exact.Add(balanced, exact.Mul(lambda, largest))
	}
	return steps
}
