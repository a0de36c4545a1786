package ordersearch

import "math"

// cone is the state of the dual simplex method: m-1 rows that meet in a vertex,
// with prices that prove no point within them better than that vertex. Index 0
// of basis, prices and edges is unused, as a row's entry 0 is its constant.
//
// The method only proposes prices. What they prove is recomputed from the rows by
// certify, so rounding here can weaken a bound but never falsify it.
type cone struct {
	basis  []int     // row numbers
	values []float64 // the three below, so that one copy takes them all
	prices []float64 // how fast the objective falls along each edge
	vertex []float64 // 1, then the gaps
	edges  []float64 // m × m: edge i raises row basis[i] by 1 and leaves the others at 0
}

func newCone(m int) cone {
	values := make([]float64, m*(m+2))
	return cone{basis: make([]int, m), values: values, prices: values[:m], vertex: values[m : 2*m], edges: values[2*m:]}
}

func (c *cone) set(other *cone) {
	copy(c.basis, other.basis)
	copy(c.values, other.values)
}

func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, value := range a {
		sum += value * b[i]
	}
	return sum
}

// addScaled adds factor × source to target.
func addScaled(target []float64, factor float64, source []float64) {
	source = source[:len(target)]
	for i, value := range source {
		target[i] += factor * value
	}
}

// pivot brings a row into the basis in place of basis[leaving]. The row has the
// given value at the vertex and the given slopes along the edges.
func (c *cone) pivot(row, leaving int, value float64, slopes []float64) {
	m := len(c.basis)
	edge, inverse := c.edges[leaving*m:][:m], 1/slopes[leaving]
	price := c.prices[leaving] * inverse
	for j := range edge {
		edge[j] *= inverse
	}
	addScaled(c.vertex, -value, edge)
	for i := 1; i < m; i++ {
		if i != leaving {
			c.prices[i] = max(0, c.prices[i]-price*slopes[i])
			addScaled(c.edges[i*m:][:m], -slopes[i], edge)
		}
	}
	c.prices[leaving], c.basis[leaving] = max(0, price), row
}

// certificate is a sum of rows with prices that are not negative, the objective
// having price 1. At any staircase that meets the rows, the objective is at most
// the sum's constant plus excess.
type certificate struct {
	rows   []int
	prices []float64
	excess float64 // for what is left of the sum's other entries, and for rounding
	noise  float64 // the part for rounding
}

// solve pivots until the node's vertex meets every row or its bound falls to the
// record's floor. It leaves the proof in t.proof and returns the bound.
func (t *tree) solve(x *node) float64 {
	m, slopes := t.m, t.slopes
	value := dot(x.rows[:m], x.vertex)
	for pivots := range 4 * m { // stopping early leaves a weaker bound
		t.ticks += len(x.rows) + 3*m*m
		violated, shortfall := t.mostViolated(x, pivots == 0)
		if violated == 0 {
			break
		}
		leaving, price := 0, math.Inf(1)
		for i := 1; i < m; i++ {
			slopes[i] = dot(x.row(violated), x.edges[i*m:])
			if slopes[i] > 1e-13 && x.prices[i] < price*slopes[i] {
				leaving, price = i, x.prices[i]/slopes[i]
			}
		}
		if value+price*shortfall <= t.record.floor {
			// The highest useful price gives the proof that also serves most siblings.
			bound := t.certify(x, violated, min(price, 64*t.horizon/-shortfall))
			if bound <= t.record.floor {
				return bound
			}
		}
		if leaving == 0 {
			break
		}
		value += price * shortfall
		x.pivot(violated, leaving, shortfall, slopes)
	}
	return t.certify(x, 0, 0)
}

// mostViolated returns the row that is lowest at the vertex, or 0 if all are met.
// A vertex that comes from the parent can only violate a rule or the last row.
func (t *tree) mostViolated(x *node, fromParent bool) (row int, value float64) {
	last := len(x.rows)/t.m - 1
	value = -t.noise
	for i := 1; i <= last; i++ {
		if fromParent && i > len(t.rules) {
			i = last
		}
		if slack := dot(x.row(i), x.vertex); slack < value {
			row, value = i, slack
		}
	}
	return row, value
}

// certify returns the bound that the node's prices prove, after one more row,
// with t.slopes, has been given a price.
func (t *tree) certify(x *node, row int, price float64) float64 {
	proof, sum, weight := &t.proof, t.sum, 1+price
	copy(sum, x.row(0))
	copy(proof.rows, x.basis)
	proof.rows[0], proof.prices[0] = row, price
	for i := 1; i < t.m; i++ {
		proof.prices[i] = x.prices[i]
		if price > 0 {
			proof.prices[i] = max(0, x.prices[i]-price*t.slopes[i])
		}
		weight += proof.prices[i]
	}
	for i, row := range proof.rows {
		addScaled(sum, proof.prices[i], x.row(row))
	}
	rise := 0.0
	for _, entry := range sum[1:] {
		rise = max(rise, entry)
	}
	proof.noise = weight * t.noise
	proof.excess = rise*t.horizon + proof.noise
	if bound := sum[0] + proof.excess; math.Abs(bound) < math.MaxFloat64 {
		return bound
	}
	return math.Inf(1)
}
