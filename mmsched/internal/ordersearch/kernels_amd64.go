//go:build !purego

package ordersearch

import (
	"golang.org/x/sys/cpu"

	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func placeAll(after []float64, stride int, before table, work float64, float stairs.Float) {
	if !hasVectors {
		placeAllPortable(after, stride, before, work, float)
		return
	}
	// The assembly checks no bounds, and runs on to a multiple of 4 entries.
	m, count := len(float.Rises), (before.count+3)&^3
	_, _ = after[(m-1)*stride+count-1], before.steps[(m-1)*before.stride+count-1]
	placeAllAVX2(&after[0], stride, &before.steps[0], before.stride, count, work, &float.Rises[0], &float.Inverses[0], m)
}

func markSlab(marks []uint16, steps []float64, stride int, weights []float64, offset, radius float64) {
	if !hasVectors {
		markSlabPortable(marks, steps, stride, weights, offset, radius)
		return
	}
	_ = steps[(len(weights)-1)*stride+len(marks)*markWidth-1]
	markSlabAVX2(&marks[0], len(marks), &steps[0], stride, &weights[0], len(weights), offset, radius)
}

//go:noescape
func placeAllAVX2(after *float64, afterStride int, before *float64, beforeStride, count int, work float64, rises, inverses *float64, m int)

//go:noescape
func markSlabAVX2(marks *uint16, blocks int, steps *float64, stride int, weights *float64, m int, offset, radius float64)
