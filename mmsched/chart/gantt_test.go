package chart

import (
	"context"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/sim"
)

func TestGanttTellsModesApartAndNamesTheMiss(t *testing.T) {
	trace := changeTrace(1, 1, 2, 2)
	byTask := record(must(Gantt(trace, GanttOptions{ByTask: true})))
	old := byTask.spans(palette.Fill(0))
	slices.SortFunc(old, func(a, b [2]float64) int { return int(a[1] - b[1]) })
	if want := [][2]float64{{0, 1}, {0, 12}}; !slices.Equal(old, want) {
		t.Errorf("the old mode is drawn over %v, want %v", old, want)
	}
	if got, want := byTask.spans(transitionShade), [][2]float64{{0, 12}}; !slices.Equal(got, want) {
		t.Errorf("the transition is drawn over %v, want %v", got, want)
	}
	byTask.checkTexts(t, map[string]int{"old": 1, "new": 1, "→ new": 1, "rem-job": 1, "running late": 1, "deadline missed": 1, "enablement deadline": 1, "time (ms)": 1})

	record(must(Gantt(trace, GanttOptions{}))).checkTexts(t, map[string]int{"a1, a2": 1, "b1, b2": 1, "misses": 1, "releases": 1})
	// Waiting for both rem-jobs misses the enablement deadlines of a1 and a2, but no job's.
	record(must(Gantt(changeTrace(2, 2, 2, 2), GanttOptions{}))).checkTexts(t, map[string]int{"a1, a2": 1, "a1, a2, b1, b2": 1, "running late": 0})
}

func TestGanttWindowClipsBarsAndDropsWhatIsOutside(t *testing.T) {
	r := record(must(Gantt(changeTrace(1, 1, 2, 2), GanttOptions{ByTask: true, From: 4, To: 10})))
	if got, want := r.spans(palette.Fill(0)), [][2]float64{{4, 10}}; !slices.Equal(got, want) {
		t.Errorf("the old mode is drawn over %v, want %v", got, want)
	}
	r.checkTexts(t, map[string]int{"r2": 1, "b1": 0, "request": 0, "deadline missed": 0})
}

func TestGanttOfUnusualRuns(t *testing.T) {
	withIdle := unsafeChange()
	withIdle.Modes = append(withIdle.Modes, mmsched.Mode{Name: "idle"})
	independent := unsafeChange()
	for i := range independent.Modes {
		independent.Modes[i].Tasks = append(independent.Modes[i].Tasks, mmsched.Task{Name: "beat", WCET: 1, Period: 5, Independent: true})
	}
	for name, c := range map[string]struct {
		system   mmsched.System
		scenario sim.Scenario
		text     string
	}{
		"no tasks":    {withIdle, sim.Scenario{Until: 5, Start: "idle"}, "time (ms)"},
		"into idle":   {withIdle, sim.Scenario{Until: 20, Requests: []sim.Request{{Time: 2, Mode: "idle"}}}, "→ idle"},
		"aborted":     {withIdle, sim.Scenario{Until: 20, Abort: []string{"*"}, Requests: []sim.Request{{Time: 2, Mode: "new"}}}, "→ new"},
		"never ends":  {withIdle, sim.Scenario{Until: 5, Requests: []sim.Request{{Time: 2, Mode: "new"}, {Time: 5, Mode: "old"}}}, "→ old"},
		"independent": {independent, sim.Scenario{Until: 30, Requests: []sim.Request{{Time: 2, Mode: "new", Plan: &sim.Plan{Delay: 15}}}}, "mode-independent"},
	} {
		t.Run(name, func(t *testing.T) {
			for _, byTask := range []bool{false, true} {
				r := record(must(Gantt(must(sim.Run(context.Background(), c.system, c.scenario)), GanttOptions{ByTask: byTask})))
				r.checkLegible(t)
				r.checkTexts(t, map[string]int{c.text: 1})
			}
		})
	}
}

func TestDrawingDoesNotGrowWithTheTrace(t *testing.T) {
	system := mmsched.System{Platform: mmsched.Platform{1}, Modes: []mmsched.Mode{{Tasks: []mmsched.Task{{WCET: 1, Period: 2}}}}}
	trace := must(sim.Run(context.Background(), system, sim.Scenario{Until: 40_000}))
	for _, byTask := range []bool{false, true} {
		if size := len(must(figure.SVG(must(Gantt(trace, GanttOptions{ByTask: byTask}))))); size > 250_000 {
			t.Errorf("20,000 jobs make an SVG of %d bytes", size)
		}
	}
}

func TestWitnessWindowHoldsTheRequestAndTheMiss(t *testing.T) {
	request := sim.Request{Time: 400, Mode: "new", Plan: &sim.Plan{Stages: []int{1, 1, 2, 2}}}
	trace := must(sim.Run(context.Background(), unsafeChange(), sim.Scenario{Until: 1000, Requests: []sim.Request{request}}))
	if from, to := aroundFirstMiss(trace); from < 380 || from > 400 || to < 423 || to > 430 {
		t.Errorf("the window is %v to %v, want a little more than 400 to 423", from, to)
	}
}
