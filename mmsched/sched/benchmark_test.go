package sched_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// benchmarkModes returns sets of 20 tasks with whole parameters, periods from 10
// to 1000, and a utilization from 25 to 85 % of four unit processors. Half have
// deadlines before their periods.
func benchmarkModes(scheduler mmsched.Scheduler) []mmsched.Mode {
	random := rand.New(rand.NewPCG(1, 2))
	modes := make([]mmsched.Mode, 500)
	for i := range modes {
		modes[i].Scheduler = scheduler
		left := 1 + 2.4*random.Float64()
		for after := 19; after >= 0; after-- {
			rest := left * math.Pow(random.Float64(), 1/float64(after)) // UUniFast
			period := math.Round(10 * math.Pow(100, random.Float64()))
			task := mmsched.Task{WCET: max(1, math.Round(min(left-rest, 1)*period)), Period: period}
			if i%2 == 1 {
				task.Deadline = period - math.Round((period-task.WCET)*random.Float64()/2)
			}
			modes[i].Tasks, left = append(modes[i].Tasks, task), rest
		}
	}
	return modes
}

func BenchmarkSchedulable(b *testing.B) {
	for _, c := range []struct {
		name      string
		scheduler sched.Policy
		tests     []sched.Test
	}{
		{"edf/density", sched.EDF, []sched.Test{sched.Density}},
		{"edf/rta", sched.EDF, []sched.Test{sched.RTA}},
		{"edf/forced-forward", sched.EDF, []sched.Test{sched.ForcedForward}},
		{"edf/all", sched.EDF, nil},
		{"dm/rta", sched.DM, []sched.Test{sched.RTA}},
		{"dm/all", sched.DM, nil},
	} {
		b.Run(c.name, func(b *testing.B) {
			modes, platform := benchmarkModes(c.scheduler), mmsched.Platform{1, 1, 1, 1}
			var sets, proven float64
			for ; b.Loop(); sets++ {
				yes, err := sched.Schedulable(modes[int(sets)%len(modes)], platform, c.tests...)
				if err != nil {
					b.Fatal(err)
				}
				if yes {
					proven++
				}
			}
			b.ReportMetric(sets/b.Elapsed().Seconds(), "sets/s")
			b.ReportMetric(100*proven/sets, "%proven")
		})
	}
}

func BenchmarkAnalyze(b *testing.B) {
	for _, scheduler := range []sched.Policy{sched.EDF, sched.DM} {
		b.Run(scheduler.String(), func(b *testing.B) {
			modes := benchmarkModes(scheduler)
			for i := 0; b.Loop(); i++ {
				analyze(b, modes[i%len(modes)], mmsched.Platform{1, 1, 1, 1})
			}
		})
	}
}
