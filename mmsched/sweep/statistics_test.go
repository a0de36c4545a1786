package sweep_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func wantNear(t *testing.T, table *frame.Frame, column string, want ...float64) {
	t.Helper()
	if got := must(table.Floats(column)); !floats.EqualApprox(got, want, 1e-6) {
		t.Errorf("%s is %v, want %v", column, got, want)
	}
}

// firstFew accepts the first few of 20 samples.
func firstFew(axes ...sweep.Axis) sweep.Experiment {
	return sweep.Experiment{Grid: axes, Samples: 20, Measure: func(s *sweep.Sample) error {
		s.Accept("first", s.Index < s.Int("few"))
		s.Accept("even", s.Index%2 == 0)
		return nil
	}}
}

func only(series string) func(frame.Row) bool {
	return func(row frame.Row) bool { return row.String("series") == series }
}

func TestWilsonIntervals(t *testing.T) {
	table := must(sweep.Run(t.Context(), firstFew(sweep.Vary("few", 0, 1, 20)), sweep.Options{})).Ratios().Filter(only("first"))
	wantNear(t, table, "ratio", 0, 0.05, 1)
	wantNear(t, table, "low", 0, 0.0088814, 0.8388748)
	wantNear(t, table, "high", 0.1611252, 0.2361312, 1)
}

func TestIntervalsCoverTheTruthNineteenTimesInTwenty(t *testing.T) {
	result := must(sweep.Run(t.Context(), sweep.Experiment{Grid: sweep.Grid{sweep.Steps("repeat", 1, 2000, 1)}, Samples: 60, Measure: func(s *sweep.Sample) error {
		s.Accept("coin", s.Rand.Float64() < 0.3)
		s.Record("noise", 0.3+s.Rand.NormFloat64())
		return nil
	}}, sweep.Options{}))
	for _, table := range []*frame.Frame{result.Ratios(), result.Means()} {
		if covered := table.Filter(func(row frame.Row) bool { return row.Float("low") <= 0.3 && 0.3 <= row.Float("high") }).Len(); covered < 1860 || covered > 1940 {
			t.Errorf("%d of 2000 intervals cover the true value", covered)
		}
	}
}

func TestMeansAgreeWithTheKeptSamples(t *testing.T) {
	for _, samples := range []int{2, 9, 5001} {
		result := must(sweep.Run(t.Context(), sweep.Experiment{Samples: samples, Measure: func(s *sweep.Sample) error {
			s.Record("x", 1e8+s.Rand.Float64()) // a sum of squares would lose the spread
			return nil
		}}, sweep.Options{KeepSamples: true}))
		values := must(must(result.Samples()).Floats("x"))
		mean, deviation := stat.MeanStdDev(values, nil)
		means := result.Means().Derive("margin", func(row frame.Row) float64 { return row.Float("high") - row.Float("mean") })
		wantNear(t, means, "mean", mean)
		wantNear(t, means, "std_dev", deviation)
		wantNear(t, means, "margin", distuv.StudentsT{Sigma: deviation / math.Sqrt(float64(samples)), Nu: float64(samples - 1)}.Quantile(0.975))
		if low, high := must(means.Floats("min"))[0], must(means.Floats("max"))[0]; low != floats.Min(values) || high != floats.Max(values) {
			t.Errorf("the range is %v to %v, want %v to %v", low, high, floats.Min(values), floats.Max(values))
		}
	}
}

func TestMissingValuesAreLeftOut(t *testing.T) {
	result := must(sweep.Run(t.Context(), sweep.Experiment{Samples: 2, Measure: func(s *sweep.Sample) error {
		s.Record("never", math.NaN())
		s.Record("once", []float64{math.NaN(), 5}[s.Index])
		s.Accept("once", s.Index == 0)
		return nil
	}}, sweep.Options{KeepSamples: true, Dir: t.TempDir()}))
	wantText(t, "means", csv(result.Means()), "series,samples,mean,low,high,std_dev,min,max\nnever,0,,,,,,\nonce,1,5,,,,5,5\n")
	wantText(t, "samples", csv(must(result.Samples())), "point,sample,once,never,once_value\n0,0,1,,\n0,1,0,,5\n")
}

func TestWeightedSchedulability(t *testing.T) {
	result := must(sweep.Run(t.Context(), firstFew(sweep.Vary("few", 5, 15), sweep.Vary("name", "a", "b")), sweep.Options{}))
	weighted := must(result.Weighted("few"))
	wantText(t, "rows", csv(weighted.Drop("low", "high")), // (5 × 0.25 + 15 × 0.75) / 20
		"name,series,samples,ratio\na,first,40,0.625\na,even,40,0.5\nb,first,40,0.625\nb,even,40,0.5\n")
	wantNear(t, weighted.Filter(only("even")), "low", 0.3363089, 0.3363089) // Wilson's for 32 samples
	_, err := result.Weighted("name")
	wantError(t, err, "the value a, which is no weight")
	_, err = result.Weighted("load")
	wantError(t, err, `there is no axis "load"`)
}

func TestDisagreements(t *testing.T) {
	experiment := firstFew(sweep.Vary("few", 3))
	experiment.Samples = 6
	result := must(sweep.Run(t.Context(), experiment, sweep.Options{KeepSamples: true}))
	wantText(t, "disagreements", csv(must(result.Disagreements("first", "even"))), "few,point,sample,accepted_by\n3,0,1,first\n3,0,4,even\n")
	_, err := result.Disagreements("first", "odd")
	wantError(t, err, `there is no series "odd"; choose among ["first" "even"]`)
	_, err = must(sweep.Run(t.Context(), experiment, sweep.Options{})).Disagreements("first", "even")
	wantError(t, err, "KeepSamples")
}
