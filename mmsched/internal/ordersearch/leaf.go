package ordersearch

import (
	"math"
	"math/bits"
)

// searchLeaf tries every order of the prefix before the moves of x. One pass over
// the prefix's table discards the staircases outside a thin slab. The few that
// remain are held to every row, and only then run to the end.
func (t *tree) searchLeaf(x *node) {
	table := t.tables.of(t.prefix)
	t.ticks += 200 + table.count*t.m/4
	offset, radius := t.slab(x, t.slopes)
	marks := t.tables.marks[:(table.count+markWidth-1)/markWidth]
	markSlab(marks, table.steps, table.stride, t.slopes, offset, radius)
	for block, mark := range marks {
		for ; mark != 0; mark &= mark - 1 {
			if i := block*markWidth + bits.TrailingZeros16(mark); i < table.count && t.admits(x, table, i) {
				t.runToEnd(i)
			}
		}
	}
}

// slab writes weights such that |offset + weights·steps| ≤ radius for every
// staircase of x that leads past the record. By the node's certificate, the gain
// over the record and the priced rows of the basis add up to at most width, and
// none is negative, so each is within [0, width]. The steepest excludes most.
func (t *tree) slab(x *node, weights []float64) (offset, radius float64) {
	width := x.proof - t.record.floor
	clear(weights)
	if math.IsInf(width, 1) {
		return 0, width
	}
	row, price, steepest := x.row(0), 1.0, dot(x.row(0)[1:], x.row(0)[1:])
	offset = row[0] - t.record.floor
	for i := 1; i < t.m; i++ {
		other := x.row(x.basis[i])
		if steepness := x.prices[i] * x.prices[i] * dot(other[1:], other[1:]); steepness > steepest {
			row, price, steepest, offset = other, x.prices[i], steepness, x.prices[i]*other[0]
		}
	}
	for j := 1; j < t.m; j++ {
		weights[j] += price * row[j]
		weights[j-1] -= price * row[j]
	}
	return offset - width/2, width/2 + 2*x.noise
}

// admits reports whether staircase i of the table may belong to x and lead past
// the record.
func (t *tree) admits(x *node, table table, i int) bool {
	t.ticks += 4 * t.m
	gaps := t.sum
	gaps[0] = 1
	for j := 1; j < t.m; j++ {
		gaps[j] = table.steps[j*table.stride+i] - table.steps[(j-1)*table.stride+i]
	}
	if dot(x.row(0), gaps)+t.noise <= t.record.floor {
		return false
	}
	for at := (1 + len(t.rules)) * t.m; at < len(x.rows); at += t.m {
		if dot(x.rows[at:at+t.m], gaps) < -t.noise {
			return false
		}
	}
	return true
}

// runToEnd offers the order that has the prefix as in entry i of its table.
func (t *tree) runToEnd(i int) {
	order := t.order[:copy(t.order, t.prefix)]
	unrank(order, i)
	for depth := len(t.path) - 1; depth >= 0; depth-- {
		order = append(order, int(t.path[depth].kind))
	}
	t.ticks += 2*t.n*t.m + t.offer(&t.record, order, t.estimate(order, t.steps))
}
