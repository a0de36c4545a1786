package sched_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/trial"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// wholeMode draws whole numbers near the limits of a platform, so ties abound.
func wholeMode(random *rand.Rand, platform mmsched.Platform) mmsched.Mode {
	scheduler := []mmsched.Scheduler{sched.EDF, sched.EDF, sched.DM, sched.Fixed, firstCome}[random.IntN(5)]
	return mmsched.Mode{Scheduler: scheduler, Tasks: trial.Tasks(random, "T", 1+len(platform)+random.IntN(2))}
}

// times multiplies decimals, where floats would round.
func times(a, b float64) float64 { return exact.Nearest(exact.Mul(exact.Rat(a), exact.Rat(b))) }

func TestAnswersDoNotDependOnUnits(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 4))
	for range trial.Rounds(600) {
		platform := trial.Platform(random, 4)
		mode := wholeMode(random, platform)
		time, speed := []float64{0.1, 0.007, 3, 1e-9, 1.3e12}[random.IntN(5)], []float64{1, 0.3, 1e6}[random.IntN(3)]
		scaled, faster := mode.Clone(), slices.Clone(platform)
		for i, task := range mode.Tasks {
			scaled.Tasks[i].WCET = times(times(task.WCET, time), speed)
			scaled.Tasks[i].Deadline, scaled.Tasks[i].Period = times(task.Deadline, time), times(task.Period, time)
		}
		for i := range faster {
			faster[i] = times(faster[i], speed)
		}
		before, after := analyze(t, mode, platform), analyze(t, scaled, faster)
		if !slices.EqualFunc(before.Answers, after.Answers, func(a, b sched.Answer) bool { return a.Verdict == b.Verdict }) {
			t.Fatalf("%+v on %v, with time × %v and speed × %v:\n%v\n%v", mode, platform, time, speed, before.Frame(), after.Frame())
		}
	}
}

func TestAnswersAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 5))
	seen := map[mmsched.Verdict]int{}
	for range trial.Rounds(1500) {
		platform := trial.Platform(random, 4)
		mode := wholeMode(random, platform)
		result := analyze(t, mode, platform)
		seen[result.Verdict]++
		proves := map[string]bool{}
		for _, answer := range result.Answers {
			proves[answer.Test] = answer.Verdict == mmsched.Proven
		}
		for fault, found := range map[string]bool{
			"Schedulable differs":          schedulable(t, mode, platform) != (result.Verdict == mmsched.Proven),
			"both proven and refuted":      result.Verdict == mmsched.Refuted && slices.ContainsFunc(result.Answers, func(a sched.Answer) bool { return proves[a.Test] }),
			"witness does not fit verdict": (result.Witness != nil) != (result.Verdict == mmsched.Refuted),
			"witness shows no excess":      result.Witness != nil && result.Witness.Demand <= result.Witness.Supply,
			"slack has the wrong sign":     (result.Slack >= 0) != (result.Verdict == mmsched.Proven),
			"density beats forced-forward": proves["density"] && !proves["forced-forward"],
		} {
			if found {
				t.Fatalf("%s: %+v on %v\n%v", fault, mode, platform, result.Frame())
			}
		}
	}
	if min(seen[mmsched.Proven], seen[mmsched.Refuted], seen[mmsched.Unproven]) < 100 {
		t.Errorf("the verdicts %v are too lopsided to show anything", seen)
	}
}

// On one processor the synchronous periodic schedule is the worst there is.
func TestUniprocessorEqualsSimulation(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 6))
	for range trial.Rounds(600) {
		scheduler := []sched.Policy{sched.EDF, sched.DM, sched.RM, sched.Fixed}[random.IntN(4)]
		mode := mmsched.Mode{Scheduler: scheduler, Tasks: trial.Tasks(random, "T", 2+random.IntN(4))}
		system := mmsched.System{Platform: mmsched.Platform{float64(2+random.IntN(5)) / 2}, Modes: []mmsched.Mode{mode}}
		trace, err := sim.Run(t.Context(), system, sim.Scenario{Until: 120, CountsOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		result, want := analyze(t, mode, system.Platform, sched.Uniprocessor), mmsched.Proven
		if trace.Misses() > 0 {
			want = mmsched.Refuted
		}
		if result.Verdict != want {
			t.Fatalf("%+v has %d misses. %s", system, trace.Misses(), result.Summary())
		}
		for i, response := range result.ResponseTimes {
			if seen := trace.Tasks[i].WorstResponse; want == mmsched.Proven && max(seen-response.Bound, response.Bound-seen) > 1e-9 {
				t.Fatalf("%+v: %s responds in %v, not %v", system, response.Task, seen, response.Bound)
			}
		}
	}
}
