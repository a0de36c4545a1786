package sched_test

import (
	"fmt"
	"log"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

var cruise = mmsched.Mode{Name: "cruise", Scheduler: sched.DM, Tasks: []mmsched.Task{
	{Name: "control", WCET: 8, Deadline: 4, Period: 5},
	{Name: "radar", WCET: 12, Deadline: 8, Period: 10},
	{Name: "log", WCET: 10, Period: 10},
}}

func ExampleAnalyze() {
	result, err := sched.Analyze(cruise, mmsched.Platform{1, 2, 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Summary())
	fmt.Println(result.ResponseFrame())
	// Output:
	// Mode "cruise" is schedulable under dm (test rta): control comes closest, with a response time of at most 2 and a deadline of 4.
	// mode    task     response_time  deadline
	// cruise  control              2         4
	// cruise  radar                4         8
	// cruise  log                  5        10
}

func ExampleSchedulable() {
	for _, test := range []sched.Test{sched.RMBound, sched.RTA} {
		proven, err := sched.Schedulable(cruise, mmsched.Platform{1, 2, 4}, test)
		fmt.Println(test, proven, err)
	}
	// Output:
	// rm-bound false <nil>
	// rta true <nil>
}

func ExampleNewTest() {
	// With a processor for each task, no job ever waits.
	oneEach := sched.NewTest("one each", func(mode mmsched.Mode, platform mmsched.Platform) bool {
		for _, task := range mode.Tasks {
			if task.Density() > platform[0] {
				return false
			}
		}
		return len(mode.Tasks) <= len(platform)
	})
	fmt.Println(sched.Schedulable(cruise, mmsched.Platform{2, 2, 4}, oneEach))
	// Output: true <nil>
}

func ExampleByTask() {
	mode := cruise
	mode.Scheduler = sched.ByTask("longest first", func(task mmsched.Task) float64 { return -task.WCET })
	fmt.Println(sched.PriorityOrder(mode))
	// Output: [1 2 0] <nil>
}

func ExampleByJob() {
	mode := cruise
	mode.Scheduler = sched.ByJob("first come", func(_ mmsched.Task, job mmsched.Job) float64 { return job.Release })
	fmt.Println(sched.Schedulable(mode, mmsched.Platform{4, 4, 4}))
	// Output: true <nil>
}
