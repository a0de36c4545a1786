package ordersearch

import (
	"math"

	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

// blockSize is how many entries of a table the vector instructions take at once.
const blockSize = 32

// placer adds a job to a whole table. Tables only filter orders, so they are in
// single precision, with time in horizons.
type placer struct {
	float           stairs.Float
	horizon         float64
	rises, inverses []float32 // with the fastest speed as 1
	fastest         float64
	// single says that the speeds are close enough for single-precision arithmetic
	// not to overflow.
	single bool
	// doubt is the most that a table's step can be off, with room to spare for
	// rounding a weighted sum of steps.
	doubt float64
}

func newPlacer(d *model) placer {
	p := placer{float: d.float, horizon: d.horizon, fastest: d.Speeds[d.m-1]}
	p.single = p.fastest < 1e12*d.Speeds[0]
	p.doubt = float64((mostToEnumerate+2)*(d.m+6)) * 0x1p-24
	for j, rise := range d.float.Rises {
		p.rises, p.inverses = append(p.rises, float32(rise/p.fastest)), append(p.inverses, float32(p.fastest/d.Speeds[j]))
	}
	return p
}

// placePortably writes the staircases of before, with one more job, to after,
// which has the given stride.
func (p *placer) placePortably(after []float32, stride int, before table, work float64) {
	var buffer [mostProcessors]float64
	steps := buffer[:len(p.rises)]
	work /= p.horizon
	for i := range before.count {
		for j := range steps {
			steps[j] = float64(before.steps[j*before.stride+i])
		}
		p.float.Place(steps, steps, work)
		for j, step := range steps {
			after[j*stride+i] = float32(step)
		}
	}
}

// slab is the staircases with |offset + weights·steps| ≤ radius.
type slab struct {
	weights        []float32
	offset, radius float32
}

// markPortably sets a bit for each staircase that is not outside the slab, and
// perhaps for places past the last.
func (s *slab) markPortably(marks []uint32, t table) {
	for block := range marks {
		var sums [blockSize]float32
		for j, weight := range s.weights {
			for i, step := range (*[blockSize]float32)(t.steps[j*t.stride+block*blockSize:]) {
				sums[i] += weight * step
			}
		}
		marks[block] = 0
		for i, sum := range sums {
			if !(math.Abs(float64(s.offset+sum)) > float64(s.radius)) {
				marks[block] |= 1 << i
			}
		}
	}
}
