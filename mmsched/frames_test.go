package mmsched_test

import (
	"fmt"

	"github.com/mmsched/toolkit/mmsched"
)

func ExampleSystem_Frame() {
	beacon := mmsched.Task{Name: "beacon", WCET: 1, Period: 50, Independent: true}
	system := mmsched.System{Modes: []mmsched.Mode{
		{Name: "drive", Tasks: []mmsched.Task{{WCET: 2, Period: 10, EnablementDeadline: mmsched.Within(0)}, beacon}},
		{Name: "park", Tasks: []mmsched.Task{beacon, {WCET: 1, Period: 30, Deadline: 20, EnablementDeadlineFrom: map[string]float64{"drive": 5}}}},
	}}
	fmt.Println(system.Frame())
	// Output:
	// mode   task    wcet  period  deadline  utilization  enablement_deadline  enablement_deadline_from_drive
	// drive  T1         2      10        10          0.2                    0
	// *      beacon     1      50        50         0.02
	// park   T2         1      30        20    0.0333333                                                    5
}

func ExampleMode_Frame() {
	fmt.Println(mmsched.Mode{Tasks: []mmsched.Task{{WCET: 2, Period: 10, Priority: 1, Offset: 3}}}.Frame())
	// Output:
	// task  wcet  period  deadline  utilization  priority  offset
	// T1       2      10        10          0.2         1       3
}

func ExamplePlatform_Frame() {
	fmt.Println(mmsched.Platform{1, 0.5}.Frame())
	// Output:
	// processor  speed
	//         1    0.5
	//         2      1
}
