package ordersearch

import (
	"context"
	"math"
	"slices"
)

// record is the worst order so far. Its exact step is worked out only when the
// estimate cannot decide a comparison.
type record struct {
	order    []int   // never modified
	estimate float64 // its step in floating point
	value    float64 // its exact step rounded up, or 0 if that is not known yet
	floor    float64 // an order whose step is no later than this is no worse
}

func (d *model) newRecord(order []int, estimate float64) record {
	return record{order: slices.Clone(order), estimate: estimate, floor: d.floor(estimate * (1 - d.float.Error(d.n)))}
}

// floor takes a time that is no later than an order's rounded step.
func (d *model) floor(reached float64) float64 {
	return math.Nextafter(reached+d.grain*(1-1e-9)-min(d.grain, d.noise), 0)
}

// settle works out r's exact step.
func (d *model) settle(r *record) {
	if r.value == 0 {
		r.value = d.Steps(d.jobs(r.order), d.step, d.step+1)[0]
		r.floor = d.floor(r.value)
	}
}

// offer makes order the record if its step is later, and returns the ticks spent.
func (d *model) offer(r *record, order []int, estimate float64) (ticks int) {
	doubt := 1 + 3*d.float.Error(d.n)
	switch {
	case estimate > r.estimate*doubt:
		*r = d.newRecord(order, estimate)
	case estimate*doubt > r.floor && !slices.Equal(order, r.order):
		rival := d.newRecord(order, estimate)
		d.settle(r)
		if d.settle(&rival); rival.value > r.value {
			*r = rival
		}
		return 3000 + 100*d.n*d.m
	}
	return 0
}

// effort is what one task has found and spent.
type effort struct {
	record record
	// ticks counts work in about nanoseconds. It must not depend on earlier tasks,
	// for instance through a cache, or results would depend on which goroutine got
	// which task.
	ticks int
}

func (e *effort) spent(ctx context.Context, limit int) bool {
	return e.ticks >= limit || ctx.Err() != nil
}
