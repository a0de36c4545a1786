package chart

import (
	"slices"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
)

func TestStackSharesOneTimeAxisAndLegend(t *testing.T) {
	trace := changeTrace(1, 1, 2, 2)
	short, long := must(Gantt(trace, GanttOptions{To: 12})), must(Gantt(trace, GanttOptions{ByTask: true}))
	r := record(must(Stack(short, long)))
	r.checkTexts(t, map[string]int{"time (ms)": 1, "rem-job": 1, "25": 2})
	ticks := slices.DeleteFunc(r.texts, func(t placedText) bool { return t.text != "25" })
	if gap := ticks[0].box.Min.X - ticks[1].box.Min.X; max(gap, -gap) > 0.01 {
		t.Errorf("the same instant lies %v points apart in the two panels", gap)
	}
	if short.X.Max != 12 || short.X.Label.Text == "" {
		t.Error("stacking changed the plot that it was given")
	}
}

func TestLegendsThatDisagreeStayWithTheirPanels(t *testing.T) {
	curves := func(tests ...string) *plot.Plot { return must(Curves(acceptance(tests, 1), CurveOptions{})) }
	record(must(SideBySide(curves("p", "q"), curves("q", "p")))).checkTexts(t, map[string]int{"p": 2, "q": 2, "acceptance ratio": 1})

	restyled := curves("p", "q")
	restyled.Legend.Add("mine")
	record(must(SideBySide(restyled, curves("p", "q")))).checkTexts(t, map[string]int{"p": 2, "mine": 1})
}

func TestPanelsNestAndResize(t *testing.T) {
	curves := must(Curves(acceptance([]string{"p"}, 1), CurveOptions{Title: "A title that wraps in a narrow panel"}))
	nested := must(Stack(must(SideBySide(curves, curves)), must(Gantt(changeTrace(1, 1, 2, 2), GanttOptions{}))))
	record(nested).checkLegible(t)
	record(Resize(nested, 6*vg.Inch, 5*vg.Inch)).checkLegible(t)
	if size := figure.Size(nested); size != (vg.Point{X: 6 * vg.Inch, Y: 5 * vg.Inch}) {
		t.Errorf("the size is %v, want 6 by 5 inches", size)
	}
}
