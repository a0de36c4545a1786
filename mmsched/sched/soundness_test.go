package sched_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/attack"
	"github.com/mmsched/toolkit/mmsched/internal/trial"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
	"github.com/mmsched/toolkit/mmsched/sched"
)

type acceptor func(mmsched.Mode, mmsched.Platform) bool

func accepts(tb testing.TB, tests ...sched.Test) acceptor {
	tb.Helper()
	return func(mode mmsched.Mode, platform mmsched.Platform) bool {
		return schedulable(tb, mode, platform, tests...)
	}
}

// edgeSystem draws a mode and scales its work to the most that accept allows.
func edgeSystem(random *rand.Rand, scheduler mmsched.Scheduler, processors int, accept acceptor) mmsched.System {
	platform := trial.Platform(random, processors)
	mode := mmsched.Mode{Scheduler: scheduler, Tasks: trial.Tasks(random, "T", len(platform)+1+random.IntN(4))}
	return trial.Edge(mmsched.System{Platform: platform, Modes: []mmsched.Mode{mode}}, func(s mmsched.System) bool {
		return accept(s.Modes[0], s.Platform)
	})
}

// firstMiss attacks the systems that draw returns, until one misses a deadline.
func firstMiss(t *testing.T, rounds int, draw func(*rand.Rand) mmsched.System) (mmsched.System, *attack.Witness) {
	t.Helper()
	random := rand.New(rand.NewPCG(trial.Seed(), 3))
	for round := range rounds {
		system := draw(random)
		witness, err := attack.Mode(t.Context(), system, "", attack.Options{Seed: uint64(round), Budget: 20_000})
		if err != nil {
			t.Fatal(err)
		}
		if witness != nil {
			t.Logf("round %d: %s", round, witness.Reason)
			return system, witness
		}
	}
	return mmsched.System{}, nil
}

var (
	latestFirst = sched.ByJob("latest first", func(_ mmsched.Task, job mmsched.Job) float64 { return -job.Release })
	firstCome   = sched.ByJob("first come", func(_ mmsched.Task, job mmsched.Job) float64 { return job.Release })
)

func TestNoProvenModeMisses(t *testing.T) {
	for _, c := range []struct {
		test       sched.Test
		scheduler  mmsched.Scheduler
		processors int
	}{
		{sched.Density, sched.EDF, 4}, {sched.EDFLoad, sched.EDF, 4}, {sched.ForcedForward, sched.EDF, 4},
		{sched.Composed, sched.EDF, 4}, {sched.RTA, sched.EDF, 4}, {sched.Uniprocessor, sched.EDF, 1},
		{sched.RMBound, sched.DM, 4}, {sched.DMLoad, sched.DM, 4}, {sched.RTA, sched.DM, 4},
		{sched.RTA, sched.Fixed, 4}, {sched.Uniprocessor, sched.RM, 1},
		{sched.RTA, latestFirst, 3}, {sched.RTA, firstCome, 3},
	} {
		t.Run(c.test.String()+"/"+c.scheduler.String(), func(t *testing.T) {
			system, witness := firstMiss(t, trial.Rounds(60), func(random *rand.Rand) mmsched.System {
				return edgeSystem(random, c.scheduler, c.processors, accepts(t, c.test))
			})
			if witness != nil {
				t.Errorf("%+v is proven, yet %s", system, witness.Reason)
			}
		})
	}
}

func numbers(mode mmsched.Mode) uniform.Tasks {
	tasks := make(uniform.Tasks, len(mode.Tasks))
	for i := range tasks {
		tasks[i] = uniform.TaskOf(&mode.Tasks[i])
	}
	return tasks
}

func TestWeakenedTestsAreCaught(t *testing.T) {
	for name, c := range map[string]struct {
		scheduler mmsched.Scheduler
		accept    acceptor
	}{
		"density with half of lambda": {sched.EDF, func(mode mmsched.Mode, platform mmsched.Platform) bool {
			tasks := numbers(mode)
			return tasks.Density().High()+platform.Lambda()/2*tasks.MaxDensity().High() <= platform.TotalSpeed() &&
				tasks.MaxDensity().High() <= slices.Max(platform)
		}},
		"EDF's density test under DM": {sched.DM, func(mode mmsched.Mode, platform mmsched.Platform) bool {
			mode.Scheduler = sched.EDF
			return schedulable(t, mode, platform, sched.Density)
		}},
		"EDF's RTA under another job order": {latestFirst, func(mode mmsched.Mode, platform mmsched.Platform) bool {
			mode.Scheduler = sched.EDF
			return schedulable(t, mode, platform, sched.RTA)
		}},
		"RTA on processors one percent too fast": {sched.DM, func(mode mmsched.Mode, platform mmsched.Platform) bool {
			speeds := platform.Speeds()
			for i := range len(speeds) - 1 {
				speeds[i] *= 1.01
			}
			return schedulable(t, mode, speeds, sched.RTA)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			_, witness := firstMiss(t, trial.Rounds(300), func(random *rand.Rand) mmsched.System {
				return edgeSystem(random, c.scheduler, 4, c.accept)
			})
			if witness == nil {
				t.Error("no miss found, so the search is too weak to vouch for the real tests")
			}
		})
	}
}
