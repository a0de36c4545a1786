// Package exact converts between float64 and the exact numbers that they stand
// for. A float64 means its shortest decimal, in both directions: 0.1 is one
// tenth, and a bound rounded by Up is still a bound when read back by Rat.
// Two floats compare as their decimals do, so that needs no help from here.
package exact

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"strconv"
)

// Decimal returns the shortest digits with x = digits × 10^exponent.
// It panics unless x is finite.
func Decimal(x float64) (digits int64, exponent int) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		panic(fmt.Sprintf("exact: %v is not a number that has digits", x))
	}
	var buffer [32]byte
	mantissa, power, _ := bytes.Cut(strconv.AppendFloat(buffer[:0], math.Abs(x), 'e', -1, 64), []byte("e"))
	exponent, _ = strconv.Atoi(string(power))
	exponent++
	for _, digit := range mantissa {
		if digit != '.' {
			digits = digits*10 + int64(digit-'0')
			exponent--
		}
	}
	if x < 0 {
		digits = -digits
	}
	return digits, exponent
}

// Rat returns the shortest decimal of x. It panics unless x is finite.
func Rat(x float64) *big.Rat {
	if x == math.Trunc(x) && math.Abs(x) < 1<<53 {
		return new(big.Rat).SetInt64(int64(x))
	}
	digits, exponent := Decimal(x)
	whole := big.NewInt(digits)
	if exponent >= 0 {
		return new(big.Rat).SetInt(whole.Mul(whole, Pow10(exponent)))
	}
	return new(big.Rat).SetFrac(whole, Pow10(-exponent))
}

// Rats applies Rat to each value.
func Rats(values []float64) []*big.Rat {
	rats := make([]*big.Rat, len(values))
	for i, value := range values {
		rats[i] = Rat(value)
	}
	return rats
}

// Pow10 returns 10^n for n ≥ 0.
func Pow10(n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// Nearest returns the float64 closest to r.
func Nearest(r *big.Rat) float64 {
	x, _ := r.Float64()
	return x
}

// Up returns the least float64 whose shortest decimal is at least r. So for any
// input d, Up(r) <= d exactly when r is at most what d stands for.
func Up(r *big.Rat) float64 {
	x := Nearest(r)
	if !math.IsInf(x, 0) && Rat(x).Cmp(r) < 0 {
		return math.Nextafter(x, math.Inf(1))
	}
	return x
}

// Down returns the greatest float64 whose shortest decimal is at most r.
func Down(r *big.Rat) float64 {
	x := Nearest(r)
	if !math.IsInf(x, 0) && Rat(x).Cmp(r) > 0 {
		return math.Nextafter(x, math.Inf(-1))
	}
	return x
}
