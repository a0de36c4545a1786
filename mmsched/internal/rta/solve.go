package rta

import (
	"math"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
)

const (
	// coarseSteps divides every deadline for the first, quick passes.
	coarseSteps = 360
	// The fine grid divides each coarse step by the number of time quanta in the
	// deadline, so that whole-number examples lose nothing to it. Beyond
	// maxQuanta, it divides by defaultQuanta.
	maxQuanta     = 4096
	defaultQuanta = 64
	// maxLooks is about a second's work; exactCost weighs a look in fractions.
	maxLooks  = 100_000_000
	exactCost = 400
)

// rounding is how a pass puts F on the grid.
type rounding int

const (
	down       rounding = iota // stays below every proof, on any grid
	optimistic                 // stays below every proof on this grid
	up                         // stays above F, so a success is a proof
	exactly                    // settles only where the exact F allows
)

// grid is a candidate R, with R_k = D_k × at[k] / steps[k].
type grid struct {
	at, steps []float64 // whole numbers
	bounds    []float64 // R, to within rounding
}

func (g grid) clone() grid {
	return grid{at: slices.Clone(g.at), steps: g.steps, bounds: slices.Clone(g.bounds)}
}

type solver struct {
	*estimator
	evaluator *evaluator
	// failed is the task that ended the last pass.
	failed int
}

// Schedulable reports whether the analysis proves every deadline.
func (p Problem) Schedulable() bool {
	if p.tooDense() {
		return false
	}
	_, proven := (&solver{estimator: newEstimator(p)}).solve()
	return proven
}

// tooDense reports a task that misses its deadline even when alone.
func (p Problem) tooDense() bool { return p.Tasks.MaxDensity().Cmp(lazy.Of(p.Speeds[0])) > 0 }

// solve gives the answer of an exact pass on the fine grid, which the passes
// before that one nearly always foretell. It returns the last grid tried.
func (s *solver) solve() (last grid, proven bool) {
	floor := s.start()
	if top := floor.clone(); s.deadlinesProve(top) {
		return top, true
	}
	for _, mode := range []rounding{down, optimistic} {
		if mode == optimistic {
			s.refine(floor)
		}
		if !s.climb(floor, mode) {
			return floor, false
		}
		if proof := floor.clone(); s.climb(proof, up) {
			return proof, true
		}
	}
	return floor, s.climb(floor, exactly)
}

// deadlinesProve moves g to R = D, which settles a light mode in one pass.
func (s *solver) deadlinesProve(g grid) bool {
	for k, steps := range g.steps {
		s.move(g, k, steps)
	}
	for k, steps := range slices.Backward(g.steps) {
		if s.step(g, k, up) > steps || s.looks > maxLooks {
			return false
		}
	}
	return true
}

func (s *solver) start() grid {
	n := len(s.tasks)
	g := grid{at: make([]float64, n), steps: slices.Repeat([]float64{coarseSteps}, n), bounds: make([]float64, n)}
	for k, task := range s.tasks {
		s.move(g, k, math.Floor(task.shortest/task.deadline*coarseSteps*(1-s.margin)))
	}
	return g
}

func (s *solver) move(g grid, k int, at float64) {
	g.at[k], g.bounds[k] = at, s.tasks[k].deadline*at/g.steps[k]
}

// climb raises g until F asks for no more, and reports whether it got there
// within the deadlines and the budget.
func (s *solver) climb(g grid, mode rounding) bool {
	n := len(g.at)
	for k, settled := 0, 0; settled < n; k = (k + 1) % n {
		for {
			next := s.step(g, k, mode)
			if s.isSafe(k) {
				next = min(next, g.steps[k])
			}
			if next > g.steps[k] || s.looks > maxLooks {
				s.failed = k
				return false
			}
			if next <= g.at[k] {
				break
			}
			s.move(g, k, next)
			if !s.Layered {
				settled = 0
			}
		}
		settled++
	}
	return true
}

// step returns F for task k, in steps of the grid.
func (s *solver) step(g grid, k int, mode rounding) float64 {
	low, high := s.pending(k, g.bounds)
	scale := g.steps[k] / s.tasks[k].deadline
	low, high = low*scale, math.Ceil(high*scale)
	switch {
	case low > g.steps[k]:
		return high
	case mode == down:
		return math.Floor(low)
	case mode == up || high <= g.at[k]:
		return high
	case mode == optimistic || low > g.at[k]:
		return math.Ceil(low)
	}
	s.looks += exactCost * len(g.at)
	share := exact.Quo(s.exact().pending(k, s.fractions(g)), s.exact().tasks[k].D)
	return exact.Nearest(exact.Ceil(exact.Mul(share, exact.Rat(g.steps[k]))))
}

func (s *solver) exact() *evaluator {
	if s.evaluator == nil {
		s.evaluator = newEvaluator(s.Problem)
	}
	return s.evaluator
}

func (s *solver) fractions(g grid) []*big.Rat {
	bounds := make([]*big.Rat, len(g.at))
	for k, task := range s.exact().tasks {
		bounds[k] = exact.Mul(task.D, big.NewRat(int64(g.at[k]), int64(g.steps[k])))
	}
	return bounds
}

// refine moves g from the coarse grid to the fine one.
func (s *solver) refine(g grid) {
	quantum := s.quantum()
	for k, task := range s.Tasks {
		quanta := float64(defaultQuanta)
		if quantum > 0 && task.D/quantum < maxQuanta+0.5 {
			quanta = math.Round(task.D / quantum)
		}
		// A multiple of the quanta serves as well, and keeps the grid fine.
		quanta *= math.Ceil(defaultQuanta / quanta)
		g.at[k] *= quanta
		g.steps[k] *= quanta
	}
}

// quantum returns the greatest time that divides every C/s_1, D and T, or 0 if
// every deadline holds more than maxQuanta of it.
func (p Problem) quantum() float64 {
	shortest := math.Inf(1)
	for _, task := range p.Tasks {
		shortest = min(shortest, task.D)
	}
	quantum, fastest := exact.Rat(shortest), exact.Rat(p.Speeds[0])
	for _, task := range p.Tasks {
		for _, time := range []*big.Rat{exact.Quo(exact.Rat(task.C), fastest), exact.Rat(task.D), exact.Rat(task.T)} {
			if parts := exact.Quo(time, quantum); !parts.IsInt() {
				quantum.Quo(quantum, new(big.Rat).SetInt(parts.Denom()))
			}
			if shortest/exact.Nearest(quantum) > maxQuanta+0.5 {
				return 0
			}
		}
	}
	return exact.Nearest(quantum)
}
