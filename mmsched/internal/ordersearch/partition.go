package ordersearch

import (
	"context"
	"slices"
)

// partitions is the branch and bound for the first and last step on equal speeds.
// There no job gains by migrating, so an order matters only by how it shares the
// jobs among the processors, and those steps are latest when the least load is
// greatest. Jobs are assigned largest first; a move's landing is a processor.
type partitions struct {
	*model
	effort
	path          []move
	loads, sorted []float64 // as times
	rest          workSums
	last          float64 // the time of the largest job, if that is kept for last
}

func (d *model) isPartitioning() bool { return d.grain > 0 && (d.step == 0 || d.step == d.m-1) }

func newPartitions(d *model) *partitions {
	p := &partitions{model: d, loads: make([]float64, d.m), sorted: make([]float64, d.m)}
	p.rest.reset(d, d.ascending)
	if d.movable() < d.n {
		p.last = d.length(len(d.work) - 1)
	}
	return p
}

func (d *model) length(kind int) float64 { return d.work[kind] * d.float.Inverses[0] }

func (p *partitions) close() {}

func (p *partitions) explore(ctx context.Context, e *effort, nodes []pending, limit int) (left []pending) {
	p.effort = *e
	defer func() { *e = p.effort }()
	var descend func()
	descend = func() {
		switch bound := p.bound(); {
		case bound <= p.record.floor:
		case len(p.path) == p.movable():
			p.offerPath()
		case p.spent(ctx, limit):
			left = append(left, pending{path: slices.Clone(p.path), bound: bound})
		default:
			kind := p.ascending[p.movable()-1-len(p.path)]
			// Least loaded first, and one of each load. More work on a processor that
			// is already past the bound is no better than on the least loaded.
			for j := p.nextLoaded(-1); j >= 0 && p.loads[j]+p.last <= bound; j = p.nextLoaded(j) {
				load := p.loads[j]
				p.path, p.loads[j] = append(p.path, move{uint8(kind), uint8(j)}), load+p.length(kind)
				descend()
				p.path, p.loads[j] = p.path[:len(p.path)-1], load
			}
		}
	}
	for _, node := range nodes {
		p.path = append(p.path[:0], node.path...)
		clear(p.loads)
		for _, m := range p.path {
			p.loads[m.landing] += p.length(int(m.kind))
		}
		descend()
	}
	return left
}

// nextLoaded returns the processor with the next greater load after processor j's,
// or -1. For j = -1 it returns the least loaded. Loads that are equal as floats
// count as one only where that proves them equal.
func (p *partitions) nextLoaded(j int) int {
	next := -1
	for i, load := range p.loads {
		later := j < 0 || load > p.loads[j] || load == p.loads[j] && i > j && load > 0 && p.grain < p.noise
		if later && (next < 0 || load < p.loads[next]) {
			next = i
		}
	}
	return next
}

// bound pours the unassigned work like water onto the least loaded processors.
// If there are too few jobs to reach a processor, its load is a bound too.
func (p *partitions) bound() float64 {
	p.ticks += 15 * p.m
	copy(p.sorted, p.loads)
	slices.Sort(p.sorted)
	unassigned := p.movable() - len(p.path)
	sum := p.rest.below[unassigned] * p.float.Inverses[0]
	level := p.horizon
	for j, load := range p.sorted {
		sum += load
		if level = min(level, sum/float64(j+1)); j == unassigned {
			level = min(level, load)
		}
	}
	return level + p.last + p.noise/2
}

// offerPath lets the least loaded processor take its next job, until it has none
// left. Every load is then at least the partition's least.
func (p *partitions) offerPath() {
	moves, loads := slices.Clone(p.path), p.sorted
	order := make([]int, 0, p.n)
	clear(loads)
	for {
		least := slices.Index(loads, slices.Min(loads))
		i := slices.IndexFunc(moves, func(m move) bool { return int(m.landing) == least })
		if i < 0 {
			break
		}
		order = append(order, int(moves[i].kind))
		loads[least] += p.length(int(moves[i].kind))
		moves = slices.Delete(moves, i, i+1)
	}
	for _, m := range moves {
		order = append(order, int(m.kind))
	}
	order = append(order, p.ascending[p.movable():]...)
	p.ticks += 20*p.n*p.m + p.offer(&p.record, order, p.estimate(order, loads))
}
