package chart

import (
	"context"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sim"
)

func TestBadInputIsExplained(t *testing.T) {
	fails := func(want string) func(*plot.Plot, error) {
		return func(p *plot.Plot, err error) {
			t.Helper()
			if p != nil || err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want an error with %q", err, want)
			}
		}
	}
	sweep, trace := acceptance([]string{"a", "b"}, 1), changeTrace(1, 1, 2, 2)
	comparison := compare(mmsched.Platform{1, 2}, mmsched.Jobs(1, 2, 3))
	missing := frame.New(frame.Ints("x", []int{1}), frame.Ints("y", []int{1}), frame.Floats("v", []float64{math.NaN()}))

	fails("no rows")(Curves(sweep.Head(0), CurveOptions{}))
	fails(`"laod"`)(Curves(sweep, CurveOptions{X: "laod"}))
	fails(`"laod"`)(Curves(sweep.Select("laod"), CurveOptions{}))
	fails("two edges")(Curves(sweep, CurveOptions{Low: "low"}))
	fails(`rows 1 and 21 both have load "0.05"`)(Curves(sweep.Select("load", "ratio"), CurveOptions{}))
	fails("at most 12 panels")(Curves(sweep, CurveOptions{X: "lambda", Panel: "load"}))
	fails("name one in the option Y")(Curves(sweep.Select("load", "test"), CurveOptions{}))
	fails("nothing to draw")(Curves(missing, CurveOptions{Y: "v"}))
	fails("nothing to draw")(HeatMap(missing, HeatMapOptions{}))
	fails("three columns")(HeatMap(missing.Drop("v"), HeatMapOptions{}))
	fails("nothing to draw")(Bars(missing, BarOptions{Value: "v"}))
	fails("threshold is NaN")(Bars(sweep, BarOptions{Threshold: math.NaN()}))
	fails(`"exact"`)(BoundErrors(sweep))
	fails(`"tigth"`)(BoundErrors(missing.Rename("x", "lambda").Rename("y", "exact"), "tigth"))

	fails("makespan.Compare")(Staircase(makespan.Comparison{}, MakespanOptions{}))
	fails(`no bound "tigth"`)(Staircase(comparison, MakespanOptions{Bounds: []string{"tigth"}}))
	fails("no makespans")(Distribution(makespan.Makespans{}, comparison, MakespanOptions{}))
	fails("finite")(Distribution(makespan.Makespans{Values: []float64{1, math.NaN()}}, comparison, MakespanOptions{}))

	fails("sim.Run")(Gantt(sim.Trace{}, GanttOptions{}))
	fails("CountsOnly")(Gantt(must(sim.Run(context.Background(), unsafeChange(), sim.Scenario{Until: 9, CountsOnly: true})), GanttOptions{}))
	for _, window := range [][2]float64{{-1, 5}, {9, 5}, {40, 50}, {math.NaN(), 5}, {0, math.Inf(1)}} {
		fails("runs from 0 to 30")(Gantt(trace, GanttOptions{From: window[0], To: window[1]}))
	}
	fails("no transitions")(Transitions(protocol.Report{}))
	fails("enables no task")(Enablings(protocol.TransitionReport{}))
	fails("no witness")(Witness(nil, GanttOptions{}))
	fails("overloaded")(Witness(&protocol.Witness{Reason: "overloaded"}, GanttOptions{}))
	fails("no plots")(Stack())
	fails("plot 2")(SideBySide(plot.New(), nil))
}

func TestExtremeNumbersDraw(t *testing.T) {
	for _, values := range [][]float64{
		{0, 0}, {5, 5}, {1e-30, 2e-30}, {-1e30, 1e30}, {1e15, 1e15 + 1}, {1, 1 + 1e-11}, {-3, -3}, {5e-324, 0}, {1e300, -1e300},
	} {
		source := frame.New(frame.Strings("name", []string{"a", "b"}), frame.Ints("x", []int{1, 2}), frame.Floats("v", values))
		for _, p := range []*plot.Plot{
			must(Curves(source.With(frame.Floats("x", values)), CurveOptions{X: "x", Y: "v", By: "name"})),
			must(Bars(source, BarOptions{Value: "v"})),
			must(HeatMap(source, HeatMapOptions{})),
		} {
			svg, err := figure.SVG(p)
			if err != nil || strings.Contains(string(svg), "NaN") {
				t.Errorf("%v, %s: error %v, or a NaN in the SVG", values, p.X.Label.Text, err)
			} else if faults := record(p).faults(); faults != nil {
				t.Errorf("%v, %s: %q", values, p.X.Label.Text, faults)
			}
		}
	}
}
