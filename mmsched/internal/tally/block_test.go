package tally

import "testing"

func TestBlocksCoverEverySampleOnce(t *testing.T) {
	for _, c := range []struct {
		Layout
		blocks int // part of the checkpoint format
	}{{Layout{1, 1}, 1}, {Layout{2, 1024}, 2048}, {Layout{3, 683}, 1025}, {Layout{20, 1000}, 2000}, {Layout{1001, 1_000_000}, 2048}} {
		next := 0
		for block := range c.Blocks() {
			first, end := c.Span(block)
			if first != next || end <= first {
				t.Fatalf("%v: block %d is from %d to %d, after one that ends at %d", c.Layout, block, first, end, next)
			}
			next = end
		}
		if last := c.Place(next - 1); c.Blocks() != c.blocks || last != (Place{c.Points - 1, c.Samples - 1}) {
			t.Errorf("%v: %d blocks end at %v, want %d that end at the last sample", c.Layout, c.Blocks(), last, c.blocks)
		}
	}
}

func TestABlockCountsAllFailuresAndDescribesAFew(t *testing.T) {
	var block Block
	for sample := range 100 {
		block.Add(Outcome{Place: Place{Sample: sample}, Failure: "no"}, true)
	}
	if block.Failed != 100 || len(block.Failures) != maxFailures || len(block.Kept)+len(block.Tallies) > 0 {
		t.Errorf("got %+v", block)
	}
}
