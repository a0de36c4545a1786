package ordersearch

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lp"
)

// mostExactTicks keeps one exact program, which cannot be interrupted, short.
const mostExactTicks = 50_000_000

// exactTicks estimates the cost of exactBound: m pivots on every entry, whose
// length grows with each move.
func (d *model) exactTicks(moves int) int {
	words := (moves + d.m) * d.WholeSpeeds[d.m-1].BitLen() / 64
	return int(min(float64(2*(moves+d.m)*d.m*d.m)*(200+4*float64(words)*float64(words)), math.MaxInt32))
}

// tiesWithRecord reports whether x, which is the current node, holds no worse
// order than the record although rounding hides that.
func (t *tree) tiesWithRecord(x *node) bool {
	ticks := t.exactTicks(len(t.path))
	if x.bound > t.record.floor+4*min(x.noise, 1000*t.noise) || ticks > mostExactTicks {
		return false
	}
	t.settle(&t.record)
	t.ticks += ticks
	return t.exactBound(t.path) <= t.record.value
}

// exactBound solves a node's linear program in whole numbers and rounds the
// optimum up. It is 0 for a node that holds no order.
func (d *model) exactBound(path []move) float64 {
	prefix := slices.Clone(d.ascending)
	for _, m := range path {
		place := slices.Index(prefix, int(m.kind))
		prefix = slices.Delete(prefix, place, place+1)
	}
	program := d.Program(d.jobs(prefix))
	// require adds the constraint a ≤ b.
	require := func(a, b form) {
		difference := a.plus(big.NewInt(-1), b)
		program.Add(difference[:d.m], new(big.Int).Neg(difference[d.m]))
	}
	require(d.constantForm(program.Limits[0]), append(slices.Clip(program.Rows[0]), new(big.Int)))

	// Each step, times denominator, as a form in the prefix's gaps.
	zero := d.constantForm(new(big.Int))
	steps, denominator := make([]form, d.m), big.NewInt(1)
	for j := range steps {
		steps[j] = slices.Clone(zero)
		copy(steps[j], slices.Repeat(form{big.NewInt(1)}, j+1))
	}
	for _, m := range slices.Backward(path) {
		k, job := int(m.landing), d.Ascending[d.firstJob[m.kind]]
		finish := d.constantForm(new(big.Int).Mul(d.WholeWork[job], denominator))
		for j := range steps {
			if j <= k {
				finish = finish.plus(d.WholeRises[j], steps[j])
			}
			steps[j] = zero.plus(d.WholeSpeeds[k], steps[j])
		}
		denominator.Mul(denominator, d.WholeSpeeds[k])
		require(steps[k], finish)
		if k+1 < d.m {
			require(finish, steps[k+1])
		}
		copy(steps, steps[1:k+1])
		steps[k] = finish
	}
	program.Objective = steps[d.step][:d.m]
	optimum, err := lp.NewTableau(program).Maximize()
	if errors.Is(err, lp.ErrInfeasible) {
		return 0
	} else if err != nil {
		return math.Inf(1)
	}
	optimum.Add(optimum, new(big.Rat).SetInt(steps[d.step][d.m]))
	return exact.Up(d.Time(optimum.Quo(optimum, new(big.Rat).SetInt(denominator))))
}

// form is a coefficient for each variable of stairs.Program, and then a constant.
type form []*big.Int

func (d *model) constantForm(constant *big.Int) form {
	return append(slices.Repeat(form{new(big.Int)}, d.m), constant)
}

// plus returns f + factor × other.
func (f form) plus(factor *big.Int, other form) form {
	sum, numbers := make(form, len(f)), make([]big.Int, len(f))
	for i := range sum {
		sum[i] = numbers[i].Add(f[i], numbers[i].Mul(factor, other[i]))
	}
	return sum
}
