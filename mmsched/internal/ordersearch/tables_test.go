package ordersearch

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

func TestTablesHoldEveryDistinctOrderOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	for range 150 {
		d := randomModel(random, 1+random.IntN(tableJobs), 1+random.IntN(7))
		tables := newTables(d)
		table, seen, steps := tables.of(d.ascending), map[string]bool{}, make([]float64, d.m)
		for i := range table.count {
			order := slices.Clone(d.ascending)
			unrank(order, i)
			seen[fmt.Sprint(order)] = true
			d.estimate(order, steps)
			for j, want := range steps {
				if got := float64(table.steps[j*table.stride+i]); !(math.Abs(got-want/d.horizon) < tables.doubt/2) {
					t.Fatalf("%v on %v: step %d of %v is %v, want %v", d.Work, d.Speeds, j, order, got*d.horizon, want)
				}
			}
		}
		if len(seen) != table.count || table.count != countOrders(d.ascending) {
			t.Fatalf("%v: %d entries, %d distinct, want %d", d.Work, table.count, len(seen), countOrders(d.ascending))
		}
		tables.close()
	}
}

func TestVectorKernelsEqualPortableOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 0))
	for range 150 {
		d := randomModel(random, tableJobs+1, 1+random.IntN(7))
		tables := newTables(d)
		before := tables.of(d.ascending[1:])
		got, want := tables.scratch(0, before), tables.scratch(1, before)
		tables.place(got.steps, got.stride, before, d.work[0])
		tables.placePortably(want.steps, want.stride, before, d.work[0])

		// With one weight of 1, both ways round alike.
		s := slab{weights: make([]float32, d.m), radius: random.Float32() / 50}
		j := random.IntN(d.m)
		s.weights[j], s.offset = 1, -got.steps[j*got.stride]
		gotMarks, wantMarks := make([]uint32, got.blocks()), make([]uint32, got.blocks())
		s.mark(gotMarks, got)
		s.markPortably(wantMarks, got)
		if !slices.Equal(gotMarks, wantMarks) || gotMarks[0]&1 == 0 {
			t.Fatalf("marks %x, want %x", gotMarks, wantMarks)
		}
		for j := range d.m {
			for at := j * got.stride; at < j*got.stride+got.count; at++ {
				if !(math.Abs(float64(got.steps[at]-want.steps[at])) < tables.doubt/8) {
					t.Fatalf("%v on %v: step %d is %v, want %v", d.Work, d.Speeds, j, got.steps[at], want.steps[at])
				}
			}
		}
		tables.close()
	}
}

func TestTablesStayWithinTheirMemory(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 0))
	work, speeds := make([]float64, mostJobs), make([]float64, mostProcessors)
	for i := range work {
		work[i], speeds[i%len(speeds)] = float64(i+1), float64(i%len(speeds)+1)
	}
	tables := newTables(newModel(stairs.NewProblem(work, speeds), 0))
	defer tables.close()
	for range 150 {
		tables.of(slices.Sorted(slices.Values(random.Perm(len(work))[:tableJobs])))
	}
	if full, parts := len(tables.full.chunks), len(tables.parts.chunks); full != fullChunks+1 || parts < partChunks || parts > partChunks+4 {
		t.Errorf("%d and %d chunks, want about %d and %d", full, parts, fullChunks, partChunks)
	}
}
