package gen

import (
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
)

// Seed returns a source of randomness that depends on seed alone.
func Seed(seed uint64) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	return rand.New(rand.NewChaCha8(key))
}

var errNoRandomness = errors.New("gen: the source of randomness is nil; pass gen.Seed(1) or a sample's Rand")

// Range is an interval from which a factor is drawn uniformly.
type Range struct{ Min, Max float64 }

func (r Range) draw(rng *rand.Rand) float64 { return r.Min + (r.Max-r.Min)*rng.Float64() }

func logUniform(rng *rand.Rand, low, high float64) float64 {
	return math.Exp(Range{math.Log(low), math.Log(high)}.draw(rng))
}

// positive is false for NaN and infinity too.
func positive(x float64) bool { return x > 0 && !math.IsInf(x, 0) }

const significantDigits = 6

// shorten keeps the significant digits of x, rounding the last with round.
func shorten(x float64, round func(float64) float64) float64 {
	if !positive(x) {
		return x
	}
	decimals := significantDigits - 1 - int(math.Floor(math.Log10(x)))
	if decimals < 0 {
		return round(x/math.Pow10(-decimals)) * math.Pow10(-decimals)
	}
	return round(x*math.Pow10(decimals)) / math.Pow10(decimals)
}
