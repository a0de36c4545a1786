// Package lazy has exact numbers at about the cost of floats. A Number is an
// interval that holds its value, and a recipe for the fraction itself, which is
// followed only when the intervals cannot settle a comparison.
package lazy

import (
	"math"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// Ulp is twice the largest relative error of one float64 operation, or of
// reading a decimal.
const Ulp = 0x1p-52

// Number is an exact fraction. It caches, so it is for one goroutine.
type Number struct {
	low, high   float64
	value       *big.Rat
	recipe      func() *big.Rat
	operation   func(a, b *big.Rat) *big.Rat
	left, right *Number
}

// Of returns the shortest decimal of x.
func Of(x float64) *Number {
	return Near(x, 1, func() *big.Rat { return exact.Rat(x) })
}

// FromRat returns r, which must not change afterwards.
func FromRat(r *big.Rat) *Number {
	n := new(Number)
	n.settle(r)
	return n
}

// Near returns the result of recipe, given that estimate is within a relative
// error of ulps × Ulp of it.
func Near(estimate float64, ulps int, recipe func() *big.Rat) *Number {
	margin := math.Abs(estimate) * float64(ulps+1) * Ulp
	return &Number{low: estimate - margin, high: estimate + margin, recipe: recipe}
}

// Low returns a float that is at most n.
func (n *Number) Low() float64 { return n.low }

// High returns a float that is at least n.
func (n *Number) High() float64 { return n.high }

// Estimate returns a float close to n, for showing and never for deciding.
func (n *Number) Estimate() float64 { return (n.low + n.high) / 2 }

// Rat returns the exact value, which the caller must not change.
func (n *Number) Rat() *big.Rat {
	switch {
	case n.value != nil:
	case n.recipe != nil:
		n.settle(n.recipe())
	default:
		n.settle(n.operation(n.left.Rat(), n.right.Rat()))
	}
	return n.value
}

func (n *Number) settle(value *big.Rat) {
	nearest := exact.Nearest(value)
	*n = Number{low: below(nearest), high: above(nearest), value: value}
}

// Cmp returns -1, 0 or +1 as n is less than, equal to or greater than other.
func (n *Number) Cmp(other *Number) int {
	switch {
	case n.high < other.low:
		return -1
	case n.low > other.high:
		return +1
	}
	return n.Rat().Cmp(other.Rat())
}

// Add returns n + other.
func (n *Number) Add(other *Number) *Number {
	return n.combine(exact.Add, other, n.low+other.low, n.high+other.high)
}

// Sub returns n - other.
func (n *Number) Sub(other *Number) *Number {
	return n.combine(exact.Sub, other, n.low-other.high, n.high-other.low)
}

// Mul returns n × other.
func (n *Number) Mul(other *Number) *Number {
	a, b, c, d := n.low*other.low, n.low*other.high, n.high*other.low, n.high*other.high
	return n.combine(exact.Mul, other, min(a, b, c, d), max(a, b, c, d))
}

// Quo returns n / other, where other is not zero.
func (n *Number) Quo(other *Number) *Number {
	if other.low <= 0 && other.high >= 0 {
		return FromRat(exact.Quo(n.Rat(), other.Rat()))
	}
	a, b, c, d := n.low/other.low, n.low/other.high, n.high/other.low, n.high/other.high
	return n.combine(exact.Quo, other, min(a, b, c, d), max(a, b, c, d))
}

// Max returns the larger of n and other, without deciding which that is.
func (n *Number) Max(other *Number) *Number {
	return n.combine(exact.Max, other, max(n.low, other.low), max(n.high, other.high))
}

func (n *Number) combine(operation func(a, b *big.Rat) *big.Rat, other *Number, low, high float64) *Number {
	return &Number{low: below(low), high: above(high), operation: operation, left: n, right: other}
}

func below(x float64) float64 { return x - math.Abs(x)*2*Ulp }
func above(x float64) float64 { return x + math.Abs(x)*2*Ulp }
