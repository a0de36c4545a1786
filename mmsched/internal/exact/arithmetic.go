package exact

import "math/big"

// These leave their arguments alone, so that formulas read as formulas.

// Int returns n as a fraction.
func Int(n int) *big.Rat { return new(big.Rat).SetInt64(int64(n)) }

// Add returns a + b.
func Add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }

// Sub returns a - b.
func Sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

// Mul returns a × b.
func Mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// Quo returns a / b.
func Quo(a, b *big.Rat) *big.Rat { return new(big.Rat).Quo(a, b) }

// Min returns the smaller of a and b itself, not a copy.
func Min(a, b *big.Rat) *big.Rat {
	if b.Cmp(a) < 0 {
		return b
	}
	return a
}

// Max returns the larger of a and b itself, not a copy.
func Max(a, b *big.Rat) *big.Rat {
	if b.Cmp(a) > 0 {
		return b
	}
	return a
}

// Floor returns the greatest whole number that is at most r.
func Floor(r *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom()))
}

// Ceil returns the least whole number that is at least r.
func Ceil(r *big.Rat) *big.Rat {
	floor := Floor(new(big.Rat).Neg(r))
	return floor.Neg(floor)
}

// Sum returns the sum of values.
func Sum(values []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, value := range values {
		sum.Add(sum, value)
	}
	return sum
}
