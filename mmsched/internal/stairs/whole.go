package stairs

import (
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// Rounding says what a [Whole] does once its denominator has grown long. The
// step is monotone, so rounding one way bounds every later instant from that side.
type Rounding int

// The ways to round.
const (
	Never Rounding = iota
	Up
	Down
)

// keptBits is the relative precision that rounding leaves.
const keptBits = 160

// Whole is a staircase in whole numbers over one common denominator.
type Whole struct {
	problem     *Problem
	rounding    Rounding
	rounded     bool
	steps       []*big.Int
	denominator *big.Int
	sum, a, b   big.Int
}

// Empty returns the staircase of no jobs.
func (p *Problem) Empty(rounding Rounding) *Whole {
	w := &Whole{problem: p, rounding: rounding, denominator: big.NewInt(1), steps: make([]*big.Int, len(p.Speeds))}
	for j := range w.steps {
		w.steps[j] = new(big.Int)
	}
	return w
}

// Place adds a job at the lowest priority (Theorem 1) and returns the processor
// on which it finishes. That step of the new staircase is its finishing time.
func (w *Whole) Place(job int) (processor int) {
	w.shorten()
	p := w.problem
	w.sum.Mul(p.WholeWork[job], w.denominator)
	k := 0
	for ; ; k++ {
		w.sum.Add(&w.sum, w.a.Mul(p.WholeRises[k], w.steps[k]))
		if k+1 == len(w.steps) || w.sum.Cmp(w.a.Mul(p.WholeSpeeds[k], w.steps[k+1])) <= 0 {
			break
		}
	}
	finish := w.steps[0]
	copy(w.steps, w.steps[1:k+1])
	w.steps[k] = finish
	speed := p.WholeSpeeds[k]
	if finish.QuoRem(&w.sum, speed, &w.a); w.a.Sign() != 0 {
		w.denominator.Mul(w.denominator, speed)
		for _, step := range w.steps {
			step.Mul(step, speed)
		}
		finish.Set(&w.sum)
	}
	return k
}

func (w *Whole) shorten() {
	// No step but 0 is below 1/s_m in whole time.
	bits := keptBits + w.problem.WholeSpeeds[len(w.steps)-1].BitLen()
	if w.rounding == Never || w.denominator.BitLen() < 4*bits {
		return
	}
	for _, step := range w.steps {
		step.QuoRem(w.a.Lsh(step, uint(bits)), w.denominator, &w.b)
		if w.rounding == Up && w.b.Sign() != 0 {
			step.Add(step, big.NewInt(1))
		}
	}
	w.denominator.Lsh(big.NewInt(1), uint(bits))
	w.rounded = true
}

// Step returns the time of step j, counted from 0.
func (w *Whole) Step(j int) *big.Rat { return w.problem.Duration(w.steps[j], w.denominator) }

// Steps returns the time of every step.
func (w *Whole) Steps() []*big.Rat {
	steps := make([]*big.Rat, len(w.steps))
	for j := range steps {
		steps[j] = w.Step(j)
	}
	return steps
}

// Run returns the staircase of the jobs in order, highest priority first.
func (p *Problem) Run(order []int, rounding Rounding) *Whole {
	w := p.Empty(rounding)
	for _, job := range order {
		w.Place(job)
	}
	return w
}

// Steps returns the exact steps from, …, to-1 of an order, rounded by [exact.Up].
// Exact denominators grow with every job, so a long order is first bracketed
// from both sides, which nearly always settles the floats in linear time.
func (p *Problem) Steps(order []int, from, to int) []float64 {
	floats := func(w *Whole) []float64 {
		steps := make([]float64, to-from)
		for j := range steps {
			steps[j] = exact.Up(w.Step(from + j))
		}
		return steps
	}
	above := p.Run(order, Up)
	steps := floats(above)
	if above.rounded && !slices.Equal(steps, floats(p.Run(order, Down))) {
		return floats(p.Run(order, Never))
	}
	return steps
}
