package protocol_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

var lander = mmsched.System{
	Platform: mmsched.Platform{1, 2},
	Modes: []mmsched.Mode{
		{Name: "cruise", Scheduler: sched.DM, Tasks: []mmsched.Task{
			{Name: "guide", WCET: 4, Period: 20},
			{Name: "map", WCET: 22, Period: 40},
		}},
		{Name: "land", Tasks: []mmsched.Task{
			{Name: "radar", WCET: 2, Period: 10, EnablementDeadline: mmsched.Within(5)},
			{Name: "thrust", WCET: 12, Period: 10, EnablementDeadline: mmsched.Within(15)},
		}},
	},
}

func ExampleCheck() {
	for _, p := range []protocol.Protocol{protocol.SUM, protocol.AUM} {
		report, err := protocol.Check(context.Background(), lander, protocol.Options{Protocol: p})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(p, report.Verdict.Validity())
		fmt.Println(report.Transitions[0].Frame())
	}
	// Output:
	// sum invalid
	// task    stage  enabled_by  deadline  slack
	// radar       2          12         5     -7
	// thrust      2          12        15      3
	// aum valid
	// task    stage  enabled_by  deadline  slack
	// radar       1           2         5      3
	// thrust      2          12        15      3
}

func ExampleProtocol() {
	trace, err := sim.Run(context.Background(), lander, sim.Scenario{
		Until:    40,
		Protocol: protocol.AUM,
		Requests: []sim.Request{{Time: 0, Mode: "land"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(trace.EnablingFrame().Select("task", "stage", "enabled"))
	// Output:
	// task    stage  enabled
	// radar       1        2
	// thrust      2       12
}
