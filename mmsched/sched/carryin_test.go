package sched_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/rta"
	"github.com/mmsched/toolkit/mmsched/internal/trial"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// withoutCarryIn is a wrong analysis: no rival has work left from before.
func withoutCarryIn(tasks uniform.Tasks, speeds uniform.Speeds) rta.Problem {
	problem := rta.FixedPriority(tasks, speeds)
	for _, cases := range problem.Cases {
		for i := range cases[0].Rivals {
			cases[0].Rivals[i].Carry = rta.Never
		}
	}
	return problem
}

// tightSystem aims at carry-in, which random sets almost never expose. Each
// later task has its claimed response time for deadline and period, so a job
// that is held up runs back to back with the next. Two urgent tasks can hold it
// up, and come back just too late for the analysis to count them twice.
func tightSystem(random *rand.Rand, analysis func(uniform.Tasks, uniform.Speeds) rta.Problem) mmsched.System {
	const far = 100
	platform := mmsched.Platform{1, []float64{1, 0.8, 0.5}[random.IntN(3)]}
	mode := modeOf(sched.Fixed, [3]float64{1, 0, far}, [3]float64{1, 0, far})
	var longest float64
	for _, quarters := range []int{12, 16, 4} {
		work := float64(1+random.IntN(quarters)) / 4
		tasks := append(numbers(mode), uniform.Task{C: work, D: far, T: far})
		if report := analysis(tasks, uniform.SpeedsOf(platform)).Analyze(); report.Proven {
			period := math.Ceil(report.Bounds[len(tasks)-1]*64) / 64
			mode.Tasks, longest = append(mode.Tasks, mmsched.Task{WCET: work, Period: period}), max(longest, period)
		}
	}
	mode.Tasks[0].Period, mode.Tasks[1].Period = max(longest, 2), max(longest, 2)
	return mmsched.System{Platform: platform, Modes: []mmsched.Mode{mode}}
}

func TestAnalysisWithoutCarryInIsCaught(t *testing.T) {
	system, witness := firstMiss(t, trial.Rounds(300), func(random *rand.Rand) mmsched.System { return tightSystem(random, withoutCarryIn) })
	if witness == nil {
		t.Fatal("no miss found, so the search is too weak to vouch for the carry-in terms")
	}
	if !withoutCarryIn(numbers(system.Modes[0]), uniform.SpeedsOf(system.Platform)).Schedulable() {
		t.Errorf("%+v misses, but the weakened analysis does not accept it", system)
	}
	if schedulable(t, system.Modes[0], system.Platform) {
		t.Errorf("%+v is proven, yet %s", system, witness.Reason)
	}
}

func TestCarryInDecidesTheDocumentedMode(t *testing.T) {
	mode := modeOf(sched.Fixed, tasks{{1, 0, 4}, {1, 0, 4}, {2, 0, 3}, {2, 0, 4}, {0.5, 0, 4}}...)
	system, witness := firstMiss(t, 20, func(*rand.Rand) mmsched.System {
		return mmsched.System{Platform: mmsched.Platform{1, 1}, Modes: []mmsched.Mode{mode}}
	})
	if witness == nil {
		t.Fatal("no miss found")
	}
	if !withoutCarryIn(numbers(mode), uniform.Speeds{1, 1}).Schedulable() || schedulable(t, mode, system.Platform) {
		t.Error("want the mode accepted without carry-in, and refused with it")
	}
}

func TestResponseTimesHoldAgainstCarryIn(t *testing.T) {
	system, witness := firstMiss(t, trial.Rounds(300), func(random *rand.Rand) mmsched.System { return tightSystem(random, rta.FixedPriority) })
	if witness != nil {
		t.Errorf("%+v has its response time bounds for deadlines, yet %s", system, witness.Reason)
	}
}
