package mmsched_test

import (
	"fmt"

	"github.com/mmsched/toolkit/mmsched"
)

func ExampleSystem() {
	system := mmsched.System{
		Platform: mmsched.Platform{1, 2},
		Modes: []mmsched.Mode{
			{Name: "cruise", Tasks: []mmsched.Task{
				{Name: "navigate", WCET: 5, Period: 20},
				{Name: "film", WCET: 30, Period: 40},
			}},
			{Name: "land", Tasks: []mmsched.Task{
				{Name: "flare", WCET: 5, Period: 10, Deadline: 8, EnablementDeadline: mmsched.Within(25)},
			}},
		},
	}
	if err := system.Validate(); err != nil {
		fmt.Println(err)
		return
	}
	for _, mode := range system.Modes {
		fmt.Println(mode.Name, "uses", mode.Utilization(), "of", system.Platform.TotalSpeed())
	}
	fmt.Println(system.PossibleTransitions())
	// Output:
	// cruise uses 1 of 3
	// land uses 0.5 of 3
	// [cruise → land land → cruise]
}

func ExampleSystem_Validate() {
	system := mmsched.System{
		Platform: mmsched.Platform{1, 0},
		Modes:    []mmsched.Mode{{Name: "cruise", Tasks: []mmsched.Task{{Name: "film", Period: 40}}}},
	}
	fmt.Println(system.Validate())
	// Output:
	// processor 2: speed is 0; give a finite number above 0
	// mode "cruise", task "film": wcet is 0; give a finite number above 0
}

func ExamplePlatform() {
	bigLittle := mmsched.Platform{4, 4, 1, 1}
	fmt.Println(bigLittle.Speeds(), bigLittle.TotalSpeed(), bigLittle.Lambda())
	// Output: [1 1 4 4] 10 1.5
}

func ExampleTask() {
	task := mmsched.Task{WCET: 2, Period: 10, Deadline: 4}
	fmt.Println(task.Utilization(), task.Density())
	// Output: 0.2 0.5
}

func ExampleTask_EnablementLimit() {
	flare := mmsched.Task{
		WCET:                   5,
		Period:                 10,
		EnablementDeadline:     mmsched.Within(25),
		EnablementDeadlineFrom: map[string]float64{"emergency": 5},
	}
	fmt.Println(flare.EnablementLimit("cruise"), flare.EnablementLimit("emergency"))
	// Output: 25 5
}

func ExampleJobs() {
	for _, job := range mmsched.Jobs(4, 16) {
		fmt.Println(job.Name, job.Work, job.Release)
	}
	// Output:
	// J1 4 0
	// J2 16 0
}

func ExampleVerdict() {
	for _, verdict := range []mmsched.Verdict{mmsched.Proven, mmsched.Refuted, mmsched.Unproven} {
		fmt.Println(verdict, verdict.Schedulability(), verdict.Validity())
	}
	// Output:
	// proven schedulable valid
	// refuted unschedulable invalid
	// unproven unproven unproven
}
