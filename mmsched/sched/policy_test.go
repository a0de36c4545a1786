package sched_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

func rankedMode(scheduler mmsched.Scheduler) mmsched.Mode {
	return mmsched.Mode{Scheduler: scheduler, Tasks: []mmsched.Task{
		{WCET: 1, Period: 10, Priority: 2},
		{WCET: 3, Period: 20, Deadline: 5, Priority: 2},
		{WCET: 2, Period: 8, Priority: 3},
		{WCET: 4, Period: 10, Priority: -1, Name: "watchdog", Independent: true},
	}}
}

func TestPriorityOrder(t *testing.T) {
	for _, c := range []struct {
		scheduler mmsched.Scheduler
		perTask   bool
		want      []int
	}{
		{nil, false, []int{1, 2, 0, 3}},
		{sched.EDF, false, []int{1, 2, 0, 3}},
		{sched.DM, true, []int{1, 2, 0, 3}},
		{sched.RM, true, []int{2, 0, 3, 1}},
		{sched.Fixed, true, []int{3, 0, 1, 2}},
		{sched.ByTask("longest", func(task mmsched.Task) float64 { return -task.WCET }), true, []int{3, 1, 2, 0}},
		{sched.ByTask("filled deadline", func(task mmsched.Task) float64 { return task.Deadline }), true, []int{1, 2, 0, 3}},
		{sched.ByJob("laxity", func(_ mmsched.Task, job mmsched.Job) float64 { return job.Deadline - job.Work }), false, []int{1, 2, 3, 0}},
	} {
		mode := rankedMode(c.scheduler)
		if got, err := sched.PriorityOrder(mode); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%v: order %v, %v; want %v", sched.Of(mode), got, err, c.want)
		}
		if got := sched.Of(mode).FixedTaskPriority(); got != c.perTask {
			t.Errorf("%v: FixedTaskPriority is %v", sched.Of(mode), got)
		}
	}
}

func TestHugePrioritiesStayApart(t *testing.T) {
	mode := mmsched.Mode{Scheduler: sched.Fixed, Tasks: []mmsched.Task{{Priority: math.MaxInt}, {Priority: math.MaxInt - 1}}}
	if got, err := sched.PriorityOrder(mode); err != nil || !slices.Equal(got, []int{1, 0}) {
		t.Errorf("order %v, %v; want [1 0]", got, err)
	}
}

func TestBrokenSchedulersAreErrors(t *testing.T) {
	for want, scheduler := range map[string]mmsched.Scheduler{
		`unknown scheduler "EDF"`:                   sched.Policy("EDF"),
		`"broken" gives task "T1" the priority NaN`: sched.ByTask("broken", func(mmsched.Task) float64 { return math.NaN() }),
		`"no task function" gives`:                  sched.ByTask("no task function", nil),
		`"no job function" gives`:                   sched.ByJob("no job function", nil),
	} {
		if _, err := sched.RemJobs(rankedMode(scheduler)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("RemJobs: error %v, want %s", err, want)
		}
		if _, err := sched.Analyze(rankedMode(scheduler), mmsched.Platform{1}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Analyze: error %v, want %s", err, want)
		}
	}
}

func TestParsePolicy(t *testing.T) {
	for name, want := range map[string]sched.Policy{"edf": sched.EDF, "DM": sched.DM, "Rm": sched.RM, "fixed": sched.Fixed} {
		if got, err := sched.ParsePolicy(" " + name); got != want || err != nil {
			t.Errorf("ParsePolicy(%q) = %q, %v", name, got, err)
		}
	}
	if _, err := sched.ParsePolicy("llf"); err == nil || !strings.Contains(err.Error(), `"llf"; choose edf`) {
		t.Errorf("error %v, want the name and the choices", err)
	}
}

func TestRemJobsLeaveOutIndependentTasks(t *testing.T) {
	want := []mmsched.Job{{Name: "T3", Work: 2, Deadline: 8}, {Name: "T1", Work: 1, Deadline: 10}, {Name: "T2", Work: 3, Deadline: 5}}
	if got, err := sched.RemJobs(rankedMode(sched.RM)); err != nil || !slices.Equal(got, want) {
		t.Errorf("RemJobs = %v, %v; want %v", got, err, want)
	}
	if _, err := sched.RemJobs(modeOf(nil, [3]float64{-1, 0, 1})); err == nil {
		t.Error("a negative WCET was accepted")
	}
}
