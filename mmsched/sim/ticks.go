package sim

import (
	"math/big"
	"math/bits"
)

// ticks is an exact instant or length: a 128-bit count of a clock's ticks, and a
// fraction of one more. The clock is chosen so that the fraction is seldom needed
// and no count reaches 2^tickBits.
type ticks struct {
	hi, lo   uint64
	fraction *fraction // nil for none
}

const tickBits = 125

// never is later than every instant of a run.
var never = ticks{hi: 1 << (tickBits - 64)}

// plusWhole returns t plus the whole ticks of u.
func (t ticks) plusWhole(u ticks) ticks {
	lo, carry := bits.Add64(t.lo, u.lo, 0)
	return ticks{t.hi + u.hi + carry, lo, t.fraction}
}

// minusWhole returns t minus the whole ticks of u, which must be at most t.
func (t ticks) minusWhole(u ticks) ticks {
	lo, borrow := bits.Sub64(t.lo, u.lo, 0)
	return ticks{t.hi - u.hi - borrow, lo, t.fraction}
}

func (t ticks) plus(u ticks) ticks {
	switch {
	case u.fraction == nil:
		return t.plusWhole(u)
	case t.fraction == nil:
		return u.plusWhole(t)
	}
	return t.combine((*big.Int).Add, u)
}

// minus returns t - u for u ≤ t.
func (t ticks) minus(u ticks) ticks {
	switch u.fraction {
	case nil:
		return t.minusWhole(u)
	case t.fraction:
		return t.whole().minusWhole(u)
	}
	return t.combine((*big.Int).Sub, u)
}

func (t ticks) whole() ticks { return ticks{hi: t.hi, lo: t.lo} }

// scaledWhole returns the whole ticks of t times num/den, rounded down, and
// whether nothing was lost by rounding. The result must fit.
func (t ticks) scaledWhole(num, den uint64) (scaled ticks, divides bool) {
	carry, lo := bits.Mul64(t.lo, num)
	top, mid := bits.Mul64(t.hi, num)
	mid, overflow := bits.Add64(mid, carry, 0)
	hi, rest := bits.Div64(top+overflow, mid, den)
	lo, rest = bits.Div64(rest, lo, den)
	return ticks{hi: hi, lo: lo}, rest == 0
}

// share returns the given number of thousandths of t.
func (t ticks) share(thousandths uint64) ticks {
	if part, divides := t.scaledWhole(thousandths, shareSteps); divides && t.fraction == nil {
		return part
	}
	return t.scaled(new(big.Int).SetUint64(thousandths), big.NewInt(shareSteps))
}

func (t ticks) before(u ticks) bool {
	if t.hi != u.hi {
		return t.hi < u.hi
	}
	return t.beforeClose(u)
}

func (t ticks) beforeClose(u ticks) bool {
	switch {
	case t.lo != u.lo:
		return t.lo < u.lo
	case u.fraction == nil || t.fraction == u.fraction:
		return false
	}
	return t.fraction == nil || t.fraction.less(u.fraction)
}

// within reports whether t and u can be margin ticks apart or less.
func (t ticks) within(u ticks, margin float64) bool {
	if t.whole().before(u.whole()) {
		t, u = u, t
	}
	gap := t.minusWhole(u)
	// Doubling covers the rounding of these floats, and 2 the fractions.
	return float64(gap.hi)*0x1p64+float64(gap.lo) <= 2*margin+2
}
