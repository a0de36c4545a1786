package makespan

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestWorkedExamples(t *testing.T) {
	for _, c := range []struct {
		speeds, work, ftp, fjp []float64
		program, worst         float64
	}{
		{[]float64{1, 1}, []float64{2, 3, 5, 7}, []float64{7, 10}, []float64{8.5, 12}, 12, 12},
		{[]float64{1, 2}, []float64{4, 4, 16, 22}, []float64{10.5, 17.75}, []float64{15.333333, 19}, 19, 19},
		{[]float64{1, 2, 10}, []float64{50, 80, 99}, []float64{5, 12, 20}, []float64{17.615385, 18.762821, 20.515385}, 20.146154, 20},
		{[]float64{1, 2, 100}, []float64{10, 10, 100}, []float64{0.1, 0.198, 1.19504}, []float64{1.165049, 1.175519, 1.195146}, 1.195087, 1.19504},
		// Fewer jobs than processors: only the two fastest count.
		{[]float64{2, 0.5, 1, 0.1}, []float64{4, 8}, []float64{0, 0, 2, 5}, []float64{0, 0, 4, 5.333333}, 5, 5},
	} {
		jobs := mmsched.Jobs(c.work...)
		if got := must(FTP(jobs, c.speeds)).Steps; !slices.Equal(got, c.ftp) {
			t.Errorf("%v: Theorem 1 gives %v", c, got)
		}
		if got := must(FJP(jobs, c.speeds)); !slices.EqualFunc(got, c.fjp, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
			t.Errorf("%v: Theorem 2 gives %v", c, got)
		}
		if got := Steps(roundUp(must(newInstance(jobs, c.speeds)).relaxation(nil))).Makespan(); got > c.program+1e-6 || got < c.worst {
			t.Errorf("%v: the linear program gives %v", c, got)
		}
		if got := must(Tight(jobs, c.speeds)).Makespan(); got != c.worst {
			t.Errorf("%v: Tight gives %v", c, got)
		}
		if got := must(Worst(t.Context(), jobs, c.speeds, WorstOptions{})); got.Lower != c.worst || !got.Optimal {
			t.Errorf("%v: Worst gives %+v", c, got)
		}
	}
}

func TestCompareByName(t *testing.T) {
	for _, c := range []struct {
		speeds, work []float64
		want         map[string]float64
	}{
		{[]float64{2, 2}, []float64{2, 3, 5, 7}, map[string]float64{"lower": 4.25, "preemptive": 4.25, "identical": 6, "naive": 6, "ms2": 6}},
		{[]float64{1, 1}, []float64{2, 7}, map[string]float64{"lower": 4.5, "preemptive": 7, "identical": 7}},
		{[]float64{1, 2, 4}, []float64{8, 2}, map[string]float64{"preemptive": 2, "naive": 4, "ms2": 2.25 + 1.0/6, "ms3": 2 + 1.0/6 + 2.0/9}},
		{[]float64{1, 2}, nil, map[string]float64{"preemptive": 0, "tight": 0, "naive": 0, "ms3": 0}},
	} {
		comparison := must(Compare(mmsched.Jobs(c.work...), c.speeds))
		for name, want := range c.want {
			if got, ok := comparison.Bound(name); !ok || !near(got.Makespan, want, 1e-15) {
				t.Errorf("%v on %v: %s is %v, want %v", c.work, c.speeds, name, got.Makespan, want)
			}
		}
		if _, ok := comparison.Bound("identical"); ok != (c.speeds[0] == c.speeds[1]) {
			t.Errorf("on %v: the identical bound is present: %v", c.speeds, ok)
		}
		if table := comparison.Frame(); table.Err() != nil || table.Len() != len(comparison.Bounds) || len(table.Names()) != 2+len(c.speeds) {
			t.Errorf("on %v: the frame is\n%v", c.speeds, table)
		}
	}
}

func TestEveryBoundIsOfItsKind(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 0))
	exceeded := false
	for range 300 {
		work, speeds := draw(random, 1+random.IntN(12)), draw(random, 1+random.IntN(6))
		comparison := must(Compare(mmsched.Jobs(work...), speeds))
		full, _ := simulate(work, speeds)
		less := slices.Clone(work)
		less[random.IntN(len(less))] /= 2
		random.Shuffle(len(less), func(i, j int) { less[i], less[j] = less[j], less[i] })
		shortened, _ := simulate(less, speeds)
		for _, bound := range comparison.Bounds {
			steps := bound.Steps
			if steps == nil {
				steps = Steps{bound.Makespan}
			}
			for j, step := range steps {
				at := len(speeds) - len(steps) + j
				actual := roundUp([]*big.Rat{full[at], shortened[at]})
				if bound.Kind == UpperBound && step < slices.Max(actual) || bound.Kind == LowerBound && step > actual[0] {
					t.Fatalf("%v on %v: %+v, but step %d is %v", work, speeds, bound, at+1, actual)
				}
				exceeded = exceeded || bound.Kind == Unsafe && step < actual[0]
			}
		}
	}
	if !exceeded {
		t.Error("no order exceeded the unsafe bound, so these inputs are too easy")
	}
}

func TestBadInputIsNamed(t *testing.T) {
	good := mmsched.Jobs(1, 2)
	for _, c := range []struct {
		jobs     []mmsched.Job
		platform mmsched.Platform
		want     string
	}{
		{good, nil, "no processors"},
		{good, mmsched.Platform{1, 0}, "processor 2: speed is 0"},
		{good, mmsched.Platform{math.NaN()}, "speed is NaN"},
		{mmsched.Jobs(1, -2), mmsched.Platform{1}, "job J2: work is -2"},
		{[]mmsched.Job{{Work: math.Inf(1)}}, mmsched.Platform{1}, "job J1: work is +Inf"},
		{[]mmsched.Job{{Name: "late", Work: 1, Release: 3}}, mmsched.Platform{1}, "job late: release is 3"},
	} {
		var errs [7]error
		_, errs[0] = FTP(c.jobs, c.platform)
		_, errs[1] = FJP(c.jobs, c.platform)
		_, errs[2] = Tight(c.jobs, c.platform)
		_, errs[3] = TightWithDeadlines(c.jobs, c.platform)
		_, errs[4] = Compare(c.jobs, c.platform)
		_, errs[5] = Worst(t.Context(), c.jobs, c.platform, WorstOptions{})
		_, errs[6] = Distribution(t.Context(), c.jobs, c.platform, DistributionOptions{})
		for i, err := range errs {
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("call %d: got %v, want %q", i, err, c.want)
			}
		}
	}
}
