package mmsched

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// Platform is a uniform multiprocessor: one speed per processor, in any order.
type Platform []float64

// NamedPlatform is one platform of a list to choose from.
type NamedPlatform struct {
	Name     string
	Platform Platform
}

// Speeds returns a copy of the speeds, slowest first, which is the order of
// processors in every result.
func (p Platform) Speeds() []float64 {
	speeds := slices.Clone([]float64(p))
	slices.Sort(speeds)
	return speeds
}

// TotalSpeed returns S, the sum of the speeds, or 0 if p is not valid.
func (p Platform) TotalSpeed() float64 {
	if p.Validate() != nil {
		return 0
	}
	return exact.Nearest(exact.Sum(exact.Rats(p)))
}

// Lambda measures how alike the processors are. With speeds slowest first,
//
//	λ = max over j of (s_1 + … + s_{j-1}) / s_j
//
// It is m-1 on m identical processors and nears 0 as each speed dwarfs the one
// before (Funk, Goossens and Baruah, RTSS 2001). It is 0 if p is not valid.
func (p Platform) Lambda() float64 {
	if p.Validate() != nil {
		return 0
	}
	slower, lambda := new(big.Rat), new(big.Rat)
	for _, speed := range exact.Rats(p.Speeds()) {
		lambda = exact.Max(lambda, exact.Quo(slower, speed))
		slower.Add(slower, speed)
	}
	return exact.Nearest(lambda)
}

// Validate reports a platform without processors, and every speed that is not
// a number from 1e-30 to 1e30.
func (p Platform) Validate() error {
	if len(p) == 0 {
		return errors.New("the platform has no processors; give at least one speed")
	}
	var errs []error
	for i, speed := range p {
		if err := checkPositive("speed", speed); err != nil {
			errs = append(errs, fmt.Errorf("processor %d: %w", i+1, err))
		}
	}
	return errors.Join(errs...)
}
