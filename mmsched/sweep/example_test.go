package sweep_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

// A test of one's own against a built-in one.
func ExampleAcceptance() {
	fitsOneCore := sched.NewTest("fits one core", func(mode mmsched.Mode, platform mmsched.Platform) bool {
		return mode.Utilization() <= slices.Max(platform)
	})
	sets := sweep.Population{Platform: mmsched.Platform{1, 1, 2}, Grid: sweep.Grid{sweep.Vary("load", 0.45, 0.7)}, Seed: 1}
	result, err := sweep.Acceptance(context.Background(), sets, sweep.Options{}, sched.Density, fitsOneCore)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Frame().Digits(2))
	// Output:
}

func ExampleProtocols() {
	systems := sweep.Population{Platform: mmsched.Platform{1, 1, 2, 2}, Spec: gen.Spec{Load: 0.3}, Samples: 40, Seed: 1}
	result, err := sweep.Protocols(context.Background(), systems, sweep.Options{},
		protocol.Options{Protocol: protocol.SUM, Bound: protocol.PaperBound},
		protocol.Options{Protocol: protocol.SUM},
		protocol.Options{Protocol: protocol.AUM})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Frame().Select("protocol", "samples", "accepted"))
	// Output:
}

func ExampleSystems() {
	systems := sweep.Population{Platform: mmsched.Platform{1, 2}, Spec: gen.Spec{Load: 0.5}, Seed: 1}
	result, err := sweep.Systems(context.Background(), systems, sweep.Options{}, func(s *sweep.Sample, system mmsched.System) error {
		s.Accept("a heavy task", slices.ContainsFunc(system.Modes[0].Tasks, func(task mmsched.Task) bool { return task.Utilization() > 0.5 }))
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Frame().Digits(2))
	// Output:
}

func ExampleMakespan() {
	grid := sweep.MakespanGrid{Jobs: mmsched.Jobs(4, 4, 16, 22), Processors: 2, Speeds: []float64{1, 2}}
	result, err := sweep.Makespan(context.Background(), grid, sweep.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Frame().Drop("ms2", "ms3"))
	// Output:
}

// The largest of n uniform numbers is n/(n+1) on average.
func ExampleRun() {
	experiment := sweep.Experiment{Grid: sweep.Grid{sweep.Vary("n", 1, 3, 9)}, Samples: 10_000, Measure: func(s *sweep.Sample) error {
		largest := 0.0
		for range s.Int("n") {
			largest = max(largest, s.Rand.Float64())
		}
		s.Record("largest", largest)
		return nil
	}}
	result, err := sweep.Run(context.Background(), experiment, sweep.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Means().Select("n", "mean", "low", "high").Digits(3))
	// Output:
}
