package makespan

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mmsched/toolkit/mmsched"
)

// checkOrder requires that the result is an order of the jobs and reaches Lower.
func checkOrder(t *testing.T, work, speeds []float64, worst WorstOrder) {
	t.Helper()
	order := workOf(worst.Jobs)
	if !slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(work))) {
		t.Fatalf("%v is not an order of %v", order, work)
	}
	if reached := must(FTP(worst.Jobs, speeds)).Steps[worst.Step-1]; reached != worst.Lower {
		t.Fatalf("%v on %v reaches %v, not %v", order, speeds, reached, worst.Lower)
	}
	if worst.Lower > worst.Upper || worst.Optimal != (worst.Lower == worst.Upper) {
		t.Fatalf("%v on %v: inconsistent result %+v", work, speeds, worst)
	}
}

func TestWorstEqualsExactSimulationOfEveryOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		work, speeds := draw(random, random.IntN(6)), draw(random, 1+random.IntN(5))
		tight := must(Tight(mmsched.Jobs(work...), speeds))
		for j, want := range exactLatestSteps(work, speeds) {
			worst := must(Worst(t.Context(), mmsched.Jobs(work...), speeds, WorstOptions{Step: j + 1}))
			checkOrder(t, work, speeds, worst)
			if !worst.Optimal || worst.Lower != want || tight[j] < want {
				t.Fatalf("%v on %v, step %d: got %+v and tight %v, want %v", work, speeds, j+1, worst, tight[j], want)
			}
		}
	}
}

func TestWorstEqualsPlainEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	proven, steps := 0, 0
	for range 25 {
		work, speeds := draw(random, 7+random.IntN(3)), draw(random, 2+random.IntN(7))
		tight := must(Tight(mmsched.Jobs(work...), speeds))
		for j, want := range latestSteps(work, speeds) {
			for _, budget := range []int{20, 5000} {
				worst := must(Worst(t.Context(), mmsched.Jobs(work...), speeds, WorstOptions{Step: j + 1, Budget: budget}))
				checkOrder(t, work, speeds, worst)
				if worst.Lower > want*(1+1e-9) || worst.Upper < want*(1-1e-9) || worst.Upper > tight[j] {
					t.Fatalf("%v on %v, step %d: got %+v and tight %v, want %v", work, speeds, j+1, worst, tight[j], want)
				}
				if budget > 20 && worst.Optimal {
					proven++
				}
			}
			steps++
		}
	}
	if proven < steps*3/4 {
		t.Errorf("only %d of %d steps were proven", proven, steps)
	}
}

func TestWorstDoesNotDependOnWorkers(t *testing.T) {
	for _, c := range []struct {
		n, step  int
		platform mmsched.Platform
	}{
		{13, 0, mmsched.Platform{1, 1, 2, 2}},
		{14, 2, mmsched.Platform{7, 8, 9, 10}},
		{30, 0, mmsched.Platform{1, 1, 1, 1, 1, 1, 1, 1}},
		{300, 0, mmsched.Platform{1, 2, 3}},
	} {
		jobs, _ := randomInput(2, c.n, 0)
		search := func(workers int) WorstOrder {
			return must(Worst(t.Context(), jobs, c.platform, WorstOptions{Step: c.step, Budget: 30_000, Workers: workers}))
		}
		want := search(1)
		checkOrder(t, workOf(jobs), c.platform, want)
		for _, workers := range []int{2, 7} {
			if got := search(workers); !reflect.DeepEqual(got, want) {
				t.Errorf("%d workers give %+v, one gives %+v", workers, got, want)
			}
		}
	}
}

func TestWorstWithinBudget(t *testing.T) {
	for seed := range uint64(4) {
		jobs, platform := randomInput(seed, 30, 8)
		if worst := must(Worst(t.Context(), jobs, platform, WorstOptions{Budget: 20_000})); worst.Upper > 1.01*worst.Lower {
			t.Errorf("30 jobs on %v: %s", platform, worst.Summary())
		}
	}
	jobs, _ := randomInput(1, 13, 0)
	if worst := must(Worst(t.Context(), jobs, mmsched.Platform{1, 2, 3, 4}, WorstOptions{})); !worst.Optimal {
		t.Errorf("13 jobs: %s", worst.Summary())
	}
	equal := mmsched.Jobs(slices.Repeat([]float64{0.3}, 1000)...)
	if worst := must(Worst(t.Context(), equal, mmsched.Platform{1, 2, 3}, WorstOptions{Step: 2, Budget: 1})); !worst.Optimal {
		t.Errorf("equal jobs: %s", worst.Summary())
	}
}

func TestWorstStopsWithWhatItHas(t *testing.T) {
	jobs, platform := randomInput(3, 40, 8)
	checkOrder(t, workOf(jobs), platform, must(Worst(t.Context(), jobs, platform, WorstOptions{Timeout: time.Nanosecond})))

	ctx, cancel := context.WithCancel(t.Context())
	var shares []float64
	worst, err := Worst(ctx, jobs, platform, WorstOptions{Timeout: time.Hour, Progress: func(done, total int) {
		if shares = append(shares, float64(done)/float64(total)); len(shares) == 3 {
			cancel()
		}
	}})
	checkOrder(t, workOf(jobs), platform, worst)
	if !errors.Is(err, context.Canceled) || worst.Optimal || len(shares) != 4 || !slices.IsSorted(shares) || shares[3] != 1 {
		t.Errorf("got %v after progress %v: %s", err, shares, worst.Summary())
	}
}

func TestBadWorstOptionsAreNamed(t *testing.T) {
	_, err := Worst(t.Context(), mmsched.Jobs(1, 2), mmsched.Platform{1, 2}, WorstOptions{Step: 3, Timeout: -time.Second, Budget: -1, Workers: -2})
	for _, want := range []string{"step is 3", "timeout is -1s", "budget is -1", "workers is -2"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// BenchmarkGrid finds the worst makespan of all 1,001 platforms on one core.
func BenchmarkGrid(b *testing.B) {
	b.Run("search", func(b *testing.B) {
		for b.Loop() {
			eachGridPlatform(func(platform mmsched.Platform, _ float64) {
				must(Worst(b.Context(), mmsched.Jobs(gridWork...), platform, WorstOptions{Workers: 1}))
			})
		}
	})
	b.Run("enumeration", func(b *testing.B) {
		for b.Loop() {
			eachGridPlatform(func(platform mmsched.Platform, _ float64) {
				worst := 0.0
				enumerate(gridWork, platform, func(_, steps []float64) { worst = max(worst, steps[3]) })
			})
		}
	})
}

// BenchmarkWorst gives ten random inputs of each size a time limit, on every core.
func BenchmarkWorst(b *testing.B) {
	for _, c := range []struct {
		n, m    int
		timeout time.Duration
	}{{13, 4, 10 * time.Second}, {18, 4, 10 * time.Second}, {30, 8, time.Second}} {
		b.Run(fmt.Sprintf("%dOn%d", c.n, c.m), func(b *testing.B) {
			var proven, gap float64
			for b.Loop() {
				proven = 0
				for seed := range uint64(10) {
					jobs, platform := randomInput(seed, c.n, c.m)
					worst := must(Worst(b.Context(), jobs, platform, WorstOptions{Timeout: c.timeout}))
					if gap = max(gap, 100*(worst.Upper/worst.Lower-1)); worst.Optimal {
						proven++
					}
				}
			}
			b.ReportMetric(proven, "proven-of-10")
			b.ReportMetric(gap, "widest-gap-%")
		})
	}
}
