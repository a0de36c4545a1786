package sched_test

import (
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

func schedulable(tb testing.TB, mode mmsched.Mode, platform mmsched.Platform, tests ...sched.Test) bool {
	tb.Helper()
	proven, err := sched.Schedulable(mode, platform, tests...)
	if err != nil {
		tb.Fatal(err)
	}
	return proven
}

func analyze(tb testing.TB, mode mmsched.Mode, platform mmsched.Platform, tests ...sched.Test) sched.Result {
	tb.Helper()
	result, err := sched.Analyze(mode, platform, tests...)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// modeOf makes a mode from triples of WCET, deadline and period.
func modeOf(scheduler mmsched.Scheduler, tasks ...[3]float64) mmsched.Mode {
	mode := mmsched.Mode{Scheduler: scheduler}
	for _, task := range tasks {
		mode.Tasks = append(mode.Tasks, mmsched.Task{WCET: task[0], Deadline: task[1], Period: task[2]})
	}
	return mode
}
