package gen

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// maxVolumes bounds the table of randFixedSum at 160 MB.
const maxVolumes = 20_000_000

// randFixedSum draws uniformly from the slice of the cube [0, limit]^n whose
// coordinates add up to total.
//
// Take the unit cube in i dimensions and the sum x. The slice is a union of
// pyramids with their apex at its centre. The base of each is a slice in i-1
// dimensions, with sum x where one coordinate is 0 and sum x-1 where it is 1. So
// up to a factor that depends on i alone, the volume is
//
//	V(i, x) = x V(i-1, x) + (i-x) V(i-1, x-1)
//
// Choose a kind of pyramid by volume, then a height in it, and go on in its base.
// One shuffle at the end stands for choosing which coordinate was fixed each time.
func randFixedSum(rng *rand.Rand, n int, total, limit float64) ([]float64, error) {
	whole, fraction := math.Modf(total / limit)
	ones := int(whole)
	if n*(ones+1) > maxVolumes {
		return nil, fmt.Errorf("gen: %s cannot split %.6g among as many as %d tasks of at most %v; use fewer tasks or %s",
			RandFixedSum, total, n, limit, UUniFastDiscard)
	}
	volumes := newVolumes(n, ones, fraction)
	shares := make([]float64, n)
	shift, scale := 0.0, 1.0 // place the current base within the whole slice
	for i := n; i > 1; i-- {
		height := math.Pow(rng.Float64(), 1/float64(i-1))
		shift += scale * (1 - height) * (fraction + float64(ones)) / float64(i)
		scale *= height
		shares[i-1] = shift
		atZero, atOne := volumes.pyramids(i, ones)
		if rng.Float64() < 1/(1+math.Exp(atZero-atOne)) {
			shares[i-1] += scale
			ones--
		}
	}
	shares[0] = shift + scale*fraction
	for i := range shares {
		shares[i] = limit * min(shares[i], 1)
	}
	rng.Shuffle(n, func(a, b int) { shares[a], shares[b] = shares[b], shares[a] })
	return shares, nil
}

// volumes holds log V(i, fraction+ones). Logarithms, because with a few hundred
// tasks the volumes in one row differ by more than a float64 can span.
type volumes struct {
	logs     []float64
	width    int
	fraction float64
}

func newVolumes(n, mostOnes int, fraction float64) volumes {
	v := volumes{logs: make([]float64, n*(mostOnes+1)), width: mostOnes + 1, fraction: fraction}
	for i := 2; i < n; i++ {
		for ones := range min(i, v.width) {
			atZero, atOne := v.pyramids(i, ones)
			larger := max(atZero, atOne)
			if !math.IsInf(larger, -1) {
				larger += math.Log1p(math.Exp(min(atZero, atOne) - larger))
			}
			v.logs[i*v.width+ones] = larger
		}
	}
	return v
}

// pyramids returns the logarithms of the two terms of V(i, fraction+ones).
func (v volumes) pyramids(i, ones int) (atZero, atOne float64) {
	x, below := v.fraction+float64(ones), v.logs[(i-1)*v.width:]
	atZero, atOne = math.Inf(-1), math.Inf(-1)
	if ones < i-1 {
		atZero = math.Log(x) + below[ones]
	}
	if ones > 0 {
		atOne = math.Log(float64(i)-x) + below[ones-1]
	}
	return atZero, atOne
}
