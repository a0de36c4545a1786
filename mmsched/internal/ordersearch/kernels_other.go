//go:build !amd64 || purego

package ordersearch

func (p *placer) place(after []float32, stride int, before table, work float64) {
	p.placePortably(after, stride, before, work)
}

func (s *slab) mark(marks []uint32, t table) { s.markPortably(marks, t) }
