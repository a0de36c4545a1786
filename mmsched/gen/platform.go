package gen

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
)

const maxProcessors = 4096

func checkProcessors(processors int) error {
	if processors < 1 || processors > maxProcessors {
		return fmt.Errorf("gen: the number of processors is %d; give 1 to %d", processors, maxProcessors)
	}
	return nil
}

// Platform draws a platform whose slowest speed is 1 and whose fastest is ratio,
// with the others log-uniform in between. Speeds are slowest first.
func Platform(rng *rand.Rand, processors int, ratio float64) (mmsched.Platform, error) {
	const maxRatio = 1e30
	if err := checkProcessors(processors); err != nil {
		return nil, err
	}
	switch {
	case rng == nil:
		return nil, errNoRandomness
	case !(ratio >= 1 && ratio <= maxRatio):
		return nil, fmt.Errorf("gen: the ratio of the fastest speed to the slowest is %v; give 1 to %v", ratio, maxRatio)
	case processors == 1 && ratio != 1:
		return nil, fmt.Errorf("gen: one processor cannot have the speed ratio %v; give the ratio 1 or more processors", ratio)
	}
	platform := make(mmsched.Platform, processors)
	platform[0], platform[processors-1] = 1, ratio
	for i := 1; i < processors-1; i++ {
		platform[i] = min(shorten(logUniform(rng, 1, ratio), math.Round), ratio)
	}
	slices.Sort(platform)
	return platform, nil
}

// Geometric returns the platform with the given λ, to five digits, on which the
// fastest speed is 1 and each other is the same fraction q of the next:
//
//	λ = q + q² + … + q^(processors-1)
//
// λ = processors-1 gives identical processors. Speeds are slowest first.
func Geometric(processors int, lambda float64) (mmsched.Platform, error) {
	if err := checkProcessors(processors); err != nil {
		return nil, err
	}
	switch most := float64(processors - 1); {
	case lambda == most:
		return slices.Repeat(mmsched.Platform{1}, processors), nil
	case processors == 1:
		return nil, fmt.Errorf("gen: lambda is %v, but on one processor it is 0; use more processors", lambda)
	case !(lambda > 0 && lambda < most):
		return nil, fmt.Errorf("gen: lambda is %v; on %d processors give a number above 0 and at most %v", lambda, processors, most)
	}
	low, high := 0.0, min(lambda, 1)
	for range 64 {
		q, sum := (low+high)/2, 0.0
		for range processors - 1 {
			sum = q * (1 + sum)
		}
		if sum < lambda {
			low = q
		} else {
			high = q
		}
	}
	platform := make(mmsched.Platform, processors)
	for i := range platform {
		platform[i] = shorten(math.Pow(high, float64(processors-1-i)), math.Round)
	}
	if platform.Validate() != nil {
		return nil, fmt.Errorf("gen: lambda %v on %d processors makes the slowest speed vanish; raise lambda or use fewer processors", lambda, processors)
	}
	return platform, nil
}
