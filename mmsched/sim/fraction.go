package sim

import (
	"math/big"
	"math/bits"
)

// A fraction is a part of a tick, strictly between 0 and 1. It is shared, so never
// changed. Unlike a big.Rat it is not kept in lowest terms: over a long busy period
// denominators grow to thousands of digits, and that GCD would be nearly all the work.
type fraction struct{ num, den *big.Int }

var one = big.NewInt(1)

func product(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

// cancel divides a and b by their GCD, which is quick when one is short or is a
// short multiple of a factor of the other, as is the case here.
func cancel(a, b *big.Int) (*big.Int, *big.Int) {
	common := new(big.Int).GCD(nil, nil, a, b)
	return new(big.Int).Quo(a, common), new(big.Int).Quo(b, common)
}

func (f *fraction) less(g *fraction) bool {
	return product(f.num, g.den).Cmp(product(g.num, f.den)) < 0
}

// ticksOf returns num/den, which must be at least 0 and below 2^tickBits.
func ticksOf(num, den *big.Int) ticks {
	var t ticks
	whole, rest := new(big.Int).QuoRem(num, den, new(big.Int))
	for i, word := range whole.Bits() {
		if shift := i * bits.UintSize; shift < 64 {
			t.lo |= uint64(word) << shift
		} else {
			t.hi |= uint64(word) << (shift - 64)
		}
	}
	if rest.Sign() != 0 {
		t.fraction = &fraction{rest, den}
	}
	return t
}

// ratio returns t as num/den. The caller may change num only.
func (t ticks) ratio() (num, den *big.Int) {
	num = new(big.Int).SetUint64(t.hi)
	num.Lsh(num, 64).Or(num, new(big.Int).SetUint64(t.lo))
	if t.fraction == nil {
		return num, one
	}
	return num.Add(product(num, t.fraction.den), t.fraction.num), t.fraction.den
}

// combine applies big.Int's Add or Sub to t and u.
func (t ticks) combine(operation func(z, x, y *big.Int) *big.Int, u ticks) ticks {
	a, b := t.ratio()
	c, d := u.ratio()
	onlyB, onlyD := cancel(b, d)
	return ticksOf(operation(a, product(a, onlyD), product(c, onlyB)), product(b, onlyD))
}

// scaled returns t × by / over, exactly.
func (t ticks) scaled(by, over *big.Int) ticks {
	num, den := t.ratio()
	by, den = cancel(by, den)
	num, over = cancel(num, over)
	return ticksOf(product(num, by), product(den, over))
}
