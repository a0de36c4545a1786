package chart

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// must is for fixtures, which cannot fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var awkwardNames = []string{
	"attitude_and_orbit_control_subsystem_gyroscope_calibration_1",
	"attitude_and_orbit_control_subsystem_gyroscope_calibration_2",
	`<b>a&b</b> $x_1$ (\)`, "Ωmega λ задача", "制御タスク", "two\nlines", "bell\a",
}

var referenceJobs = mmsched.Jobs(878, 1230, 1232, 1378, 1668, 2228, 3612, 3896, 3964, 4672)

func compare(platform mmsched.Platform, jobs []mmsched.Job) makespan.Comparison {
	return must(makespan.Compare(jobs, platform))
}

// unsafeChange is the system on which AUM-MSO as printed misses a deadline:
// a2 is enabled at 1, is due at 21 and finishes at 23.
func unsafeChange() mmsched.System {
	return mmsched.System{TimeUnit: "ms", Platform: mmsched.Platform{1, 1}, Modes: []mmsched.Mode{
		{Name: "old", Tasks: []mmsched.Task{{Name: "r1", WCET: 1, Period: 40}, {Name: "r2", WCET: 12, Period: 40}}},
		{Name: "new", Tasks: []mmsched.Task{
			{Name: "a1", WCET: 10, Period: 20, EnablementDeadline: mmsched.Within(7)},
			{Name: "a2", WCET: 10, Period: 20, EnablementDeadline: mmsched.Within(7)},
			{Name: "b1", WCET: 2, Period: 8, EnablementDeadline: mmsched.Within(13)},
			{Name: "b2", WCET: 2, Period: 8, EnablementDeadline: mmsched.Within(13)},
		}},
	}}
}

func changeTrace(stages ...int) sim.Trace {
	request := sim.Request{Mode: "new", Plan: &sim.Plan{Stages: stages}}
	return must(sim.Run(context.Background(), unsafeChange(), sim.Scenario{Until: 30, Requests: []sim.Request{request}}))
}

// crowded has eight processors, and modes of that many tasks with awkward names.
func crowded(modes, tasks int) mmsched.System {
	system := mmsched.System{TimeUnit: "µs", Platform: mmsched.Platform{0.45, 0.45, 0.45, 0.45, 1, 1, 1, 1.375}}
	for m := range modes {
		mode := mmsched.Mode{Name: []string{"manual", "autonomous flight with obstacle avoidance", "home", "巡航", "landing", "safe"}[m]}
		for i := range tasks {
			name := fmt.Sprintf("task_%d_%d", m, i)
			if i < len(awkwardNames) {
				name = awkwardNames[i]
			}
			period := float64(2000 * (2 + (i+m)%4))
			mode.Tasks = append(mode.Tasks, mmsched.Task{
				Name: name, WCET: period * float64(8+(7*i+m)%11) / 100, Period: period,
				EnablementDeadline: mmsched.Within(float64(900 + 700*m + 150*i)),
			})
		}
		system.Modes = append(system.Modes, mode)
	}
	return system
}

func crowdedTrace(until float64, tasks int, requests ...float64) sim.Trace {
	system := crowded(1+len(requests), tasks)
	scenario := sim.Scenario{Until: until}
	for i, time := range requests {
		scenario.Requests = append(scenario.Requests, sim.Request{Time: time, Mode: system.Modes[i+1].Name})
	}
	return must(sim.Run(context.Background(), system, scenario))
}

func check(system mmsched.System, options protocol.Options) protocol.Report {
	options.SearchBudget = 20_000
	return must(protocol.Check(context.Background(), system, options))
}

// acceptance has the shape of an acceptance sweep, with made-up ratios.
func acceptance(tests []string, lambdas ...float64) *frame.Frame {
	type row struct {
		Lambda, Load     float64
		Test             string
		Samples          int
		Ratio, Low, High float64
	}
	var rows []row
	for _, lambda := range lambdas {
		for i, test := range tests {
			for step := 1; step <= 20; step++ {
				load := float64(step) / 20
				ratio := 1 / (1 + math.Exp(18*(load-0.85+0.5*float64(i)/float64(len(tests))+lambda/20)))
				margin := 0.005 + 0.14*math.Sqrt(ratio*(1-ratio))
				rows = append(rows, row{lambda, load, test, 200, ratio, max(0, ratio-margin), min(1, ratio+margin)})
			}
		}
	}
	return frame.FromStructs(rows)
}

// boundSweep has the shape of a makespan sweep, for five jobs on three processors.
func boundSweep() *frame.Frame {
	type row struct {
		Count                     int
		Lambda, Exact, FJP, Tight float64
	}
	var rows []row
	jobs := referenceJobs[3:8]
	for a := 1.0; a <= 101; a += 20 {
		for b := a; b <= 101; b += 20 {
			for c := b; c <= 101; c += 20 {
				platform := mmsched.Platform{a, b, c}
				all := must(makespan.Distribution(context.Background(), jobs, platform, makespan.DistributionOptions{}))
				rows = append(rows, row{1, platform.Lambda(), slices.Max(all.Values), must(makespan.FJP(jobs, platform)).Makespan(), must(makespan.Tight(jobs, platform)).Makespan()})
			}
		}
	}
	return frame.FromStructs(rows)
}

// madeUpReport has every verdict, and slack of both signs and none.
func madeUpReport(modes int) protocol.Report {
	report := protocol.Report{Protocol: protocol.AUM, TimeUnit: "ms"}
	for from := range modes {
		for to := range modes {
			t := protocol.TransitionReport{From: fmt.Sprint("mode ", from), To: fmt.Sprint("mode ", to), Verdict: mmsched.Proven, Slack: float64((7*from+3*to)%23-4) / 2}
			if t.Slack < 0 {
				t.Verdict = []mmsched.Verdict{mmsched.Unproven, mmsched.Refuted}[to%2]
			}
			if to == 2 {
				t.Slack = math.Inf(1)
			}
			if from != to {
				report.Transitions = append(report.Transitions, t)
			}
		}
	}
	return report
}
