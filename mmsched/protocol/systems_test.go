package protocol_test

import (
	"math/rand/v2"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
)

var oldToNew = []mmsched.Transition{{From: "old", To: "new"}}

// backlogEDF passes the paper's Algorithm 2, yet a2 finishes at 23, due at 21.
func backlogEDF() mmsched.System {
	return mmsched.System{
		Platform:    mmsched.Platform{1, 1},
		Transitions: oldToNew,
		Modes: []mmsched.Mode{
			{Name: "old", Tasks: []mmsched.Task{{Name: "r1", WCET: 1, Period: 50}, {Name: "r2", WCET: 12, Period: 50}}},
			{Name: "new", Tasks: []mmsched.Task{
				{Name: "a1", WCET: 10, Period: 20, EnablementDeadline: mmsched.Within(7)},
				{Name: "a2", WCET: 10, Period: 20, EnablementDeadline: mmsched.Within(7)},
				{Name: "b1", WCET: 2, Period: 8, EnablementDeadline: mmsched.Within(13)},
				{Name: "b2", WCET: 2, Period: 8, EnablementDeadline: mmsched.Within(13)},
			}},
		},
	}
}

// backlogDM passes it too, yet B finishes at 22.5, due at 22.
func backlogDM() mmsched.System {
	return mmsched.System{
		Platform:    mmsched.Platform{2, 1},
		Transitions: oldToNew,
		Modes: []mmsched.Mode{
			{Name: "old", Scheduler: sched.DM, Tasks: []mmsched.Task{{Name: "r1", WCET: 2, Period: 40}, {Name: "r2", WCET: 17, Period: 50}}},
			{Name: "new", Scheduler: sched.DM, Tasks: []mmsched.Task{
				{Name: "A", WCET: 12, Period: 12, EnablementDeadline: mmsched.Within(9)},
				{Name: "B", WCET: 19, Period: 13, EnablementDeadline: mmsched.Within(10)},
			}},
		},
	}
}

// remJobs returns a system whose old mode leaves jobs of the given work, and
// whose new mode is one light task with the given enablement deadline.
func remJobs(scheduler mmsched.Scheduler, platform mmsched.Platform, limit float64, work ...float64) mmsched.System {
	old := mmsched.Mode{Name: "old", Scheduler: scheduler}
	for _, wcet := range work {
		old.Tasks = append(old.Tasks, mmsched.Task{WCET: wcet, Period: 1000})
	}
	light := mmsched.Task{Name: "light", WCET: 1, Period: 100, EnablementDeadline: mmsched.Within(limit)}
	return mmsched.System{Platform: platform, Transitions: oldToNew, Modes: []mmsched.Mode{old, {Name: "new", Tasks: []mmsched.Task{light}}}}
}

var leastLaxityAtRelease = sched.ByJob("laxity", func(_ mmsched.Task, job mmsched.Job) float64 { return job.Deadline - job.Work })

// randomSystem draws a small system, of any kind but with few periods, so that
// releases and completions often coincide.
func randomSystem(t *testing.T, rng *rand.Rand, modes int, load float64) mmsched.System {
	t.Helper()
	platform := make(mmsched.Platform, 2+rng.IntN(3))
	for i := range platform {
		platform[i] = []float64{1, 1, 1.5, 2, 4}[rng.IntN(5)]
	}
	spec := gen.Spec{Tasks: len(platform) + rng.IntN(4), Load: load, Modes: modes, Periods: gen.Divisors(120, 8, 60), Enablement: gen.Range{Min: 0.6, Max: 2.5}}
	if rng.IntN(2) == 0 {
		spec.Deadlines = gen.Range{Min: 0.5, Max: 1}
	}
	system, err := gen.System(rng, platform, spec)
	if err != nil {
		t.Fatal(err)
	}
	for i := range system.Modes {
		system.Modes[i].Scheduler = []mmsched.Scheduler{sched.EDF, sched.EDF, sched.DM, sched.DM, sched.Fixed, leastLaxityAtRelease}[rng.IntN(6)]
	}
	return system
}

func check(t *testing.T, system mmsched.System, options protocol.Options) protocol.Report {
	t.Helper()
	report, err := protocol.Check(t.Context(), system, options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func stagesOf(transition protocol.TransitionReport) []int {
	var stages []int
	for _, task := range transition.Tasks {
		stages = append(stages, task.Stage)
	}
	return stages
}
