package sim

import (
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// speedClasses groups the processors by speed. Class 0 is the fastest.
type speedClasses struct {
	ofRank  []int // the class that serves the k-th most urgent job
	exact   []*big.Rat
	slowest float64
	// proportions are the least whole numbers in the proportion of the speeds, and
	// whole are the same, or nil if they do not fit.
	proportions []*big.Int
	whole       []uint64
	// divisors are what a time is divided by when it is worked out from a job's
	// work, or carried from one class to another.
	divisors []*big.Int
}

func newSpeedClasses(platform mmsched.Platform) speedClasses {
	speeds := platform.Speeds()
	classes := speedClasses{slowest: speeds[0]}
	slices.Reverse(speeds)
	decimals := 0
	for rank, speed := range speeds {
		if rank == 0 || speed != speeds[rank-1] {
			classes.exact = append(classes.exact, exact.Rat(speed))
			_, exponent := exact.Decimal(speed)
			decimals = max(decimals, -exponent)
		}
		classes.ofRank = append(classes.ofRank, len(classes.exact)-1)
	}
	scale, common := new(big.Rat).SetInt(exact.Pow10(decimals)), new(big.Int)
	for _, speed := range classes.exact {
		proportion := exact.Mul(speed, scale).Num()
		classes.proportions = append(classes.proportions, proportion)
		common.GCD(nil, nil, common, proportion)
	}
	for _, proportion := range classes.proportions {
		classes.whole = append(classes.whole, proportion.Quo(proportion, common).Uint64())
	}
	if !classes.proportions[0].IsUint64() {
		classes.whole = nil
	}
	classes.divisors = append([]*big.Int{classes.exact[0].Num()}, classes.proportions...)
	return classes
}
