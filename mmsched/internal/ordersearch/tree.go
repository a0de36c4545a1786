package ordersearch

import (
	"cmp"
	"context"
	"slices"
)

// pending is a node that is still to be searched.
type pending struct {
	path  []move // from the last job backwards
	bound float64
}

// tree is one goroutine's branch and bound. It fixes an order from the last job
// backwards, because the last jobs decide most of the final staircase.
type tree struct {
	*model
	effort

	root   *node
	path   []move
	prefix []int // the kinds that are not placed yet, ascending

	tables        *tables
	first, middle []int // the prefix as enumerate has split it

	slab     slab
	draft    draft
	proof    certificate
	sums     workSums
	spare    []*node
	children []*node // a stack: each level of the search has its own at the top

	slopes, sum, steps, allConstants []float64
	order                            []int
}

func newTree(d *model) *tree {
	t := &tree{model: d, tables: newTables(d), order: make([]int, d.n)}
	t.slopes, t.sum, t.steps = make([]float64, d.m), make([]float64, d.m), make([]float64, d.m)
	t.allConstants = make([]float64, d.n*len(d.rules))
	t.draft.cone, t.draft.start = newCone(d.m), newCone(d.m)
	t.proof.rows, t.proof.prices = make([]int, d.m), make([]float64, d.m)
	t.slab.weights = make([]float32, d.m)
	t.root = t.newRoot()
	return t
}

func (t *tree) spareNode() *node {
	if len(t.spare) == 0 {
		return &node{cone: newCone(t.m)}
	}
	x := t.spare[len(t.spare)-1]
	t.spare = t.spare[:len(t.spare)-1]
	return x
}

func (t *tree) release(x *node) {
	if x != t.root {
		t.spare = append(t.spare, x)
	}
}

func (t *tree) enter(m move) {
	place, _ := slices.BinarySearch(t.prefix, int(m.kind))
	t.path, t.prefix = append(t.path, m), slices.Delete(t.prefix, place, place+1)
}

func (t *tree) leave() {
	kind := int(t.path[len(t.path)-1].kind)
	place, _ := slices.BinarySearch(t.prefix, kind)
	t.path, t.prefix = t.path[:len(t.path)-1], slices.Insert(t.prefix, place, kind)
}

// restore walks from the root to a pending node. It returns nil if the record
// has since ruled the node out.
func (t *tree) restore(p pending) *node {
	t.path, t.prefix = t.path[:0], append(t.prefix[:0], t.ascending...)
	x, constants := t.root, t.allConstants[:len(t.rules)]
	for _, m := range p.path {
		kind := int(m.kind)
		t.sums.reset(t.model, t.prefix)
		t.constants(constants, &t.sums, slices.Index(t.prefix, kind), t.work[kind])
		t.prepare(x, int(m.landing))
		child := t.complete(x, kind, constants)
		if t.release(x); child == nil {
			return nil
		}
		x = child
		t.enter(m)
	}
	return x
}

// isOpen reports whether the current node x may hold a worse order than the record.
func (t *tree) isOpen(x *node) bool { return x.bound > t.record.floor && !t.tiesWithRecord(x) }

// atLeaf reports whether the current node is to be enumerated instead of split.
func (t *tree) atLeaf() bool { return len(t.prefix) <= min(tableJobs, t.movable()) }

// branch pushes onto t.children, highest bound first, the children of the current
// node x that the record does not rule out.
func (t *tree) branch(x *node) {
	firstPlace, firstLanding := 0, 0
	if len(t.prefix) > t.movable() {
		firstPlace, firstLanding = t.firstJob[len(t.work)-1], t.m-1
	}
	constants := func(place int) []float64 { return t.allConstants[place*len(t.rules):][:len(t.rules)] }
	t.sums.reset(t.model, t.prefix)
	for place := firstPlace; place < len(t.prefix); place++ {
		t.constants(constants(place), &t.sums, place, t.work[t.prefix[place]])
	}
	start := len(t.children)
	for k := firstLanding; k < t.m; k++ {
		t.prepare(x, k)
		for place := firstPlace; place < len(t.prefix); place++ {
			kind := t.prefix[place]
			if place > firstPlace && (kind == t.prefix[place-1] || t.reprice(kind, constants(place)) <= t.record.floor) {
				continue
			}
			if child := t.complete(x, kind, constants(place)); child != nil {
				t.children = append(t.children, child)
			}
		}
	}
	t.ticks += 3 * len(t.prefix) * t.m * t.m
	slices.SortStableFunc(t.children[start:], func(a, b *node) int { return cmp.Compare(b.bound, a.bound) })
}

// postpone returns a child of the current node as a pending one.
func (t *tree) postpone(child *node) pending {
	return pending{path: append(slices.Clip(t.path), child.move), bound: child.bound}
}

func (t *tree) close() { t.tables.close() }

func (t *tree) explore(ctx context.Context, e *effort, nodes []pending, limit int) (left []pending) {
	t.effort = *e
	defer func() { *e = t.effort }()
	var descend func(x *node)
	descend = func(x *node) {
		if !t.isOpen(x) {
			return
		}
		if t.atLeaf() {
			if !t.enumerate(x, func() bool { return ctx.Err() != nil }) {
				left = append(left, pending{path: slices.Clone(t.path), bound: x.bound})
			}
			return
		}
		start := len(t.children)
		t.branch(x)
		enumerated := t.tryEnumerating(x, len(t.children)-start)
		for i := start; i < len(t.children); i++ {
			child := t.children[i]
			switch {
			case enumerated:
			case t.spent(ctx, limit):
				left = append(left, t.postpone(child))
			default:
				t.enter(child.move)
				descend(child)
				t.leave()
			}
			t.release(child)
		}
		t.children = t.children[:start]
	}
	for i, p := range nodes {
		if t.spent(ctx, limit) {
			return append(left, nodes[i:]...)
		}
		if p.bound <= t.record.floor {
			continue
		}
		if x := t.restore(p); x != nil {
			descend(x)
			t.release(x)
		}
	}
	return left
}
