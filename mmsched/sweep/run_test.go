package sweep_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func TestWorkersDoNotChangeTheResult(t *testing.T) {
	want := text(must(sweep.Run(t.Context(), coins(10_001), sweep.Options{Workers: 1})))
	for _, workers := range []int{0, 2, 7, 1 << 30} {
		wantText(t, fmt.Sprint(workers, " workers"), text(must(sweep.Run(t.Context(), coins(10_001), sweep.Options{Workers: workers}))), want)
	}
}

func sizes(t *testing.T, experiment sweep.Experiment, keep func(frame.Row) bool) []float64 {
	t.Helper()
	result := must(sweep.Run(t.Context(), experiment, sweep.Options{KeepSamples: true}))
	return must(must(result.Samples()).Filter(keep).Floats("size"))
}

func TestASampleDependsOnItsSeedAndPlaceAlone(t *testing.T) {
	small := sweep.Experiment{Grid: sweep.Grid{sweep.Vary("bias", 0.5), sweep.Vary("n", 2)}, Samples: 3, Seed: 7, Measure: toss}
	large := sweep.Experiment{Grid: sweep.Grid{sweep.Vary("n", 1, 2), sweep.Steps("bias", 0.1, 0.9, 0.1)}, Samples: 50, Seed: 7, Measure: toss}
	shared := func(row frame.Row) bool {
		return row.Float("bias") == 0.5 && row.Int("n") == 2 && row.Int("sample") < 3
	}
	want := sizes(t, small, shared)
	if got := sizes(t, large, shared); len(want) != 3 || !slices.Equal(got, want) {
		t.Errorf("in a larger grid the samples are %v, want %v", got, want)
	}
	alone := must(must(must(large.Replay(t.Context(), 13, 2)).Samples()).Floats("size"))
	if !slices.Equal(alone, want[2:]) {
		t.Errorf("alone, the sample is %v, want %v", alone, want[2:])
	}
	everything := func(frame.Row) bool { return true }
	all := sizes(t, large, everything)
	large.Seed++
	all = append(all, sizes(t, large, everything)...)
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(all)))); distinct != 2*18*50 {
		t.Errorf("two seeds give %d distinct samples, want %d", distinct, 2*18*50)
	}
}

func TestAFailedSampleIsNamedAndTheRestKept(t *testing.T) {
	experiment := coins(100)
	experiment.Measure = func(s *sweep.Sample) error {
		s.Accept("reached", true)
		switch {
		case s.Point == 1 && s.Index == 42:
			_ = []int{}[s.Index]
		case s.Point == 0 && s.Index == 3:
			return errors.New("out of luck")
		}
		return nil
	}
	result, err := sweep.Run(t.Context(), experiment, sweep.Options{})
	wantError(t, err, "2 of 200 samples failed", "point 0, sample 3 (bias=0.25): out of luck",
		"point 1, sample 42 (bias=0.5): panic: runtime error: index out of range", "(run_test.go:")
	if !errors.Is(err, sweep.ErrSamplesFailed) {
		t.Errorf("%v is not ErrSamplesFailed", err)
	}
	wantText(t, "kept", csv(result.Frame().Select("samples", "accepted")), "samples,accepted\n99,99\n99,99\n")
	wantText(t, "failures", csv(result.Failures().Drop("error")), "bias,point,sample\n0.25,0,3\n0.5,1,42\n")
	wantText(t, "summary", result.Summary(), "100 samples at each of 2 points, of which 2 failed.")
}

func TestMisuseFailsTheSample(t *testing.T) {
	for want, misuse := range map[string]func(*sweep.Sample){
		`there is no axis "lode"; the axes are ["load" "name"]`: func(s *sweep.Sample) { s.Float("lode") },
		"0.5, which is not a whole number":                      func(s *sweep.Sample) { s.Int("load") },
		"a, which is not a number":                              func(s *sweep.Sample) { s.Float("name") },
		"of type string, not bool":                              func(s *sweep.Sample) { sweep.Value[bool](s, "name") },
		`"x" is +Inf`:                                           func(s *sweep.Sample) { s.Record("x", math.Inf(1)) },
		`"x" is given twice`:                                    func(s *sweep.Sample) { s.Accept("x", true); s.Accept("x", true) },
		`a series is named ""`:                                  func(s *sweep.Sample) { s.Accept("", true) },
		"ended its goroutine":                                   func(*sweep.Sample) { runtime.Goexit() },
	} {
		_, err := sweep.Run(t.Context(), sweep.Experiment{
			Grid:    sweep.Grid{sweep.Vary("load", 0.5), sweep.Vary("name", "a")},
			Measure: func(s *sweep.Sample) error { misuse(s); return nil },
		}, sweep.Options{})
		wantError(t, err, want)
	}
}

