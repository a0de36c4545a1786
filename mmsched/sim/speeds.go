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
	// divisors are the least whole numbers in the proportion of the speeds, and
	// whole are the same unless one does not fit, when it is nil.
	divisors []*big.Int
	whole    []uint64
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
		divisor := exact.Mul(speed, scale).Num()
		classes.divisors = append(classes.divisors, divisor)
		common.GCD(nil, nil, common, divisor)
	}
	for _, divisor := range classes.divisors {
		classes.whole = append(classes.whole, divisor.Quo(divisor, common).Uint64())
	}
	if !classes.divisors[0].IsUint64() {
		classes.whole = nil
	}
	return classes
}
