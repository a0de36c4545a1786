package chart

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

func TestLevelsSortNumbersAndKeepTheOrderOfNames(t *testing.T) {
	table := must(readTable(frame.New(
		frame.Floats("x", []float64{10, 0.30000000000000004, 9, 10, math.NaN(), 9.0001}),
		frame.Strings("name", []string{"b", "a", "b", "", "10", "9"}))))
	for column, want := range map[string]levels{
		"x":    {[]string{"0.3", "9", "9.0001", "10", "(none)"}, []int{3, 0, 1, 3, 4, 2}},
		"name": {[]string{"b", "a", "(none)", "10", "9"}, []int{0, 1, 0, 2, 3, 4}},
	} {
		if got := table.levels(column); !slices.Equal(got.names, want.names) || !slices.Equal(got.of, want.of) {
			t.Errorf("levels of %s = %v, want %v", column, got, want)
		}
	}
}

func TestCurveDefaultsForASweep(t *testing.T) {
	sweep := must(readTable(acceptance([]string{"a", "b"}, 1, 2)))
	for _, c := range []struct{ given, want CurveOptions }{
		{CurveOptions{}, CurveOptions{X: "load", Y: "ratio", Low: "low", High: "high", By: "test", Panel: "lambda"}},
		{CurveOptions{By: "lambda"}, CurveOptions{X: "load", Y: "ratio", Low: "low", High: "high", By: "lambda", Panel: "test"}},
		{CurveOptions{Panel: "test"}, CurveOptions{X: "load", Y: "ratio", Low: "low", High: "high", By: "lambda", Panel: "test"}},
		{CurveOptions{X: "lambda", Y: "samples"}, CurveOptions{X: "lambda", Y: "samples", By: "test", Panel: "load"}},
	} {
		if got := c.given.completed(sweep); got != c.want {
			t.Errorf("%+v became %+v, want %+v", c.given, got, c.want)
		}
	}
}

func TestCurvesOfAWideFrame(t *testing.T) {
	wide := frame.New(frame.Ints("job_count", []int{3, 1, 2}), frame.Floats("sum", []float64{1, math.NaN(), 3}), frame.Floats("aum", []float64{2, math.Inf(1), 1}))
	p := must(Curves(wide, CurveOptions{}))
	record(p).checkTexts(t, map[string]int{"sum": 1, "aum": 1, "job count": 1})
	if p.X.Min < 1.9 || p.Y.Max > 3.1 {
		t.Errorf("the axes start at x = %v and reach y = %v; the row without values should not count", p.X.Min, p.Y.Max)
	}
}

func TestBarsRunFromZeroToTheirValue(t *testing.T) {
	r := record(must(Bars(frame.New(frame.Strings("chip", []string{"a", "b", "c"}), frame.Floats("slack", []float64{2.5, -1, math.NaN()})), BarOptions{})))
	if got, want := r.spans(palette.Fill(0)), [][2]float64{{0, 2.5}, {-1, 0}}; !slices.Equal(got, want) {
		t.Errorf("bars span %v, want %v", got, want)
	}
}

func TestHeatMapPutsValuesInTheirCells(t *testing.T) {
	r := record(must(HeatMap(frame.New(
		frame.Ints("x", []int{20, 10, 10}), frame.Ints("y", []int{5, 5, 7}), frame.Floats("v", []float64{0.997, 0.25, 0.03})), HeatMapOptions{})))
	at := func(text string) placedText {
		return r.texts[slices.IndexFunc(r.texts, func(t placedText) bool { return t.text == text })]
	}
	if right, origin, above := at("1.00").box, at("0.25").box, at("0.03").box; right.Min.X <= origin.Max.X || above.Min.Y <= origin.Max.Y {
		t.Errorf("x and y should grow right and up from %v, but reach %v and %v", origin, right, above)
	}
}

func TestBoundErrorsWeighPlatformsInBothForms(t *testing.T) {
	shared := []frame.Column{frame.Ints("count", []int{1, 3}), frame.Floats("lambda", []float64{0.5, 1})}
	wide := frame.New(shared...).With(frame.Floats("exact", []float64{10, 20}), frame.Floats("fjp", []float64{12, 22}))
	long := frame.New(shared...).With(frame.Strings("bound", []string{"fjp", "fjp"}), frame.Floats("error_percent", []float64{20, 10}))
	for _, source := range []*frame.Frame{wide, long} {
		record(must(BoundErrors(source))).checkTexts(t, map[string]int{"Theorem 2, mean 12.5 %": 1})
	}
}

func TestSpreadOutIsLogarithmicOnlyForBunchedValues(t *testing.T) {
	for _, c := range []struct {
		values      []float64
		logarithmic bool
	}{
		{[]float64{0, 1, 2, 3, 4, 5}, false},
		{[]float64{7, 7, 7}, false},
		{[]float64{0}, false},
		{[]float64{0, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30}, true},
		{[]float64{-0.02, 0, 0, 0.01, 0.1, 1, 10, 100}, true},
	} {
		axis := plot.New().Y
		if got := spreadOut(&axis, c.values); got != c.logarithmic {
			t.Errorf("%v: logarithmic = %v", c.values, got)
		}
		for _, value := range c.values {
			if at := axis.Norm(value); !(at > 0 && at < 1) {
				t.Errorf("%v: %v lies at %v of the axis", c.values, value, at)
			}
		}
	}
}
