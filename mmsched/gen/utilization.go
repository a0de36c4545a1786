package gen

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// Method is a way to split a total utilization among tasks. All three draw
// uniformly from the splits that they allow.
type Method string

const (
	// RandFixedSum respects the cap at any load, without discarding (Stafford,
	// 2006; for task sets, Emberson, Stafford and Davis, WATERS 2010).
	RandFixedSum Method = "randfixedsum"
	// UUniFast knows no cap, so on a multiprocessor it may draw a task that no
	// processor can serve (Bini and Buttazzo, Real-Time Systems, 2005).
	UUniFast Method = "uunifast"
	// UUniFastDiscard repeats UUniFast until no task is above the cap, and gives
	// up where that is too rare (Davis and Burns, RTSS 2009).
	UUniFastDiscard Method = "uunifast-discard"
)

const (
	maxTasks = 100_000
	// maxDraws bounds the random numbers that a method spends on discarded sets.
	maxDraws = 2_000_000
)

// Utilizations splits total among n tasks, none above limit. The zero Method is
// RandFixedSum; UUniFast ignores limit.
func Utilizations(rng *rand.Rand, method Method, n int, total, limit float64) ([]float64, error) {
	switch {
	case rng == nil:
		return nil, errNoRandomness
	case n < 1 || n > maxTasks:
		return nil, fmt.Errorf("gen: the number of tasks is %d; give 1 to %d", n, maxTasks)
	case !positive(total):
		return nil, fmt.Errorf("gen: the total utilization is %v; give a finite number above 0", total)
	case method == UUniFast:
		return uunifast(rng, make([]float64, n), total), nil
	case method != "" && method != RandFixedSum && method != UUniFastDiscard:
		return nil, fmt.Errorf("gen: unknown method %q; choose %s, %s or %s", string(method), RandFixedSum, UUniFast, UUniFastDiscard)
	case !positive(limit):
		return nil, fmt.Errorf("gen: the cap on a task's utilization is %v; give a finite number above 0", limit)
	}
	const rounding = 1e-12
	switch fill := total / limit / float64(n); {
	case fill > 1+rounding:
		return nil, fmt.Errorf("gen: %d tasks of utilization at most %v cannot add up to %.6g; use at least %.0f tasks or a lower load",
			n, limit, total, math.Ceil(total/limit*(1-rounding)))
	case fill > 1-rounding:
		return slices.Repeat([]float64{limit}, n), nil
	case method == UUniFastDiscard:
		return uunifastDiscard(rng, n, total, limit)
	}
	return randFixedSum(rng, n, total, limit)
}

func uunifast(rng *rand.Rand, shares []float64, total float64) []float64 {
	last := len(shares) - 1
	for i := range last {
		rest := total * math.Pow(rng.Float64(), 1/float64(last-i))
		shares[i], total = total-rest, rest
	}
	shares[last] = total
	return shares
}

func uunifastDiscard(rng *rand.Rand, n int, total, limit float64) ([]float64, error) {
	shares := make([]float64, n)
	for range maxDraws / n {
		if slices.Max(uunifast(rng, shares, total)) <= limit {
			return shares, nil
		}
	}
	return nil, fmt.Errorf("gen: %s discarded %d splits of %.6g among %d tasks of at most %v; use %s, which has the same distribution and discards nothing",
		UUniFastDiscard, maxDraws/n, total, n, limit, RandFixedSum)
}
