package makespan

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// simulate applies the work-conserving rules event by event in exact fractions:
// the most urgent unfinished job runs on the fastest processor, and so on. It
// knows nothing of Theorem 1.
func simulate(work, speeds []float64) (steps, finishes []*big.Rat) {
	fastest := exact.Rats(slices.Sorted(slices.Values(speeds)))
	slices.Reverse(fastest)
	left, now := exact.Rats(work), new(big.Rat)
	finishes = make([]*big.Rat, len(work))
	for {
		var running []int
		var next *big.Rat
		for job := range left {
			if finishes[job] == nil && len(running) < len(fastest) {
				if length := exact.Quo(left[job], fastest[len(running)]); next == nil || length.Cmp(next) < 0 {
					next = length
				}
				running = append(running, job)
			}
		}
		for len(steps) < len(fastest)-len(running) {
			steps = append(steps, now)
		}
		if next == nil {
			return steps, finishes
		}
		now = exact.Add(now, next)
		for rank, job := range running {
			if left[job] = exact.Sub(left[job], exact.Mul(next, fastest[rank])); left[job].Sign() == 0 {
				finishes[job] = now
			}
		}
	}
}

func roundUp(values []*big.Rat) []float64 {
	var rounded []float64
	for _, value := range values {
		rounded = append(rounded, exact.Up(value))
	}
	return rounded
}

// enumerate is plain enumeration with shared prefixes, in floating point and by
// the paper's own recurrence. It calls visit with every order and its steps.
func enumerate(work, speeds []float64, visit func(order, steps []float64)) {
	n, m := len(work), len(speeds)
	speeds, order := slices.Sorted(slices.Values(speeds)), slices.Clone(work)
	prefixes := make([]float64, (n+1)*m)
	var place func(at int)
	place = func(at int) {
		before := prefixes[at*m:][:m]
		if at == n {
			visit(order, before)
			return
		}
		after := prefixes[(at+1)*m:][:m]
		for i := at; i < n; i++ {
			order[at], order[i] = order[i], order[at]
			left, j := order[at], 0
			for ; j+1 < m && left >= (before[j+1]-before[j])*speeds[j]; j++ {
				left -= (before[j+1] - before[j]) * speeds[j]
				after[j] = before[j+1]
			}
			after[j] = before[j] + left/speeds[j]
			for j++; j < m; j++ {
				after[j] = before[j]
			}
			place(at + 1)
			order[at], order[i] = order[i], order[at]
		}
	}
	place(0)
}

// latestSteps returns each step's maximum over all orders, in floating point.
func latestSteps(work, speeds []float64) []float64 {
	latest := make([]float64, len(speeds))
	enumerate(work, speeds, func(_, steps []float64) {
		for j, step := range steps {
			if step > latest[j] {
				latest[j] = step
			}
		}
	})
	return latest
}

// exactLatestSteps simulates every order.
func exactLatestSteps(work, speeds []float64) []float64 {
	latest := make([]float64, len(speeds))
	enumerate(work, speeds, func(order, _ []float64) {
		steps, _ := simulate(order, speeds)
		for j, step := range roundUp(steps) {
			latest[j] = max(latest[j], step)
		}
	})
	return latest
}

// draw returns n numbers in one of several styles: full of ties, short decimals,
// full precision, nearly equal, or a million apart.
func draw(random *rand.Rand, n int) []float64 {
	style, values := random.IntN(7), make([]float64, n)
	for i := range values {
		values[i] = [...]float64{
			float64(1 + random.IntN(3)),
			float64(1+random.IntN(30)) / 10,
			float64(1 + random.IntN(1000)),
			0.05 + random.Float64(),
			1 + float64(random.IntN(4))*0x1p-52,
			float64(1+random.IntN(3)) * math.Pow10(3*random.IntN(3)),
			3,
		}[style]
	}
	return values
}

// randomInput draws whole work from 100 to 4999 and whole speeds from 1 to 101.
func randomInput(seed uint64, n, m int) ([]mmsched.Job, mmsched.Platform) {
	random := rand.New(rand.NewPCG(seed, 0))
	work, platform := make([]float64, n), make(mmsched.Platform, m)
	for i := range work {
		work[i] = float64(100 + random.IntN(4900))
	}
	for j := range platform {
		platform[j] = float64(1 + random.IntN(101))
	}
	return mmsched.Jobs(work...), platform
}

func workOf(jobs []mmsched.Job) []float64 {
	work := make([]float64, len(jobs))
	for i, job := range jobs {
		work[i] = job.Work
	}
	return work
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance*max(a, b) }

// gridWork is the jobs of the reference grid.
var gridWork = []float64{878, 1230, 1232, 1378, 1668, 2228, 3612, 3896, 3964, 4672}

// eachGridPlatform visits the distinct platforms of four speeds from 1, 11, …,
// 101, with the share of all tuples that each stands for.
func eachGridPlatform(visit func(platform mmsched.Platform, share float64)) {
	var extend func(platform mmsched.Platform, from, tuples, run float64)
	extend = func(platform mmsched.Platform, from, tuples, run float64) {
		if len(platform) == 4 {
			visit(platform, tuples/14641)
			return
		}
		for speed := from; speed <= 101; speed, run = speed+10, 0 {
			extend(append(platform, speed), speed, tuples/(run+1), run+1)
		}
	}
	extend(nil, 1, 24, 0)
}
