package ordersearch

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

// randomModel has many ties in some draws, and extreme ratios in others.
func randomModel(random *rand.Rand, n, m int) *model {
	draw := func(count int) []float64 {
		style, values := random.IntN(5), make([]float64, count)
		for i := range values {
			values[i] = [...]float64{
				float64(1 + random.IntN(4)),
				float64(1+random.IntN(300)) / 10,
				0.05 + random.Float64(),
				float64(1+random.IntN(9)) * math.Pow10(random.IntN(7)),
				float64(1+random.IntN(9)) * math.Pow10(random.IntN(50)-25),
			}[style]
		}
		return values
	}
	return newModel(stairs.NewProblem(draw(n), slices.Sorted(slices.Values(draw(m)))), random.IntN(min(n, m)))
}

// randomOrder returns the moves of an order, from the last job backwards, and its step.
func randomOrder(random *rand.Rand, d *model) (path []move, value float64) {
	order := slices.Clone(d.ascending)
	random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	whole := d.Empty(stairs.Never)
	for i, job := range d.jobs(order) {
		path = append(path, move{uint8(order[i]), uint8(whole.Place(job))})
	}
	slices.Reverse(path)
	return path, d.Steps(d.jobs(order), d.step, d.step+1)[0]
}

// justBelow is a record that any order reaching value has to beat.
func justBelow(value float64) record {
	below := math.Nextafter(math.Nextafter(value, 0), 0)
	return record{estimate: below, value: below, floor: below}
}

func TestEveryNodeBoundsItsOrders(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	solved, agreed := 0, 0
	for range 300 {
		d := randomModel(random, 2+random.IntN(14), 2+random.IntN(5))
		path, value := randomOrder(random, d)
		tree := newTree(d)
		tree.record = justBelow(value)
		for depth := range d.n {
			x := tree.restore(pending{path: path[:depth]})
			exactly := d.exactBound(path[:depth])
			if x == nil || x.bound < value || exactly < value {
				t.Fatalf("%v on %v, step %d: %v reaches %v; at depth %d the exact bound is %v and the node %+v", d.Work, d.Speeds, d.step, path, value, depth, exactly, x)
			}
			if solved++; math.Abs(x.bound-exactly) < 1e-6*d.horizon {
				agreed++
			}
		}
		tree.close()
	}
	if agreed < solved*3/4 {
		t.Errorf("only %d of %d bounds are near the exact optimum of their program", agreed, solved)
	}
}

// Annealing would hide a fault in the pruning, so here the explorers get no help:
// they have to find an order that is known to beat the record by a hair.
func TestExplorersFindTheNeedle(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	finished := 0
	for trial := range 250 {
		d := randomModel(random, 7+random.IntN(4), 2+random.IntN(4))
		if trial%5 == 0 {
			d = newModel(stairs.NewProblem(d.Work, slices.Repeat([]float64{0.3}, d.m)), trial%2*(d.m-1))
		}
		r := d.firstRecord()
		for seed := range uint64(4) {
			d.anneal(t.Context(), &r, seed, 200_000)
		}
		d.settle(&r)
		s := search{model: d, explorers: make([]explorer, 1)}
		s.record = justBelow(r.value)
		left := s.explorer(0).explore(t.Context(), &s.effort, []pending{{bound: math.Inf(1)}}, 5_000_000)
		s.close()
		if len(left) > 0 {
			continue
		}
		finished++
		if d.settle(&s.record); s.record.value < r.value {
			t.Fatalf("%v on %v, step %d: missed %v, which reaches %v", d.Work, d.Speeds, d.step, r.order, r.value)
		}
	}
	if finished < 150 {
		t.Errorf("only %d searches finished", finished)
	}
}

func TestEnumerateFindsAnyOrderOfItsNode(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 300 {
		d := randomModel(random, 9+random.IntN(6), 2+random.IntN(5))
		path, value := randomOrder(random, d)
		tree := newTree(d)
		tree.record = justBelow(value)
		tree.enumerate(tree.restore(pending{path: path[:d.n-3-random.IntN(4)]}), func() bool { return false })
		tree.close()
		if d.settle(&tree.record); tree.record.value < value {
			t.Fatalf("%v on %v, step %d: missed %v, which reaches %v", d.Work, d.Speeds, d.step, path, value)
		}
	}
}
