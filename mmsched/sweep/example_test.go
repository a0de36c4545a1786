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
	// load  test           samples  accepted  ratio   low   high
	// 0.45  density            100       100      1  0.96      1
	// 0.45  fits one core      100       100      1  0.96      1
	// 0.45  any                100       100      1  0.96      1
	//  0.7  density            100        94   0.94  0.88   0.97
	//  0.7  fits one core      100         0      0     0  0.037
	//  0.7  any                100        94   0.94  0.88   0.97
}

func ExampleProtocols() {
	systems := sweep.Population{Platform: mmsched.Platform{1, 1, 2, 2}, Spec: gen.Spec{Load: 0.3}, Samples: 10, Seed: 1}
	result, err := sweep.Protocols(context.Background(), systems, sweep.Options{},
		protocol.Options{Protocol: protocol.SUM, Bound: protocol.PaperBound},
		protocol.Options{Protocol: protocol.AUM})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Frame().Select("protocol", "samples", "accepted"))
	// Output:
	// protocol           samples  accepted
	// sum (paper bound)       10         0
	// aum                     10        10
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
	// series        samples  accepted  ratio  low  high
	// a heavy task      100        28   0.28  0.2  0.37
}

func ExampleMakespan() {
	grid := sweep.MakespanGrid{Jobs: mmsched.Jobs(4, 4, 16, 22), Processors: 2, Speeds: []float64{1, 2}}
	result, err := sweep.Makespan(context.Background(), grid, sweep.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Frame().Drop("ms2", "ms3"))
	// Output:
	// speeds  count  lambda  exact  fjp  tight
	// 1 1         1       1     30   34     30
	// 1 2         2     0.5     19   19     19
	// 2 2         1       1     15   17     15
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
	// n   mean    low   high
	// 1  0.496  0.491  0.502
	// 3  0.747  0.743  0.751
	// 9  0.899  0.897  0.901
}
