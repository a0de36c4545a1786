package uniform

import (
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
)

// Speeds is a platform, FASTEST first: the order in which jobs get processors.
type Speeds []float64

// SpeedsOf sorts a copy of platform.
func SpeedsOf(platform mmsched.Platform) Speeds {
	speeds := platform.Speeds()
	slices.Reverse(speeds)
	return speeds
}

// Total returns S, the sum of the speeds.
func (s Speeds) Total() *lazy.Number {
	var sum float64
	for _, speed := range s {
		sum += speed
	}
	return lazy.Near(sum, len(s), func() *big.Rat { return exact.Sum(exact.Rats(s)) })
}

// Lambda returns λ, the largest ratio of the slower speeds' sum to a speed.
func (s Speeds) Lambda() *lazy.Number {
	var slower, lambda float64
	for _, speed := range slices.Backward(s) {
		lambda = max(lambda, slower/speed)
		slower += speed
	}
	return lazy.Near(lambda, len(s)+2, func() *big.Rat {
		slower, lambda := new(big.Rat), new(big.Rat)
		for _, speed := range slices.Backward(exact.Rats(s)) {
			lambda = exact.Max(lambda, exact.Quo(slower, speed))
			slower.Add(slower, speed)
		}
		return lambda
	})
}

// Supply returns S - λx: the least average rate at which the platform works
// while a pending job averages a speed of at most x.
func (s Speeds) Supply(x *lazy.Number) *lazy.Number {
	return s.Total().Sub(s.Lambda().Mul(x))
}
