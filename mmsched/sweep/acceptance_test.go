package sweep_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func TestAcceptanceCountsTheSetsThatCanBeDrawnAgain(t *testing.T) {
	population := sweep.Population{Platform: mmsched.Platform{2, 1, 1}, Grid: sweep.Grid{sweep.Vary("load", 0.6, 0.75)}, Samples: 20, Seed: 3}
	want := "test,accepted\n"
	for point := range 2 {
		accepted := func(tests ...sched.Test) (n int) {
			for sample := range 20 {
				set := must(population.TaskSet(point, sample))
				if must(sched.Analyze(set.Modes[0], set.Platform, tests...)).Verdict == mmsched.Proven {
					n++
				}
			}
			return n
		}
		want += fmt.Sprintf("density,%d\nrta,%d\nany,%d\n", accepted(sched.Density), accepted(sched.RTA), accepted(sched.Density, sched.RTA))
	}
	result := must(sweep.Acceptance(t.Context(), population, sweep.Options{}, sched.Density, sched.RTA))
	wantText(t, "accepted", csv(result.Frame().Select("test", "accepted")), want)
}

// Under RM with constrained deadlines, the DM tests apply to some sets only.
func TestDefaultTestsFollowTheSchedulerAndCountEverySet(t *testing.T) {
	result := must(sweep.Acceptance(t.Context(), sweep.Population{
		Platform: mmsched.Platform{1, 2}, Samples: 12,
		Spec: gen.Spec{Tasks: 4, Load: 0.3, Deadlines: gen.Range{Min: 0.2, Max: 1}},
		Grid: sweep.Grid{sweep.Vary("scheduler", sched.EDF, sched.RM)},
	}, sweep.Options{}))
	got := csv(result.Frame().Select("scheduler", "test", "samples"))
	for row, wanted := range map[string]bool{
		"edf,density,12": true, "edf,any,12": true, "rm,rta,12": true, "rm,dm-load,12": true, "rm,rm-bound,12": true,
		"rm,density": false, "edf,dm-load": false, "uniprocessor": false, "feasibility": false,
	} {
		if strings.Contains(got, row) != wanted {
			t.Errorf("%q should be there: %v; got\n%s", row, wanted, got)
		}
	}
}

func TestANecessaryConditionIsTheCeiling(t *testing.T) {
	population := sweep.Population{Platform: mmsched.Platform{1, 1}, Grid: sweep.Grid{sweep.Vary("load", 1, 1.01)}, Samples: 5}
	result := must(sweep.Acceptance(t.Context(), population, sweep.Options{}, sched.Feasibility, sched.Density))
	wantText(t, "accepted", csv(result.Frame().Select("test", "accepted")),
		"test,accepted\ndensity,0\nnot refuted by feasibility,5\ndensity,0\nnot refuted by feasibility,0\n")
}

func TestAxesShapeTheSystems(t *testing.T) {
	population := sweep.Population{Samples: 3, Grid: sweep.Grid{
		sweep.Vary("processors", 3, 5), sweep.Vary("lambda", 0.5, 2), sweep.Vary("tasks", 6, 9), sweep.Vary("modes", 3),
		sweep.Vary("utilization", 1.25), sweep.Vary("periods", gen.OneOf(7)).Named("seven"), sweep.Vary("mine", "x"),
	}}
	result := must(sweep.Systems(t.Context(), population, sweep.Options{}, func(s *sweep.Sample, system mmsched.System) error {
		mode := system.Modes[2]
		s.Accept("as asked", len(system.Platform) == s.Int("processors") && math.Abs(system.Platform.Lambda()-s.Float("lambda")) < 1e-4 &&
			len(mode.Tasks) == s.Int("tasks") && math.Abs(mode.Utilization()-1.25) < 1e-4 && mode.Tasks[0].Period == 7)
		again, err := population.System(s.Point, s.Index)
		s.Accept("drawn again", err == nil && csv(again.Frame()) == csv(system.Frame()))
		return nil
	}))
	if right := result.Frame().Filter(func(row frame.Row) bool { return row.Int("accepted") == 3 }); right.Len() != 16 {
		t.Errorf("got\n%v", result.Frame())
	}
}

func TestBadPopulations(t *testing.T) {
	platform := mmsched.Platform{1, 1, 1}
	on := func(axes ...sweep.Axis) sweep.Population { return sweep.Population{Platform: platform, Grid: axes} }
	for want, population := range map[string]sweep.Population{
		"no processors":                         {},
		"at load=0.7: gen: 2 tasks":             {Platform: platform, Spec: gen.Spec{Tasks: 2}},
		`the axis "lode" sets nothing`:          on(sweep.Vary("lode", 0.5)),
		`the axis "tasks" has the value 0`:      on(sweep.Vary("tasks", 0)),
		"lambda is 3; on 3 processors":          on(sweep.Vary("lambda", 3)),
		"lambda needs a number of processors":   {Grid: sweep.Grid{sweep.Vary("lambda", 1)}},
		"no choice of processors or lambda":     on(sweep.Vary("platform", platform), sweep.Vary("lambda", 1)),
		"of type string, not mmsched.Scheduler": on(sweep.Vary("scheduler", "edf")),
	} {
		_, err := sweep.Acceptance(t.Context(), population, sweep.Options{})
		wantError(t, err, want)
	}
	_, err := sweep.Acceptance(t.Context(), on(), sweep.Options{}, sched.RTA, sched.RTA)
	wantError(t, err, `the test "rta" twice`)
}
