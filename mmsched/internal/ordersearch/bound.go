package ordersearch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

const (
	// mostExactBounds is how many nodes that tie for the highest bound get an exact one.
	mostExactBounds = 16
	// ticksPerSplit is what the search of partitions may spend in place of a split.
	ticksPerSplit = 3000
	// mostTicksPerSplit matters only where a great many orders all but tie.
	mostTicksPerSplit = 100_000
)

// Bound returns an upper bound on a step, counted from 0, under every order. It
// splits the node with the highest bound the given number of times. Counting
// splits, not work, makes the bound the same in any unit of time. It may be +Inf
// where branching gains nothing over stairs.Program.
func Bound(p *stairs.Problem, step, splits int) float64 {
	if splits < 2 || len(p.Work) > mostJobs || len(p.Speeds) > mostProcessors {
		return math.Inf(1)
	}
	d := newModel(p, step)
	e := effort{record: d.firstRecord()}
	everything := []pending{{bound: math.Inf(1)}}
	if d.hasOneOrder() || d.isPartitioning() && len(newPartitions(d).explore(context.Background(), &e, everything, splits*ticksPerSplit)) == 0 {
		d.settle(&e.record)
		return e.record.value
	}
	// A good record changes no result here, but spares most of the children.
	d.warmUp(context.Background(), &e, math.MaxInt)
	t := newTree(d)
	defer t.close()
	t.effort = e
	open := []pending{{bound: t.root.bound}} // by ascending bound
	limit := t.ticks + splits*mostTicksPerSplit
	giveUp := func() bool { return t.ticks > limit }
	for ; splits > 0 && !giveUp() && len(open) > 0 && open[len(open)-1].bound > t.record.floor; splits-- {
		open = t.splitHighest(open, giveUp)
	}
	return t.highestBound(open)
}

// splitHighest replaces the last of the open nodes by its children.
func (t *tree) splitHighest(open []pending, giveUp func() bool) []pending {
	x, others := t.restore(open[len(open)-1]), open[:len(open)-1]
	if x == nil {
		return others
	}
	defer t.release(x)
	switch {
	case !t.isOpen(x):
	case !t.atLeaf():
		t.branch(x)
	case !t.enumerate(x, giveUp):
		return open
	}
	for _, child := range t.children {
		place, _ := slices.BinarySearchFunc(others, child.bound, func(p pending, bound float64) int { return cmp.Compare(p.bound, bound) })
		others = slices.Insert(others, place, t.postpone(child))
		t.release(child)
	}
	t.children = t.children[:0]
	return others
}

// highestBound returns the highest bound among the record and the open nodes,
// with the allowance for rounding taken out by solving the highest exactly.
func (t *tree) highestBound(open []pending) float64 {
	highest := 0.0
	var solved [][]move
	for _, p := range slices.Backward(open) {
		if p.bound <= max(highest, t.record.floor) {
			break
		}
		if slices.ContainsFunc(solved, func(path []move) bool { return slices.Equal(path, p.path[:min(len(path), len(p.path))]) }) {
			continue
		}
		if len(solved) == mostExactBounds || t.exactTicks(len(p.path)) > mostExactTicks {
			highest = p.bound
			break
		}
		path := t.firstWithBound(p)
		if len(path) == 0 {
			return math.Inf(1)
		}
		solved, highest = append(solved, path), max(highest, t.exactBound(path))
	}
	if t.record.estimate*(1+t.float.Error(t.n)) >= highest {
		t.settle(&t.record)
	}
	return max(highest, t.record.value)
}

// firstWithBound returns the earliest ancestor of p that has about p's bound.
// Solving that one settles every node that inherited the bound from it.
func (t *tree) firstWithBound(p pending) []move {
	for depth := range p.path {
		if x := t.restore(pending{path: p.path[:depth]}); x != nil {
			tied := x.bound <= p.bound+100*t.noise
			if t.release(x); tied {
				return p.path[:depth]
			}
		}
	}
	return p.path
}
