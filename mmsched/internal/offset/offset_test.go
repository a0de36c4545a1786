package offset

import (
	"strconv"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

func own(name string, wcet, deadline, period float64) mmsched.Task {
	return mmsched.Task{Name: name, WCET: wcet, Deadline: deadline, Period: period}
}

func independent(name string, wcet, deadline, period float64) mmsched.Task {
	task := own(name, wcet, deadline, period)
	task.Independent = true
	return task
}

func twoModes(platform mmsched.Platform, scheduler mmsched.Scheduler, a, b []mmsched.Task) mmsched.System {
	return mmsched.System{Platform: platform, Modes: []mmsched.Mode{{Name: "A", Scheduler: scheduler, Tasks: a}, {Name: "B", Scheduler: scheduler, Tasks: b}}}
}

func analyze(t *testing.T, system mmsched.System) Result {
	t.Helper()
	result, err := Analyze(system)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestDelay(t *testing.T) {
	tasks := []mmsched.Task{independent("i", 1, 50, 50), own("a", 1, 0, 7), own("b", 1, 5, 20)}
	if all, none := Delay(mmsched.Mode{Tasks: tasks}), Delay(mmsched.Mode{Tasks: tasks[:1]}); all != 7 || none != 0 {
		t.Errorf("delays %v and %v, want 7 and 0", all, none)
	}
}

func TestEDFTieIsAccepted(t *testing.T) {
	for wcet, want := range map[float64]bool{0.2: true, 0.20000000000000004: false} {
		shared := independent("i", 0.1, 0.3, 0.3)
		system := twoModes(mmsched.Platform{1}, sched.EDF, []mmsched.Task{shared, own("a", 0.1, 0.7, 0.7)}, []mmsched.Task{shared, own("b", wcet, 0.3, 0.9)})
		if got := analyze(t, system); got.Proven != want || got.Test != "offset-edf" || got.Mode != "B" || got.Task != "b" || (got.Slack == 0) != want {
			t.Errorf("with a WCET of %v: %+v", wcet, got)
		}
	}
}

func TestEachTurnReleasesAfresh(t *testing.T) {
	// Alone, a runs once in 100. Changing mode back and forth brings it every 2.
	a, slow := own("a", 1, 2, 100), independent("slow", 12, 20, 20)
	system := twoModes(mmsched.Platform{1}, sched.DM, []mmsched.Task{a, slow}, []mmsched.Task{slow})
	if got := analyze(t, system); got.Proven || got.Test != "offset-rta" || got.Mode != "*" || got.Task != "slow" || got.Slack >= 0 {
		t.Errorf("%+v", got)
	}
	// 9.5 + L/2 + 1/2 ≤ L holds from L = 20.
	system.Modes[0].Tasks[1].WCET, system.Modes[1].Tasks[0].WCET = 9.5, 9.5
	if got := analyze(t, system); !got.Proven || got.Slack != 0 {
		t.Errorf("%+v", got)
	}
}

func TestBacklogAtTheEnabling(t *testing.T) {
	shared := independent("i", 2, 4, 4)
	system := twoModes(mmsched.Platform{1}, sched.DM, []mmsched.Task{own("a", 1, 2, 2), shared}, []mmsched.Task{shared, own("b", 2, 4, 4)})
	for _, mode := range system.Modes {
		if proven, err := sched.Schedulable(mode, system.Platform); !proven {
			t.Fatalf("mode %s is not proven alone: %v", mode.Name, err)
		}
	}
	trace, err := sim.Run(t.Context(), system, sim.Scenario{
		Until: 10, Protocol: delayed(1), Requests: []sim.Request{{Time: 2, Mode: "B"}},
		Scripts: []sim.Script{{Task: "i", Releases: []float64{2, 6}}},
	})
	if err != nil || !strings.Contains(trace.FirstMiss(), "b (mode B) released at 4") {
		t.Fatalf("first miss %q, error %v", trace.FirstMiss(), err)
	}
	if got := analyze(t, system); got.Proven {
		t.Errorf("%+v", got)
	}
}

func TestUrgentIndependentTasksCostNothing(t *testing.T) {
	shared := independent("i", 1, 2, 2)
	system := twoModes(mmsched.Platform{1}, sched.RM, []mmsched.Task{shared, own("a", 2, 4, 4)}, []mmsched.Task{shared, own("b", 3, 6, 6)})
	if got := analyze(t, system); !got.Proven {
		t.Errorf("a utilization of 1 with harmonic periods: %+v", got)
	}
}

func TestWithoutIndependentTasksModesStandAlone(t *testing.T) {
	system := twoModes(mmsched.Platform{1}, sched.DM, []mmsched.Task{own("a", 1, 2, 2)}, []mmsched.Task{own("b", 3, 4, 4)})
	if got := analyze(t, system); !got.Proven || got.Mode != "B" || got.Slack != 0.25 {
		t.Errorf("%+v", got)
	}
	if got := analyze(t, system.On(mmsched.Platform{0.6})); got.Proven || got.Mode != "B" {
		t.Errorf("%+v", got)
	}
}

func TestWorkIsLimited(t *testing.T) {
	var tasks []mmsched.Task
	for i := range 400 {
		tasks = append(tasks, independent(strconv.Itoa(i), 1, 1e6, 1e6))
	}
	if got := analyze(t, twoModes(mmsched.Platform{1}, sched.DM, tasks, tasks)); got.Proven || !strings.Contains(got.Reason, "work limit") {
		t.Errorf("%+v", got)
	}
}

func TestInvalidSystemsAreErrors(t *testing.T) {
	shared := []mmsched.Task{independent("i", 1, 2, 2)}
	for want, system := range map[string]mmsched.System{
		"no modes":          {Platform: mmsched.Platform{1}},
		"differ in their":   twoModes(mmsched.Platform{1}, sched.EDF, shared, nil),
		"unknown scheduler": twoModes(mmsched.Platform{1}, sched.Policy("llf"), shared, shared),
	} {
		if _, err := Analyze(system); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
