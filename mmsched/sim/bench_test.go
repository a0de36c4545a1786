package sim_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// benchmarkSystem has 20 tasks with log-uniform periods from 10 to 1000 that use
// 70 % of the platform. Its numbers are whole unless ragged, when they have 17 digits.
func benchmarkSystem(platform mmsched.Platform, scheduler mmsched.Scheduler, ragged bool) mmsched.System {
	random := rand.New(rand.NewPCG(1, 2))
	mode := mmsched.Mode{Scheduler: scheduler}
	for range 20 {
		period := 10 * math.Pow(100, random.Float64())
		wcet := period * 0.7 * platform.TotalSpeed() / 20 * (0.5 + random.Float64())
		if !ragged {
			period, wcet = math.Round(period), math.Round(wcet)
		}
		mode.Tasks = append(mode.Tasks, mmsched.Task{WCET: wcet, Period: period})
	}
	return mmsched.System{Platform: platform, Modes: []mmsched.Mode{mode}}
}

func BenchmarkRun(b *testing.B) {
	identical, twoKinds, unequal := mmsched.Platform{1, 1, 1, 1}, mmsched.Platform{0.42, 0.42, 1, 1}, mmsched.Platform{1, 1.3, 1.7, 2.3}
	counts := sim.Scenario{Until: 1e6, CountsOnly: true}
	for _, c := range []struct {
		name     string
		system   mmsched.System
		scenario sim.Scenario
	}{
		{"identical/edf", benchmarkSystem(identical, sched.EDF, false), counts},
		{"identical/dm", benchmarkSystem(identical, sched.DM, false), counts},
		{"identical/17-digits", benchmarkSystem(identical, sched.EDF, true), counts},
		{"identical/sporadic", benchmarkSystem(identical, sched.EDF, false), sim.Scenario{Until: 1e6, CountsOnly: true, MaxLag: 0.2, MinWork: 0.5}},
		{"two-speeds/edf", benchmarkSystem(twoKinds, sched.EDF, false), counts},
		{"four-speeds/edf", benchmarkSystem(unequal, sched.EDF, false), counts},
		{"four-speeds/dm", benchmarkSystem(unequal, sched.DM, false), counts},
		{"four-speeds/17-digits", benchmarkSystem(unequal, sched.EDF, true), counts},
		{"four-speeds/traced", benchmarkSystem(unequal, sched.EDF, false), sim.Scenario{Until: 1e5}},
		{"four-speeds/exact", benchmarkSystem(unequal, sched.EDF, false), sim.Scenario{Until: 1e4, Exact: true}},
		{"four-speeds/short", benchmarkSystem(unequal, sched.EDF, false), sim.Scenario{Until: 100, CountsOnly: true}},
	} {
		b.Run(c.name, func(b *testing.B) {
			jobs := 0
			for b.Loop() {
				for _, task := range mustRun(b, c.system, c.scenario).Tasks {
					jobs += task.Released
				}
			}
			b.ReportMetric(float64(jobs)/b.Elapsed().Seconds()/1e6, "Mjobs/s")
		})
	}
}
