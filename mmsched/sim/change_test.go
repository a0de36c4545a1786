package sim_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// threeModes has rem-jobs that end at 2 and 7 after a request at 0.
func threeModes() mmsched.System {
	c1 := task("c1", 2, 10)
	c1.EnablementDeadline, c1.EnablementDeadlineFrom = mmsched.Within(6), map[string]float64{"b": 1}
	return mmsched.System{Platform: mmsched.Platform{2, 1}, Modes: []mmsched.Mode{
		{Name: "a", Tasks: []mmsched.Task{task("a1", 4, 10), task("a2", 12, 20)}},
		{Name: "b", Scheduler: sched.RM, Tasks: []mmsched.Task{task("b1", 1, 20), task("b2", 2, 10)}},
		{Name: "c", Tasks: []mmsched.Task{c1}},
	}}
}

func withIndependent(system mmsched.System) mmsched.System {
	for i := range system.Modes {
		system.Modes[i].Tasks = append(system.Modes[i].Tasks, mmsched.Task{Name: "always", WCET: 6, Period: 15, Independent: true})
	}
	return system
}

// story lists the events of each instant, without those of the given kinds.
func story(trace sim.Trace, without ...sim.EventKind) string {
	var text strings.Builder
	last := -1.0
	for _, event := range trace.Events {
		if slices.Contains(without, event.Kind) {
			continue
		}
		if event.Time != last {
			fmt.Fprintf(&text, "\n%v:", event.Time)
		}
		name := event.Task
		if name == "" {
			name = event.Mode
		}
		fmt.Fprintf(&text, " %s(%s)", event.Kind, name)
		last = event.Time
	}
	return text.String()
}

func TestModeChanges(t *testing.T) {
	staged := &sim.Plan{Stages: []int{1, 2}}
	for name, c := range map[string]struct {
		system   mmsched.System
		scenario sim.Scenario
		want     string
	}{
		"stages": {threeModes(), sim.Scenario{Until: 9, Requests: []sim.Request{{Mode: "b", Plan: staged}}}, `
0: release(a1) release(a2) request(b) disabling(a)
2: completion(a1) enabling(b1) release(b1)
3: completion(b1)
7: completion(a2) enabling(b2) entry(b) release(b2)
8: completion(b2)`},
		"a stage at the request": {threeModes(), sim.Scenario{Until: 3, Requests: []sim.Request{{Time: 2, Mode: "b", Plan: staged}}}, `
0: release(a1) release(a2)
2: completion(a1) request(b) disabling(a) enabling(b1) release(b1)
3: completion(b1)`},
		"a queued request has its deadlines from its turn": {threeModes(), sim.Scenario{Until: 8, Requests: []sim.Request{{Mode: "b"}, {Time: 1, Mode: "c"}}}, `
0: release(a1) release(a2) request(b) disabling(a)
1: request(c)
2: completion(a1)
7: completion(a2) enabling(b1) enabling(b2) entry(b) release(b1) release(b2) disabling(b)
8: completion(b1) completion(b2) enabling(c1) entry(c)`},
		"late enabling": {threeModes(), sim.Scenario{Until: 6, Requests: []sim.Request{{Mode: "c"}, {Time: 5, Mode: "c"}}}, `
0: release(a1) release(a2) request(c) disabling(a)
2: completion(a1)
5: request(c)
6: enablement_miss(c1)`},
		"abortion": {threeModes(), sim.Scenario{Until: 2.5, Abort: []string{"a2"}, Requests: []sim.Request{{Time: 1, Mode: "c"}}}, `
0: release(a1) release(a2)
1: request(c) disabling(a) abortion(a2)
2: completion(a1) enabling(c1) entry(c) release(c1)`},
		"offset": {withIndependent(threeModes()), sim.Scenario{Until: 19, Requests: []sim.Request{{Time: 5, Mode: "b", Plan: &sim.Plan{Delay: 11}}}}, `
0: release(a1) release(a2) release(always)
2: completion(a1)
4: completion(always)
5: request(b) disabling(a)
9: completion(a2)
15: release(always)
16: enabling(b1) enabling(b2) entry(b) release(b1) release(b2)
17: completion(b2)
18: completion(b1)
18.5: completion(always)`},
	} {
		if got := story(mustRun(t, c.system, c.scenario), sim.Migration); got != c.want {
			t.Errorf("%s: got%s\nwant%s", name, got, c.want)
		}
	}
}

func TestPreemptionsAndMigrations(t *testing.T) {
	urgent := task("urgent", 2, 5)
	urgent.Offset = 1
	system := oneMode(mmsched.Platform{1, 1}, sched.RM, urgent, task("middle", 2, 10), task("least", 3, 20))
	want := `
0: release(middle) release(least)
1: release(urgent) preemption(least)
2: completion(middle) migration(least)
3: completion(urgent)
4: completion(least)`
	if got := story(mustRun(t, system, sim.Scenario{Until: 5})); got != want {
		t.Errorf("got%s\nwant%s", got, want)
	}
}

func TestALateJobHoldsBackTheNext(t *testing.T) {
	want := `
0: release(a)
2: job_miss(a) release(a)
3: completion(a)
4: job_miss(a) release(a)
6: completion(a) job_miss(a)`
	if got := story(mustRun(t, oneMode(mmsched.Platform{1, 1}, sched.EDF, task("a", 3, 2)), sim.Scenario{Until: 6})); got != want {
		t.Errorf("got%s\nwant%s", got, want)
	}
}
