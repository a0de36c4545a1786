package chart

import (
	"math"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/makespan"
)

func TestStaircaseOfThePapersExample(t *testing.T) {
	r := record(must(Staircase(compare(mmsched.Platform{2, 1}, mmsched.Jobs(4, 4, 16, 22)), MakespanOptions{})))
	r.checkTexts(t, map[string]int{"this order: 17.75": 1, "Theorem 2: 19": 1, "J4": 2, "P2 (speed 2)": 1})
	if got, want := r.spans(palette.Fill(3)), [][2]float64{{3, 10.5}, {10.5, 17.75}}; !slices.Equal(got, want) {
		t.Errorf("J4 is drawn over %v, want %v", got, want)
	}
}

func TestJobsKeepTheirColourInEveryOrder(t *testing.T) {
	jobs := mmsched.Jobs(7, 2, 2, 5)
	forwards := jobColours(jobs)
	slices.Reverse(jobs)
	backwards := jobColours(jobs)
	slices.Reverse(backwards)
	if !slices.Equal(forwards, backwards) {
		t.Errorf("colours %v became %v", forwards, backwards)
	}
}

func TestJobsTooShortForTheirNameGetALegend(t *testing.T) {
	r := record(must(Staircase(compare(mmsched.Platform{1}, mmsched.Jobs(0.001, 100)), MakespanOptions{Bounds: []string{}})))
	r.checkTexts(t, map[string]int{"J1": 1, "J2": 2, "Theorem 2: 100": 0})
}

func TestCloseNumbersStayApart(t *testing.T) {
	got := closeNumbers([]float64{1.19504, 1.195087, 1.195146, 1.19504})
	if want := []string{"1.19504", "1.19509", "1.19515", "1.19504"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestHistogramHoldsEveryOrderAndEndsAtTheWorst(t *testing.T) {
	r := record(must(Distribution(makespan.Makespans{Values: []float64{10, 10, 10, 12}}, makespan.Comparison{}, MakespanOptions{})))
	r.checkTexts(t, map[string]int{"all 4 orders": 1, "worst order: 12": 1})
	if bars := r.spans(histogramColour); len(bars) != 2 || bars[0][0] != 10 || bars[1][1] != 12 {
		t.Errorf("bars span %v, want one from 10 and one up to 12", bars)
	}
	h := newHistogram([]float64{10, 10, 10, 12}, 10, 12, 2)
	if first, last := h.percent[0], h.percent[len(h.percent)-1]; math.Abs(first-75) > 1e-9 || math.Abs(last-25) > 1e-9 {
		t.Errorf("the outer bins hold %v and %v %%, want 75 and 25", first, last)
	}
}
