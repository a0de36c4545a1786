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
	last := len(before) - 1
	rises, inverses, after := f.Rises[:last+1], f.Inverses[:last+1], after[:last+1]
	for j := range last {
		work += rises[j] * before[j]
		after[j] = math.Float64frombits(min(bits(before[j+1]), max(bits(before[j]), bits(work*inverses[j]))))
	}
	work += rises[last] * before[last]
	after[last] = math.Float64frombits(max(bits(before[last]), bits(work*inverses[last])))
}

// bits orders floats that are not negative as they order themselves, and min and
// max of integers take one instruction where those of floats take several.
func bits(x float64) uint64 { return math.Float64bits(x) }

// Error returns a bound on the relative error of a step after n jobs.
func (f Float) Error(n int) float64 { return float64(n*(len(f.Rises)+6)) * 0x1p-52 }
