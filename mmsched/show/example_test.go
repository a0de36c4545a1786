package show_test

import (
	"context"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/show"
	"github.com/mmsched/toolkit/mmsched/sim"
)

func ExampleResult() {
	steps := show.Must(makespan.FJP(mmsched.Jobs(2, 3, 5, 7), mmsched.Platform{1, 1}))
	show.Result("At most", steps.Makespan(), "time units:", steps)
	// Output:
	// At most 12 time units:
	// step  time
	//    1   8.5
	//    2    12
}

func ExampleTable() {
	show.Table(frame.New(frame.Strings("task", []string{"steer", "map"}), frame.Ints("wcet", []int{2, 12})))
	// Output:
	// task   wcet
	// steer     2
	// map      12
}

func ExampleProgress() {
	options := makespan.WorstOptions{Progress: show.Progress("Searching")}
	worst := show.Must(makespan.Worst(context.Background(), mmsched.Jobs(4, 4, 16, 22), mmsched.Platform{1, 2}, options))
	show.Result(worst.Lower)
	// Output: 19
}

func ExamplePlayer() {
	system := mmsched.System{Platform: mmsched.Platform{1, 2}, Modes: []mmsched.Mode{
		{Tasks: []mmsched.Task{{Name: "steer", WCET: 2, Period: 10}, {Name: "map", WCET: 12, Period: 20}}},
	}}
	show.Player(show.Must(sim.Run(context.Background(), system, sim.Scenario{Until: 40})))
}
