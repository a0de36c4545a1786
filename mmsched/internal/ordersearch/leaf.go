package ordersearch

import (
	"math"
	"math/bits"
	"slices"
)

// mostToEnumerate is the longest prefix whose orders are ever all tried.
const mostToEnumerate = tableJobs + 3

// tryEnumerating enumerates x if that is likely to be quicker than searching its
// children, as it is on nearly equal speeds, where the bounds exclude little. The
// guess lets the number of children fall to a half and then a third, and takes
// two microseconds for each leaf.
func (t *tree) tryEnumerating(x *node, children int) (done bool) {
	if len(t.prefix) > min(mostToEnumerate, t.movable()) {
		return false
	}
	searching, enumerating := 2000, countOrders(t.prefix)*t.m/4
	for level := 1; level <= len(t.prefix)-tableJobs; level++ {
		searching = searching * children / level
	}
	limit := t.ticks + 10*enumerating + 100_000
	return searching > enumerating && t.enumerate(x, func() bool { return t.ticks > limit })
}

// enumerate tries every order of the prefix before the moves of x. The first jobs
// come from a table, and the others, the middle, are added to a whole table at
// once. Orders that all but tie are slow to tell apart, so it asks giveUp between
// them, and reports whether it got through.
func (t *tree) enumerate(x *node, giveUp func() bool) (done bool) {
	n := len(t.prefix)
	t.aimSlab(x)
	// The set bits are the middle. Of equal jobs, the later ones go there.
choices:
	for choice := range uint(1) << n {
		if bits.OnesCount(choice) != max(0, n-tableJobs) {
			continue
		}
		t.first, t.middle = t.first[:0], t.middle[:0]
		for i, kind := range t.prefix {
			switch {
			case choice>>i&1 == 1:
				t.middle = append(t.middle, kind)
			case slices.Contains(t.middle, kind):
				continue choices
			default:
				t.first = append(t.first, kind)
			}
		}
		t.ticks += 250 * t.m
		if done = t.extend(x, t.tables.of(t.first), 0, giveUp); !done || len(t.middle) == 0 {
			break
		}
	}
	return done
}

// extend takes the staircases after the first jobs and t.middle[:placed].
func (t *tree) extend(x *node, before table, placed int, giveUp func() bool) (done bool) {
	if placed == len(t.middle) {
		return t.scan(x, before, giveUp)
	}
	after, rest := t.tables.scratch(placed, before), t.middle[placed:]
	for i, kind := range rest {
		if !slices.Contains(rest[:i], kind) {
			t.ticks += before.count * t.m / 16
			t.tables.place(after.steps, after.stride, before, t.work[kind])
			rest[0], rest[i] = rest[i], rest[0]
			if !t.extend(x, after, placed+1, giveUp) {
				return false
			}
			rest[0], rest[i] = rest[i], rest[0]
		}
	}
	return true
}

// scan discards in one pass the staircases outside a thin slab. The few that
// remain are held to every row of x, and only then run to the end.
func (t *tree) scan(x *node, table table, giveUp func() bool) (done bool) {
	t.ticks += 20 + table.count*t.m/24
	marks := t.tables.marks[:table.blocks()]
	t.slab.mark(marks, table)
	floor := t.record.floor
	for block, mark := range marks {
		for ; mark != 0; mark &= mark - 1 {
			if i := block*blockSize + bits.TrailingZeros32(mark); i < table.count && t.admits(x, table, i) {
				if giveUp() {
					return false
				}
				t.runToEnd(i)
			}
		}
	}
	if t.record.floor != floor {
		t.aimSlab(x)
	}
	return true
}

// aimSlab makes t.slab hold every staircase of x that leads past the record. By
// the node's certificate, the gain over the record and the priced rows of the
// basis add up to at most width, and none is negative, so each is within
// [0, width]. The steepest of them excludes the most.
func (t *tree) aimSlab(x *node) {
	width := x.proof - t.record.floor
	row, price, steepest := x.row(0), 1.0, dot(x.row(0)[1:], x.row(0)[1:])
	offset := row[0] - t.record.floor
	for i := 1; i < t.m; i++ {
		other := x.row(x.basis[i])
		if steepness := x.prices[i] * x.prices[i] * dot(other[1:], other[1:]); steepness > steepest {
			row, price, steepest, offset = other, x.prices[i], steepness, x.prices[i]*other[0]
		}
	}
	weights, size := t.slopes, 0.0
	clear(weights)
	for j := 1; j < t.m; j++ {
		weights[j] += price * row[j]
		weights[j-1] -= price * row[j]
	}
	for _, weight := range weights {
		size += math.Abs(weight)
	}
	// Dividing by size keeps single precision in range. A slab that comes out as
	// NaN excludes nothing.
	for j, weight := range weights {
		t.slab.weights[j] = float32(weight / size)
	}
	offset = (offset - width/2) / t.horizon / size
	radius := (width/2 + 2*x.noise) / t.horizon / size
	t.slab.offset, t.slab.radius = float32(offset), float32(radius+t.tables.doubt*(1+math.Abs(offset)+math.Abs(radius)))
}

// admits reports whether staircase i of the table may belong to x and lead past
// the record.
func (t *tree) admits(x *node, table table, i int) bool {
	t.ticks += 4 * t.m
	gaps, doubt := t.sum, 2*t.tables.doubt*t.horizon
	for j := 1; j < t.m; j++ {
		gaps[j] = (float64(table.steps[j*table.stride+i]) - float64(table.steps[(j-1)*table.stride+i])) * t.horizon
	}
	atMost := func(row []float64) float64 {
		value := row[0] + t.noise
		for j := 1; j < len(row); j++ {
			value += row[j]*gaps[j] + math.Abs(row[j])*doubt
		}
		return value
	}
	if atMost(x.row(0)) <= t.record.floor {
		return false
	}
	for at := (1 + len(t.rules)) * t.m; at < len(x.rows); at += t.m {
		if atMost(x.rows[at:at+t.m]) < 0 {
			return false
		}
	}
	return true
}

// runToEnd offers the order that has its first jobs as in entry i of their table.
func (t *tree) runToEnd(i int) {
	order := t.order[:copy(t.order, t.first)]
	unrank(order, i)
	order = append(order, t.middle...)
	for depth := len(t.path) - 1; depth >= 0; depth-- {
		order = append(order, int(t.path[depth].kind))
	}
	t.ticks += 2*t.n*t.m + t.offer(&t.record, order, t.estimate(order, t.steps))
}
