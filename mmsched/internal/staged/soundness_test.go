package staged

import (
	"flag"
	"math"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/internal/attack"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

var trials = flag.Int("trials", 150, "random plans to attack for each test")

type stagedTest func(t *testing.T, s stagedMode) bool

// atEdge grows all tasks, and then each in turn, for as long as the test accepts.
func (s stagedMode) atEdge(t *testing.T, accepts stagedTest) stagedMode {
	t.Helper()
	const all = -1
	grown := func(base stagedMode, task int, factor float64) stagedMode {
		base.mode = base.mode.Clone()
		for i := range base.mode.Tasks {
			if task == all || task == i {
				base.mode.Tasks[i].WCET = math.Ceil(base.mode.Tasks[i].WCET*factor*1e5) / 1e5
			}
		}
		return base
	}
	s = grown(s, all, 1.0/32)
	for task := all; task < len(s.stages); task++ {
		for factor := 16.0; factor > 1.001; factor = math.Sqrt(factor) {
			if larger := grown(s, task, factor); accepts(t, larger) {
				s = larger
			}
		}
	}
	return s
}

// firstMiss attacks random plans at the edge of a test. The old mode has a long
// job for each processor, so that the search can time the stages as it likes.
func firstMiss(t *testing.T, scheduler mmsched.Scheduler, accepts stagedTest) *attack.Witness {
	t.Helper()
	rng := gen.Seed(7)
	for trial := range *trials {
		s := randomStagedMode(t, rng, scheduler).atEdge(t, accepts)
		if !accepts(t, s) {
			t.Fatalf("trial %d: even a light mode is refused", trial)
		}
		old := mmsched.Mode{Name: "old", Scheduler: sched.Fixed}
		for i := range s.platform {
			old.Tasks = append(old.Tasks, mmsched.Task{WCET: 60 * float64(i+1) * s.platform[len(s.platform)-1], Period: 1e4})
		}
		system := mmsched.System{Platform: s.platform, Modes: []mmsched.Mode{old, s.mode}}
		witness, err := attack.Transition(t.Context(), system, mmsched.Transition{From: "old", To: "new"},
			sim.Plan{Stages: s.stages}, attack.Options{Seed: uint64(trial), Budget: 60_000})
		if err != nil {
			t.Fatal(err)
		}
		if witness != nil {
			t.Logf("trial %d: %s\nstages %v on %v of\n%v", trial, witness.Reason, s.stages, s.platform, s.mode.Frame().Digits(17))
			return witness
		}
	}
	return nil
}

func density(t *testing.T, s stagedMode) bool {
	t.Helper()
	return s.analysis(t).Density(t.Context(), s.stages)
}

func responseTimes(t *testing.T, s stagedMode) bool {
	t.Helper()
	return s.analysis(t).ResponseTimes(t.Context(), s.stages)
}

// eachStageAlone is the printed AUM-MSO's reasoning.
func eachStageAlone(t *testing.T, s stagedMode) bool {
	t.Helper()
	for stage := 1; stage <= len(s.platform); stage++ {
		enabled := mmsched.Mode{Scheduler: s.mode.Scheduler}
		for i, task := range s.mode.Tasks {
			if s.stages[i] <= stage {
				enabled.Tasks = append(enabled.Tasks, task)
			}
		}
		fits, err := sched.Schedulable(enabled, s.platform[:stage])
		if err != nil {
			t.Fatal(err)
		}
		if !fits {
			return false
		}
	}
	return true
}

func densityWithHalfLambda(t *testing.T, s stagedMode) bool {
	t.Helper()
	a := s.analysis(t)
	a.lambda /= 2
	return a.Density(t.Context(), s.stages)
}

// responseTimesWithoutCarryIn pretends that no rival is ever delayed.
func responseTimesWithoutCarryIn(t *testing.T, s stagedMode) bool {
	t.Helper()
	a := s.analysis(t)
	undelayed := make([]float64, len(a.tasks))
	for i, task := range a.tasks {
		undelayed[i] = task.wcet / a.speeds[s.stages[i]-1]
	}
	for k := range a.tasks {
		shape := a.shapeOf(s.stages, k)
		for window, longest := -1.0, 0.0; longest > window; longest = a.longestResponse(shape, undelayed, window) {
			if window = longest + 0.002; window > 1 {
				return false
			}
		}
	}
	return true
}

func TestOnlyTheSoundTestsSurviveAttack(t *testing.T) {
	for name, c := range map[string]struct {
		scheduler mmsched.Scheduler
		accepts   stagedTest
		sound     bool
	}{
		"density":                     {sched.EDF, density, true},
		"response times, EDF":         {sched.EDF, responseTimes, true},
		"response times, DM":          {sched.DM, responseTimes, true},
		"response times, any order":   {sched.Fixed, responseTimes, true},
		"response times, any FJP":     {byLaxity, responseTimes, true},
		"each stage alone, EDF":       {sched.EDF, eachStageAlone, false},
		"each stage alone, DM":        {sched.DM, eachStageAlone, false},
		"density with half λ":         {sched.EDF, densityWithHalfLambda, false},
		"response times, no carry-in": {sched.Fixed, responseTimesWithoutCarryIn, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			switch missed := firstMiss(t, c.scheduler, c.accepts) != nil; {
			case missed && c.sound:
				t.Error("a plan that is proven safe misses a deadline")
			case !missed && !c.sound:
				t.Error("the attack does not notice an unsound test")
			}
		})
	}
}
