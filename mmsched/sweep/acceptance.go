package sweep

import (
	"context"
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// anyTest names the series of the sets that at least one test proves.
const anyTest = "any"

// Acceptance returns the share of a population's task sets that each test proves
// schedulable. All the tests see the same sets. With several, a last series, "any",
// has the sets that at least one of them proves.
//
// With no tests given, it uses each built-in test at the points where that applies
// to the scheduler and the platform. A test that is given proves nothing where it
// does not apply.
func Acceptance(ctx context.Context, population Population, options Options, tests ...sched.Test) (Result, error) {
	if err := population.checkAxes(); err != nil {
		return Result{}, err
	}
	if err := checkNames("test", append(collect(tests, sched.Test.String), anyTest)); err != nil {
		return Result{}, err
	}
	experiment := population.experiment(drawTaskSet, func(s *Sample, set mmsched.System) error {
		return runTests(s, set.Modes[0], set.Platform, tests)
	})
	experiment.seriesColumn, experiment.captured["the list of tests"] = "test", tests
	return population.run(ctx, drawTaskSet, experiment, options)
}

func runTests(s *Sample, mode mmsched.Mode, platform mmsched.Platform, tests []sched.Test) error {
	chosen := len(tests) > 0
	if !chosen {
		// Asked without the tasks, or a ratio would cover only the sets that suit its test.
		idle := mmsched.Mode{Scheduler: mode.Scheduler}
		tests = slices.DeleteFunc(sched.Tests(), func(test sched.Test) bool { return !test.AppliesTo(idle, platform) })
	}
	proven := false
	for _, test := range tests {
		accepted, err := sched.Schedulable(mode, platform, test)
		if err != nil {
			return err
		}
		s.Accept(test.String(), accepted)
		proven = proven || accepted
	}
	if !chosen || len(tests) > 1 {
		s.Accept(anyTest, proven)
	}
	return nil
}

func checkNames(kind string, names []string) error {
	for i, name := range names {
		switch {
		case name == "":
			return fmt.Errorf("sweep: %s %d has no name; give it one", kind, i+1)
		case slices.Index(names, name) != i:
			return fmt.Errorf("sweep: the results would have the %s %q twice; remove or rename one", kind, name)
		}
	}
	return nil
}