func TestBadExperiments(t *testing.T) {
	on := func(axes ...sweep.Axis) sweep.Experiment { return sweep.Experiment{Grid: axes, Measure: toss} }
	for want, experiment := range map[string]sweep.Experiment{
		"set Measure":             {},
		"number of samples is -1": coins(-1),
		"give 1 to":               coins(math.MaxInt),
		"has no name":             on(sweep.Axis{}),
		"has no values":           on(sweep.Vary[int]("n")),
		"the value NaN":           on(sweep.Vary("x", math.NaN())),
		"the value 2 twice":       on(sweep.Vary("n", 2, 2)),
		"two axes are named":      on(sweep.Vary("n", 1), sweep.Vary("n", 2)),
		`a column "ratio"`:        on(sweep.Vary("ratio", 1)),
		"in steps of 0":           on(sweep.Steps("x", 0, 1, 0)),
		"from 0 to +Inf":          on(sweep.Steps("x", 0, math.Inf(1), 1)),
		"take a longer step":      on(sweep.Steps("x", 0, 1, 1e-12)),
		"over 1000000 points":     on(sweep.Steps("x", 0, 2000, 1), sweep.Steps("y", 0, 2000, 1)),
		"2 values and 1 names":    on(sweep.Vary("n", 1, 2).Named("one")),
		"print as addresses":      on(sweep.Vary("f", math.Sqrt)),
	} {
		_, err := sweep.Run(t.Context(), experiment, sweep.Options{})
		wantError(t, err, want)
	}
	for want, options := range map[string]sweep.Options{
		"workers is -1":        {Workers: -1},
		"Slurm needs a folder": {Slurm: &sweep.Slurm{}},
		"-2 shards":            {Dir: t.TempDir(), Slurm: &sweep.Slurm{Shards: -2}},
		`"gpu" is not a flag`:  {Dir: t.TempDir(), Slurm: &sweep.Slurm{Flags: []string{"gpu"}}},
	} {
		_, err := sweep.Run(t.Context(), coins(1), options)
		wantError(t, err, want)
	}
	_, err := coins(1).Replay(t.Context(), 2, 0)
	wantError(t, err, "the grid has 2 points")
}

func TestProgressRisesToTheTotal(t *testing.T) {
	var seen []int
	must(sweep.Run(t.Context(), coins(5000), sweep.Options{Progress: func(done, total int) { seen = append(seen, done*10_000/total) }}))
	if !slices.IsSorted(seen) || len(seen) < 100 || seen[0] != 0 || seen[len(seen)-1] != 10_000 {
		t.Errorf("progress went %v", seen)
	}
}

func TestCancellingStopsWithinABlock(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	experiment := coins(math.MaxInt32 / 8)
	experiment.Measure = func(*sweep.Sample) error { cancel(); return nil }
	result, err := sweep.Run(ctx, experiment, sweep.Options{})
	if !errors.Is(err, context.Canceled) || result.Frame().Len() != 0 {
		t.Errorf("got %v and the error %v", result.Frame(), err)
	}
}

func TestMemoryDoesNotGrowWithTheSamples(t *testing.T) {
	allocated := func(samples int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		must(sweep.Run(t.Context(), coins(samples), sweep.Options{Workers: 2}))
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(2048), allocated(204_800); many > few+1<<20 {
		t.Errorf("a hundred times the samples allocate %d bytes, against %d", many, few)
	}
}

func TestAxesKeepTheirTypes(t *testing.T) {
	result := must(sweep.Run(t.Context(), sweep.Experiment{
		Grid: sweep.Grid{sweep.Vary("n", 3), sweep.Vary("on", true), sweep.Vary("f", math.Sqrt).Named("root"), sweep.Steps("x", 0.1, 0.35, 0.1)},
		Measure: func(s *sweep.Sample) error {
			s.Record("y", sweep.Value[func(float64) float64](s, "f")(float64(3*s.Int("n"))))
			return nil
		},
	}, sweep.Options{}))
	rows := result.Frame().Select("n", "on", "f", "x", "mean").Maps()
	got := fmt.Sprintf("%d rows, the last %#v", len(rows), rows[len(rows)-1])
	wantText(t, "rows", got, `3 rows, the last map[string]interface {}{"f":"root", "mean":3, "n":3, "on":true, "x":0.3}`)
}
