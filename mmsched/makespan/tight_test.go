package makespan

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

func TestReferenceGridFigures(t *testing.T) {
	type errorPercent struct{ least, mean, most float64 }
	jobs, figures := mmsched.Jobs(gridWork...), map[string]errorPercent{}
	eachGridPlatform(func(platform mmsched.Platform, share float64) {
		worst := must(Worst(t.Context(), jobs, platform, WorstOptions{}))
		if !worst.Optimal {
			t.Fatalf("on %v: %+v", platform, worst)
		}
		makespans := map[string]float64{"program": exact.Up(must(newInstance(jobs, platform)).relaxation(nil)[3])}
		for _, bound := range must(Compare(jobs, platform)).Bounds {
			makespans[bound.Name] = bound.Makespan
		}
		makespans["journal"] = min(makespans["fjp"], makespans["ms2"], makespans["ms3"])
		for name, makespan := range makespans {
			percent := 100 * (makespan/worst.Lower - 1)
			old, seen := figures[name]
			if !seen {
				old.least = percent
			}
			figures[name] = errorPercent{min(old.least, percent), old.mean + share*percent, max(old.most, percent)}
		}
	})
	for name, want := range map[string]errorPercent{"fjp": {0.02, 11.07, 32.96}, "journal": {0.02, 10.20, 22.89}, "program": {0, 0.27, 1.89}} {
		got := figures[name]
		if max(math.Abs(got.least-want.least), math.Abs(got.mean-want.mean), math.Abs(got.most-want.most)) > 0.005 {
			t.Errorf("%s errs by %+v %%, want %+v", name, got, want)
		}
	}
	tight := figures["tight"]
	if t.Logf("tight errs by %+v %%", tight); tight.least < 0 || tight.mean > 0.1 || tight.most > 1 {
		t.Error("want a mean of at most 0.1 % and a maximum of at most 1 %")
	}
}

func TestTightOnDegeneratePlatforms(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 0))
	for _, m := range []int{1, 2, mostForExactOptimum, mostForExactOptimum + 1, 64, mostForProgram + 1} {
		for name, speed := range map[string]func(j int) float64{
			"equal":           func(int) float64 { return 0.7 },
			"a million apart": func(j int) float64 { return math.Pow10(6 * (j % 2)) },
			"geometric":       func(j int) float64 { return math.Pow(1.4, float64(j)) },
			"extreme":         func(j int) float64 { return []float64{1e-30, 1e30}[j%2] },
		} {
			platform := make(mmsched.Platform, m)
			for j := range platform {
				platform[j] = speed(j)
			}
			work := draw(rand.New(rand.NewPCG(uint64(m), uint64(len(name)))), m+9)
			jobs := mmsched.Jobs(work...)
			tight, paper := must(Tight(jobs, platform)), must(FJP(jobs, platform))
			for range 3 {
				for j, step := range must(FTP(jobs, platform)).Steps {
					if tight[j] < step || tight[j] > paper[j] || !slices.IsSorted(tight) {
						t.Fatalf("%d %s speeds, step %d: %v is not between %v and %v", m, name, j+1, tight[j], step, paper[j])
					}
				}
				random.Shuffle(len(jobs), func(i, j int) { jobs[i], jobs[j] = jobs[j], jobs[i] })
			}
		}
	}
}

func TestClosedFormBoundsTheProgram(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 0))
	for range 200 {
		in := must(newInstance(mmsched.Jobs(draw(random, 1+random.IntN(12))...), draw(random, 1+random.IntN(8))))
		closed := in.lambdaBound()
		for j, optimum := range in.relaxation(nil) {
			if closed[j].Cmp(optimum) < 0 {
				t.Fatalf("%v on %v, step %d: %v is below %v", in.Work, in.Speeds, j+1, closed[j], optimum)
			}
		}
	}
}

func TestTightDoesNotDependOnUnits(t *testing.T) {
	scale := func(values []float64, factor float64) (scaled []float64) {
		for _, value := range values {
			scaled = append(scaled, exact.Nearest(exact.Mul(exact.Rat(value), exact.Rat(factor))))
		}
		return scaled
	}
	for seed := range uint64(60) {
		jobs, platform := randomInput(seed, 7+int(seed%8), 2+int(seed%3))
		want := must(Tight(jobs, platform))
		for _, factor := range []float64{0.001, 0.7} {
			if got := must(Tight(mmsched.Jobs(scale(workOf(jobs), factor)...), scale(platform, factor))); !slices.Equal(got, want) {
				t.Errorf("%v on %v, times %v: got %v, want %v", workOf(jobs), platform, factor, got, want)
			}
		}
	}
}

// Deadlines here are the finishing times of a schedule in which jobs need less
// than their work, which leaves the bound no room to spare.
func TestTightWithDeadlinesHoldsWhenTheyAreMet(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 0))
	lowered := 0
	for range 400 {
		work, speeds := draw(random, 1+random.IntN(8)), draw(random, 1+random.IntN(5))
		jobs := mmsched.Jobs(work...)
		for i := range work {
			work[i] /= float64(1 + random.IntN(4)/3)
		}
		steps, finishes := simulate(work, speeds)
		deadlines := make([]float64, len(speeds)) // so that every step has one
		for i, finish := range finishes {
			deadline := math.Inf(1)
			if random.IntN(4) > 0 {
				deadline = exact.Up(finish)
				jobs[i].Deadline = deadline
			}
			deadlines = append(deadlines, deadline)
		}
		slices.Sort(deadlines)
		got, plain := must(TightWithDeadlines(jobs, speeds)), must(Tight(jobs, speeds))
		for j, step := range roundUp(steps) {
			limit := min(plain[j], deadlines[len(jobs)+j])
			if got[j] < step || got[j] > limit {
				t.Fatalf("%v on %v, step %d: %v is not between %v and %v", jobs, speeds, j+1, got[j], step, limit)
			}
			if got[j] < limit {
				lowered++
			}
		}
	}
	if lowered == 0 {
		t.Error("a deadline never lowered another step")
	}
}

func BenchmarkTight(b *testing.B) {
	for _, size := range [][2]int{{10, 4}, {30, 8}, {1000, 8}, {1000, 64}} {
		jobs, platform := randomInput(1, size[0], size[1])
		b.Run(fmt.Sprintf("%dOn%d", size[0], size[1]), func(b *testing.B) {
			for b.Loop() {
				must(Tight(jobs, platform))
			}
		})
	}
}
