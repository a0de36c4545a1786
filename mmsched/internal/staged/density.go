package staged

import (
	"context"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// margin is a relative error that float sums of non-negative terms stay below.
const margin = 1e-9

// Density reports whether the mode is scheduled by EDF and, at every stage b,
// the densities d of the tasks enabled so far satisfy
//
//	Σ d + λ max d ≤ s_1 + … + s_b
//
// with the λ of the whole platform.
func (a *Analysis) Density(ctx context.Context, stages []int) bool {
	if !a.edf || !a.afford(ctx, len(stages)+len(a.speeds)) {
		return false
	}
	added, densest := make([]float64, len(a.speeds)+1), make([]float64, len(a.speeds)+1)
	for i, t := range a.tasks {
		density := t.wcet / t.deadline
		added[stages[i]] += density
		densest[stages[i]] = max(densest[stages[i]], density)
	}
	var sum, largest, supply float64
	for b := 1; b <= len(a.speeds); b++ {
		sum, largest, supply = sum+added[b], max(largest, densest[b]), supply+a.speeds[b-1]
		demand := sum + a.lambda*largest
		if demand > supply*(1+margin) || demand > supply*(1-margin) && !a.exactDensity(stages, b) {
			return false
		}
	}
	return true
}

func (a *Analysis) exactDensity(stages []int, b int) bool {
	sum, largest := new(big.Rat), new(big.Rat)
	for i, t := range a.exactTasks {
		if stages[i] <= b {
			density := exact.Quo(t.wcet, t.deadline)
			sum.Add(sum, density)
			largest = exact.Max(largest, density)
		}
	}
	return exact.Add(sum, exact.Mul(a.exactLambda, largest)).Cmp(exact.Sum(a.exactSpeeds[:b])) <= 0
}
