package ordersearch

import (
	"math"
	"slices"
)

// move puts a job of some kind just before the jobs that are placed so far, and
// says on which processor it finishes.
type move struct{ kind, landing uint8 }

// node stands for the orders that end in certain moves. The jobs before those
// are its prefix. Once the landings are known, the final step is a linear
// function of the prefix's staircase, so a linear program bounds it.
type node struct {
	cone
	// rows are the final step, then the model's rules, then what the landings require.
	rows  []float64
	move  move
	bound float64 // on the final step
	proof float64 // the bound that the cone proves, which may be weaker than the parent's
	noise float64 // how much of proof is an allowance for rounding
}

func (x *node) row(i int) []float64 {
	m := len(x.basis)
	return x.rows[i*m:][:m]
}

// addRow returns a new last row of zeros.
func (x *node) addRow() []float64 {
	from, m := len(x.rows), len(x.basis)
	x.rows = slices.Grow(x.rows, m)[:from+m]
	clear(x.rows[from:])
	return x.rows[from:]
}

// newRoot returns the node of all orders.
func (t *tree) newRoot() *node {
	x := &node{cone: newCone(t.m)}
	t.sums.reset(t.model, t.ascending)
	constants := make([]float64, len(t.rules))
	t.constants(constants, &t.sums, t.n, 0)
	objective := x.addRow()
	objective[0], x.vertex[0] = constants[0], 1
	for j := 1; j < t.m; j++ {
		if objective[j] = t.rules[0].row[j]; j <= t.step {
			objective[j] = t.speed(0, j) / t.rules[0].speed
		}
		x.prices[j] = -objective[j]
	}
	for i, r := range t.rules {
		copy(x.addRow(), r.row)
		x.row(1 + i)[0] = constants[i]
	}
	for j := 1; j < t.m; j++ {
		x.addRow()[j], x.edges[j*t.m+j], x.basis[j] = 1, 1, len(t.rules)+j
	}
	if t.step > 0 {
		// Spending all the work on the gap below the step makes every price positive.
		x.pivot(1, t.step, constants[0], x.row(1))
	}
	x.proof = t.solve(x)
	x.bound, x.noise = x.proof, t.proof.noise
	return x
}

// draft is what the children of a node with one landing have in common. Only the
// constants of their rows differ.
type draft struct {
	node
	start       cone      // the parent's, for a job of no work
	base, slope []float64 // row i's constant is base[i] + slope[i] × the job's work
}

// prepare rewrites the parent's program in terms of the staircase before a job
// that finishes on processor k.
func (t *tree) prepare(parent *node, k int) {
	d := &t.draft
	d.rows, d.base, d.slope, d.move.landing = d.rows[:0], d.base[:0], d.slope[:0], uint8(k)
	inherit := func(i int) {
		row := d.addRow()
		d.base, d.slope = append(d.base, parent.row(i)[0]), append(d.slope, t.substitute(row, parent.row(i), k))
	}
	fresh := func() []float64 {
		d.base, d.slope = append(d.base, 0), append(d.slope, 0)
		return d.addRow()
	}
	inherit(0)
	for i := range t.rules {
		copy(fresh(), t.rules[i].row)
	}
	for i := 1 + len(t.rules); i*t.m < len(parent.rows); i++ {
		inherit(i)
	}
	d.start.set(&parent.cone)
	for i := 1; i < t.m; i++ {
		// A rule for the parent's prefix stays as long as the basis needs it.
		if parent.basis[i] <= len(t.rules) {
			d.start.basis[i] = len(d.base)
			inherit(parent.basis[i])
		}
		t.undo(d.start.edges[i*t.m:][:t.m], k)
	}
	t.undo(d.start.vertex, k)
	if k > 0 {
		fresh()[1] = 1
	}
	t.ticks += 3 * len(d.rows)
}

// substitute writes a row over the gaps after a job, which lands on k, as a row
// over the gaps before it. It returns the coefficient of the job's work. The job
// runs on processor k for e = (work - s_0 g_1 - … - s_{k-1} g_k) / s_k, and then
// the gaps are g_2, …, g_k, e, g_{k+1} - e, g_{k+2}, ….
func (t *tree) substitute(before, after []float64, k int) (slope float64) {
	if k > 0 {
		slope = after[k]
	}
	if k+1 < t.m {
		slope -= after[k+1]
	}
	slope *= t.float.Inverses[k]
	shifted := 0.0
	for j := 1; j <= k; j++ {
		before[j], shifted = shifted-slope*t.Speeds[j-1], after[j]
	}
	for j := k + 1; j < t.m; j++ {
		before[j] = after[j]
	}
	return slope
}

// undo turns the gaps after a job of no work, which lands on k, into those before it.
func (t *tree) undo(gaps []float64, k int) {
	if k == 0 {
		return
	}
	if k+1 < t.m {
		gaps[k+1] += gaps[k]
	}
	done := 0.0
	for j := k; j > 0; j-- {
		done += t.Speeds[j] * gaps[j]
		gaps[j] = gaps[j-1]
	}
	gaps[1] = -done * t.float.Inverses[0]
}

// complete solves the draft for one job, given the rules' constants for the prefix
// that it leaves. It returns nil if that proves the child no worse than the record.
func (t *tree) complete(parent *node, kind int, constants []float64) *node {
	d, work := &t.draft, t.work[kind]
	for i, base := range d.base {
		d.rows[i*t.m] = base + d.slope[i]*work
	}
	for i, constant := range constants {
		d.rows[(1+i)*t.m] = constant
	}
	d.set(&d.start)
	d.vertex[1] += work * t.float.Inverses[0]
	proof := t.solve(&d.node)
	if proof <= t.record.floor {
		return nil
	}
	child := t.spareNode()
	child.set(&d.cone)
	child.rows = append(child.rows[:0], d.rows...)
	child.move = move{kind: uint8(kind), landing: d.move.landing}
	child.bound, child.proof, child.noise = min(proof, parent.bound), proof, t.proof.noise
	return child
}

// reprice returns what the latest certificate proves about another job in the
// same draft.
func (t *tree) reprice(kind int, constants []float64) float64 {
	d, work := &t.draft, t.work[kind]
	bound := d.base[0] + d.slope[0]*work + t.proof.excess
	for i, row := range t.proof.rows {
		if row >= 1 && row <= len(constants) {
			bound += t.proof.prices[i] * constants[row-1]
		} else {
			bound += t.proof.prices[i] * (d.base[row] + d.slope[row]*work)
		}
	}
	if math.IsInf(bound, -1) {
		return math.Inf(1)
	}
	return bound
}
