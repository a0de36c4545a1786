package chart_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/chart"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/show"
	"github.com/mmsched/toolkit/mmsched/sim"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

var (
	ctx   = context.Background()
	rover = mmsched.System{TimeUnit: "ms", Platform: mmsched.Platform{1, 2}, Modes: []mmsched.Mode{
		{Name: "drive", Tasks: []mmsched.Task{{Name: "steer", WCET: 2, Period: 10}, {Name: "map", WCET: 12, Period: 20}}},
		{Name: "drill", Tasks: []mmsched.Task{{Name: "motor", WCET: 3, Period: 10, EnablementDeadline: mmsched.Within(4)}}},
	}}
)

// A chart is a gonum plot, so its title and axes are fields.
func ExampleStaircase() {
	comparison := show.Must(makespan.Compare(mmsched.Jobs(4, 4, 16, 22), mmsched.Platform{1, 2}))
	p := show.Must(chart.Staircase(comparison, chart.MakespanOptions{TimeUnit: "ms"}))
	p.Title.Text = "Shortest job first"
	fmt.Println(p.X.Label.Text)
	// Output: time (ms)
}

func ExampleDistribution() {
	jobs, platform := mmsched.Jobs(4, 4, 16, 22), mmsched.Platform{1, 2}
	makespans := show.Must(makespan.Distribution(ctx, jobs, platform, makespan.DistributionOptions{}))
	p := show.Must(chart.Distribution(makespans, show.Must(makespan.Compare(jobs, platform)), chart.MakespanOptions{}))
	fmt.Println(p.Y.Label.Text)
	// Output: share of orders (%)
}

func ExampleBoundErrors() {
	grid := sweep.MakespanGrid{Jobs: mmsched.Jobs(3, 5, 8, 13, 21), Processors: 3, Speeds: []float64{1, 2, 4}}
	result := show.Must(sweep.Makespan(ctx, grid, sweep.Options{}))
	p := show.Must(chart.BoundErrors(result.Frame(), "fjp", "tight"))
	fmt.Println(p.X.Label.Text)
	// Output: λ (higher: more alike processors)
}

func ExampleGantt() {
	trace := show.Must(sim.Run(ctx, rover, sim.Scenario{Until: 60, Requests: []sim.Request{{Time: 21, Mode: "drill"}}}))
	p := show.Must(chart.Gantt(trace, chart.GanttOptions{ByTask: true, From: 15, To: 40}))
	fmt.Println(p.X.Min, p.X.Max, p.X.Label.Text)
	// Output: 15 40 time (ms)
}

func ExampleStack() {
	trace := show.Must(sim.Run(ctx, rover, sim.Scenario{Until: 40}))
	byProcessor := show.Must(chart.Gantt(trace, chart.GanttOptions{}))
	byTask := show.Must(chart.Gantt(trace, chart.GanttOptions{ByTask: true}))
	_, err := chart.Stack(byProcessor, byTask)
	fmt.Println(err)
	// Output: <nil>
}

func ExampleTransitions() {
	report := show.Must(protocol.Check(ctx, rover, protocol.Options{Protocol: protocol.SUM}))
	fmt.Println(show.Must(chart.Transitions(report)).Title.Text)
	// Output: sum: invalid
}

func ExampleEnablings() {
	report := show.Must(protocol.Check(ctx, rover, protocol.Options{Protocol: protocol.AUM}))
	transition := show.Must(report.Transition("drive", "drill"))
	fmt.Println(show.Must(chart.Enablings(transition)).Title.Text)
	// Output: drive → drill: valid
}

func ExampleWitness() {
	report := show.Must(protocol.Check(ctx, rover, protocol.Options{Protocol: protocol.SUM}))
	p := show.Must(chart.Witness(report.Witness, chart.GanttOptions{Title: "The motor starts too late"}))
	fmt.Println(p.Title.Text)
	// Output: The motor starts too late
}

// The frame of a sweep needs no options.
func ExampleCurves() {
	population := sweep.Population{Platform: mmsched.Platform{1, 2}, Grid: sweep.Grid{sweep.Vary("tasks", 5)}, Samples: 5}
	result := show.Must(sweep.Acceptance(ctx, population, sweep.Options{}))
	p := show.Must(chart.Curves(result.Frame(), chart.CurveOptions{}))
	fmt.Println(p.Y.Label.Text, "against", p.X.Label.Text)
	// Output: acceptance ratio against load
}

func ExampleHeatMap() {
	delays := frame.New(
		frame.Floats("load", []float64{0.2, 0.4, 0.2, 0.4}),
		frame.Ints("processors", []int{2, 2, 4, 4}),
		frame.Floats("delay", []float64{1.5, 3.1, 0.9, 2.2}))
	p := show.Must(chart.HeatMap(delays, chart.HeatMapOptions{}))
	fmt.Println(p.Y.Label.Text, "against", p.X.Label.Text)
	// Output: processors against load
}

func ExampleBars() {
	p := show.Must(chart.Bars(rover.Modes[0].Frame(), chart.BarOptions{Label: "task", Value: "utilization"}))
	fmt.Println(p.X.Label.Text)
	// Output: utilization
}

// A figure for one column of a paper.
func ExampleSave() {
	folder := show.Must(os.MkdirTemp("", "figures"))
	defer func() { _ = os.RemoveAll(folder) }()

	p := show.Must(chart.Bars(rover.Modes[0].Frame(), chart.BarOptions{Label: "task", Value: "wcet"}))
	fmt.Println(chart.Save(chart.Resize(p, 3.5*vg.Inch, 1.2*vg.Inch), filepath.Join(folder, "wcet.pdf")))
	// Output: <nil>
}
