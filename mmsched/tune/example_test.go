package tune_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/tune"
)

var lander = mmsched.System{
	Platform:    mmsched.Platform{1, 2},
	Transitions: []mmsched.Transition{{From: "cruise", To: "land"}},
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

func ExampleEnablementDeadlines() {
	deadlines, err := tune.EnablementDeadlines(context.Background(), lander, protocol.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(deadlines.Frame())
	// Output:
	// from    to    task    stage  enablement_deadline
	// cruise  land  radar       1                    2
	// cruise  land  thrust      2                   12
}

func ExampleWCETs() {
	factor, err := tune.WCETs(context.Background(), lander, protocol.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(factor.Value, factor.Next)
	// Output: 1.25 1.251
}

func ExampleWCET() {
	factor, err := tune.WCET(context.Background(), lander, "map", protocol.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("map may need %v instead of 22\n", factor.System.Modes[0].Tasks[1].WCET)
	// Output: map may need 27.984 instead of 22
}

func ExampleSpeed() {
	factor, err := tune.Speed(context.Background(), lander, protocol.Options{Protocol: protocol.SUM})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(factor.Value, factor.System.Platform)
	// Output: 2.4 [2.4 4.8]
}

func ExamplePlatforms() {
	chips := []mmsched.NamedPlatform{
		{Name: "small", Platform: mmsched.Platform{1, 1}},
		{Name: "large", Platform: mmsched.Platform{2, 2}},
		{Name: "mixed", Platform: mmsched.Platform{1, 2}},
	}
	candidates, err := tune.Platforms(context.Background(), lander, chips, protocol.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(candidates.Summary())
	// Output: The system is valid on 2 of 3 platforms: mixed, large.
}
