//go:build !purego

package ordersearch

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func (p *placer) place(after []float32, stride int, before table, work float64) {
	if !hasVectors || !p.single {
		p.placePortably(after, stride, before, work)
		return
	}
	// The assembly checks no bounds, and works in whole blocks.
	m, end := len(p.rises), before.blocks()*blockSize
	_, _ = after[(m-1)*stride+end-1], before.steps[(m-1)*before.stride+end-1]
	placeAVX2(&after[0], stride, &before.steps[0], before.stride, before.blocks(), &p.rises[0], &p.inverses[0], m, float32(work/p.horizon/p.fastest))
}

func (s *slab) mark(marks []uint32, t table) {
	if !hasVectors {
		s.markPortably(marks, t)
		return
	}
	_ = t.steps[(len(s.weights)-1)*t.stride+len(marks)*blockSize-1]
	markAVX2(&marks[0], len(marks), &t.steps[0], t.stride, &s.weights[0], len(s.weights), s.offset, s.radius)
}

//go:noescape
func placeAVX2(after *float32, afterStride int, before *float32, beforeStride, blocks int, rises, inverses *float32, m int, work float32)

//go:noescape
func markAVX2(marks *uint32, blocks int, steps *float32, stride int, weights *float32, m int, offset, radius float32)
