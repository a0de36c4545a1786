package sweep

import (
	"context"
	"errors"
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
// does not apply. A necessary condition, such as sched.Feasibility, gives the ceiling
// that no test can pass: the sets that it does not refute.
func Acceptance(ctx context.Context, population Population, options Options, tests ...sched.Test) (Result, error) {
	if err := population.checkAxes(); err != nil {
		return Result{}, err
	}
	if err := checkNames("test", append(collect(tests, sched.Test.String), anyTest)); err != nil {
		return Result{}, err
	}
	var sufficient, necessary []sched.Test
	for _, test := range tests {
		idle, err := sched.Analyze(mmsched.Mode{}, mmsched.Platform{1}, test)
		switch {
		case err != nil:
			return Result{}, err
		case idle.Answers[0].OnlyRefutes:
			necessary = append(necessary, test)
		default:
			sufficient = append(sufficient, test)
		}
	}
	experiment := population.experiment(drawTaskSet, func(s *Sample, set mmsched.System) error {
		mode := set.Modes[0]
		if len(tests) == 0 {
			return runProofs(s, mode, set.Platform, applicable(mode.Scheduler, set.Platform))
		}
		return errors.Join(runProofs(s, mode, set.Platform, sufficient), runRefutations(s, mode, set.Platform, necessary))
	})
	experiment.seriesColumn, experiment.captured["the list of tests"] = "test", tests
	return population.run(ctx, drawTaskSet, experiment, options)
}

// applicable does not look at the tasks, or a test's ratio would be taken over only
// the sets that suit it.
func applicable(scheduler mmsched.Scheduler, platform mmsched.Platform) []sched.Test {
	return slices.DeleteFunc(sched.Tests(), func(test sched.Test) bool { return !test.AppliesTo(mmsched.Mode{Scheduler: scheduler}, platform) })
}

func runProofs(s *Sample, mode mmsched.Mode, platform mmsched.Platform, tests []sched.Test) error {
	proven := false
	for _, test := range tests {
		accepted, err := sched.Schedulable(mode, platform, test)
		if err != nil {
			return err
		}
		s.Accept(test.String(), accepted)
		proven = proven || accepted
	}
	if len(tests) > 1 {
		s.Accept(anyTest, proven)
	}
	return nil
}

func runRefutations(s *Sample, mode mmsched.Mode, platform mmsched.Platform, tests []sched.Test) error {
	for _, test := range tests {
		result, err := sched.Analyze(mode, platform, test)
		if err != nil {
			return err
		}
		s.Accept("not refuted by "+test.String(), result.Verdict != mmsched.Refuted)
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
