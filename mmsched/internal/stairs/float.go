package stairs

import (
	"math"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// Float is Theorem 1 in floating point. It adds and multiplies positive numbers
// only, so each job adds a relative error of at most (m+6)·2^-53 to any step.
type Float struct {
	Rises    []float64 // s_j - s_{j-1}, rounded from the exact difference
	Inverses []float64 // 1 / s_j
}

// Float returns the problem's platform, ready to place jobs.
func (p *Problem) Float() Float {
	f := Float{Rises: make([]float64, len(p.Speeds)), Inverses: make([]float64, len(p.Speeds))}
	previous := new(big.Rat)
	for j, speed := range exact.Rats(p.Speeds) {
		f.Rises[j], f.Inverses[j] = exact.Nearest(exact.Sub(speed, previous)), 1/p.Speeds[j]
		previous = speed
	}
	return f
}

// Place writes to after the staircase that results from adding a job at the
// lowest priority to before. The two may be one slice.
func (f Float) Place(after, before []float64, work float64) {
	m := len(before)
	rises, inverses, after := f.Rises[:m], f.Inverses[:m], after[:m]
	finish := math.Inf(1)
	for j, step := range before {
		work += rises[j] * step
		finish = min(finish, work*inverses[j])
	}
	for j := range m - 1 {
		after[j] = min(before[j+1], max(before[j], finish))
	}
	after[m-1] = max(before[m-1], finish)
}
