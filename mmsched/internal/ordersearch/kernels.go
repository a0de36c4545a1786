package ordersearch

import (
	"math"

	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

// markWidth is how many entries of a table one mark covers.
const markWidth = 16

// placeAllPortable adds a job to every staircase of a table, and writes the
// results to after, which has the given stride.
func placeAllPortable(after []float64, stride int, before table, work float64, float stairs.Float) {
	var buffer [mostProcessors]float64
	steps := buffer[:len(float.Rises)]
	for i := range before.count {
		for j := range steps {
			steps[j] = before.steps[j*before.stride+i]
		}
		float.Place(steps, steps, work)
		for j, step := range steps {
			after[j*stride+i] = step
		}
	}
}

// markSlabPortable sets a bit for each staircase unless |offset + weights·steps|
// is above radius.
func markSlabPortable(marks []uint16, steps []float64, stride int, weights []float64, offset, radius float64) {
	for block := range marks {
		var sums [markWidth]float64
		for j, weight := range weights {
			for i, step := range (*[markWidth]float64)(steps[j*stride+block*markWidth:]) {
				sums[i] += weight * step
			}
		}
		marks[block] = 0
		for i, sum := range sums {
			if !(math.Abs(offset+sum) > radius) {
				marks[block] |= 1 << i
			}
		}
	}
}
