package gen

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"
)

// critical is Kolmogorov's distance × √n at a significance of 0.001.
const critical = 1.95

func checkDistribution(t *testing.T, what string, sample []float64, cdf func(float64) float64) {
	t.Helper()
	slices.Sort(sample)
	n, distance := float64(len(sample)), 0.0
	for i, x := range sample {
		distance = max(distance, math.Abs(cdf(x)-(float64(i)+0.5)/n))
	}
	if limit := critical / math.Sqrt(n); !(distance <= limit) {
		t.Errorf("%s: Kolmogorov distance %.4f is above %.4f", what, distance, limit)
	}
}

// irwinHall is the probability that n uniform numbers add up to at most x.
func irwinHall(n int, x float64) float64 {
	var sum float64
	for k := 0; k <= n && float64(k) < x; k++ {
		sum += math.Pow(-1, float64(k)) * float64(combin.Binomial(n, k)) * math.Pow(x-float64(k), float64(n))
	}
	return sum / math.Gamma(float64(n+1))
}

// drawSplits returns one number from each of many splits, which it checks.
func drawSplits(t *testing.T, draws int, method Method, n int, total, limit float64, pick func([]float64) float64) []float64 {
	t.Helper()
	rng, picked := Seed(uint64(len(method))), make([]float64, draws)
	for i := range picked {
		shares, err := Utilizations(rng, method, n, total, limit)
		if err != nil {
			t.Fatal(err)
		}
		if !(math.Abs(floats.Sum(shares)-total) <= 1e-9*total) || slices.Min(shares) < 0 || slices.Max(shares) > limit {
			t.Fatalf("%s split %v into %v with the cap %v", method, total, shares, limit)
		}
		picked[i] = pick(shares)
	}
	return picked
}

func TestUUniFastGivesEachTaskABetaShare(t *testing.T) {
	for task := range 5 {
		sample := drawSplits(t, 5000, UUniFast, 5, 3, 3, func(u []float64) float64 { return u[task] })
		checkDistribution(t, fmt.Sprint("task ", task), sample, func(u float64) float64 { return 1 - math.Pow(1-u/3, 4) })
	}
}

func TestCappedMethodsHaveTheExactMarginal(t *testing.T) {
	const limit = 2.5
	for _, c := range []struct {
		method Method
		n      int
		sum    float64
	}{
		{RandFixedSum, 2, 1}, {RandFixedSum, 3, 0.4}, {RandFixedSum, 5, 2}, {RandFixedSum, 6, 3.3}, {RandFixedSum, 8, 7.5},
		{UUniFastDiscard, 5, 2}, {UUniFastDiscard, 6, 3.3},
	} {
		for _, task := range []int{0, c.n - 1} {
			sample := drawSplits(t, 5000, c.method, c.n, c.sum*limit, limit, func(u []float64) float64 { return u[task] / limit })
			checkDistribution(t, fmt.Sprint(c, task), sample, func(u float64) float64 {
				all := irwinHall(c.n-1, c.sum)
				return (all - irwinHall(c.n-1, c.sum-u)) / (all - irwinHall(c.n-1, c.sum-1))
			})
		}
	}
}

// The largest share depends on the joint distribution. With 3,000 tasks it also
// shows volumes that have underflowed.
func TestRandFixedSumAgreesWithDiscarding(t *testing.T) {
	for _, c := range []struct {
		draws, n int
		total    float64
	}{{5000, 7, 3.2}, {100, 3000, 20}} {
		direct := drawSplits(t, c.draws, RandFixedSum, c.n, c.total, 1, slices.Max)
		discarded := drawSplits(t, c.draws, UUniFastDiscard, c.n, c.total, 1, slices.Max)
		slices.Sort(direct)
		slices.Sort(discarded)
		if distance := stat.KolmogorovSmirnov(direct, nil, discarded, nil); distance > critical*math.Sqrt(2/float64(c.draws)) {
			t.Errorf("%d tasks: the largest shares are at Kolmogorov distance %.4f", c.n, distance)
		}
	}
}

func TestTheOnlySplitIsFound(t *testing.T) {
	for _, method := range []Method{RandFixedSum, UUniFastDiscard} {
		if got, err := Utilizations(Seed(1), method, 3, 0.1+0.2, 0.1); err != nil || !slices.Equal(got, []float64{0.1, 0.1, 0.1}) {
			t.Errorf("%s: three tasks at the cap: got %v, %v", method, got, err)
		}
		if got, err := Utilizations(Seed(1), method, 1, 0.5, 1); err != nil || !slices.Equal(got, []float64{0.5}) {
			t.Errorf("%s: one task: got %v, %v", method, got, err)
		}
	}
}
