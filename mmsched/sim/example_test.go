package sim_test

import (
	"context"
	"fmt"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

func ExampleRun() {
	system := mmsched.System{Platform: mmsched.Platform{1, 3}, Modes: []mmsched.Mode{{Tasks: []mmsched.Task{
		{Name: "control", WCET: 2, Period: 4},
		{Name: "vision", WCET: 9, Period: 8},
	}}}}
	trace, err := sim.Run(context.Background(), system, sim.Scenario{Until: 8, Exact: true})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(trace.Summary())
	fmt.Println(trace.SegmentFrame().Select("task", "speed", "exact_start", "exact_end"))
	// Output:
	// 3 jobs released before 8; no deadline missed.
	// task     speed  exact_start  exact_end
	// vision       1  0            2/3
	// control      3  0            2/3
	// vision       3  2/3          31/9
	// control      3  4            14/3
}

// Enabling B as soon as the rem-jobs are done comes too soon here, because A has
// fallen behind on the slow processor.
func ExampleRun_modeChange() {
	system := mmsched.System{Platform: mmsched.Platform{1, 2}, Modes: []mmsched.Mode{
		{Name: "old", Scheduler: sched.DM, Tasks: []mmsched.Task{{WCET: 2, Period: 20}, {WCET: 17, Period: 30}}},
		{Name: "new", Scheduler: sched.DM, Tasks: []mmsched.Task{{Name: "A", WCET: 12, Period: 12}, {Name: "B", WCET: 19, Period: 13}}},
	}}
	trace, err := sim.Run(context.Background(), system, sim.Scenario{
		Until:    24,
		Requests: []sim.Request{{Time: 0, Mode: "new", Plan: &sim.Plan{Stages: []int{1, 2}}}},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(trace.FirstMiss())
	fmt.Println(trace.EnablingFrame().Select("task", "stage", "enabled"))
	// Output:
	// the job of B (mode new) released at 9 finishes at 22.5, after its deadline 22
	// task  stage  enabled
	// A         1        1
	// B         2        9
}

func ExampleScript() {
	system := mmsched.System{Platform: mmsched.Platform{1}, Modes: []mmsched.Mode{{Tasks: []mmsched.Task{
		{Name: "radio", WCET: 2, Period: 5},
	}}}}
	trace, err := sim.Run(context.Background(), system, sim.Scenario{
		Until:   20,
		Scripts: []sim.Script{{Task: "radio", Releases: []float64{0.1, 7.5}, Work: []float64{0.2}}},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(trace.JobFrame().Select("work", "release", "finish"))
	// Output:
	// work  release  finish
	//  0.2      0.1     0.3
	//    2      7.5     9.5
}
