package offset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/attack"
	"github.com/mmsched/toolkit/mmsched/internal/rta"
	"github.com/mmsched/toolkit/mmsched/internal/trial"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// delayed is the offset protocol, with its delay scaled.
type delayed float64

func (share delayed) Plan(system mmsched.System, transition mmsched.Transition) (sim.Plan, error) {
	old, err := system.Mode(transition.From)
	return sim.Plan{Delay: Delay(old) * float64(share)}, err
}

// drawSystem gives each mode one of the schedulers, so the mode-independent
// tasks can change ranks from mode to mode.
func drawSystem(random *rand.Rand, schedulers []mmsched.Scheduler) mmsched.System {
	system := mmsched.System{Platform: trial.Platform(random, []int{1, 2, 3}[random.IntN(3)])}
	shared := trial.Tasks(random, "i", 1+random.IntN(len(system.Platform)+1))
	for i := range shared {
		shared[i].Independent = true
	}
	for _, name := range []string{"A", "B", "C"}[:2+random.IntN(2)] {
		tasks := slices.Clone(shared)
		for _, task := range trial.Tasks(random, name, random.IntN(len(system.Platform)+2)) {
			tasks = slices.Insert(tasks, random.IntN(len(tasks)+1), task)
		}
		system.Modes = append(system.Modes, mmsched.Mode{Name: name, Scheduler: schedulers[random.IntN(len(schedulers))], Tasks: tasks})
	}
	return system
}

var (
	onlyEDF = []mmsched.Scheduler{sched.EDF}
	onlyDM  = []mmsched.Scheduler{sched.DM}
	fixed   = []mmsched.Scheduler{sched.DM, sched.RM, sched.Fixed, sched.ByTask("by work", func(task mmsched.Task) float64 { return task.WCET })}
	mixed   = []mmsched.Scheduler{sched.EDF, sched.DM, sched.ByJob("latest first", func(_ mmsched.Task, job mmsched.Job) float64 { return -job.Release })}
)

// firstMiss scales systems to the edge of accept, and attacks them with chains
// of requests until one misses a deadline.
func firstMiss(t *testing.T, rounds int, schedulers []mmsched.Scheduler, protocol delayed, accept func(*layout, mmsched.System) bool) (mmsched.System, *attack.Witness) {
	t.Helper()
	random := rand.New(rand.NewPCG(trial.Seed(), 7))
	for round := range rounds {
		system := trial.Edge(drawSystem(random, schedulers), func(system mmsched.System) bool {
			l, err := newLayout(system)
			if err != nil {
				t.Fatal(err)
			}
			return accept(l, system)
		})
		witness, err := attack.Chains(t.Context(), system, protocol, attack.Options{Seed: uint64(round), Budget: 40_000})
		if err != nil {
			t.Fatal(err)
		}
		if witness != nil {
			t.Logf("round %d: %s in %+v", round, witness.Reason, system)
			return system, witness
		}
	}
	return mmsched.System{}, nil
}

func byDemand(l *layout, _ mmsched.System) bool   { return l.forcedForward().Proven }
func byResponse(l *layout, _ mmsched.System) bool { return l.problem().Schedulable() }

func TestNoProvenSystemMisses(t *testing.T) {
	for name, c := range map[string]struct {
		schedulers []mmsched.Scheduler
		accept     func(*layout, mmsched.System) bool
	}{
		"offset-edf": {onlyEDF, byDemand}, "offset-rta under EDF": {onlyEDF, byResponse}, "offset-rta under DM": {onlyDM, byResponse},
		"offset-rta with changing ranks": {fixed, byResponse}, "offset-rta with mixed schedulers": {mixed, byResponse},
	} {
		t.Run(name, func(t *testing.T) {
			if system, witness := firstMiss(t, trial.Rounds(60), c.schedulers, 1, c.accept); witness != nil {
				t.Errorf("%+v is proven, yet %s", system, witness.Reason)
			}
		})
	}
}

// weakened is offset-rta with each case altered.
func weakened(alter func(task int, l *layout, cases []rta.Case) []rta.Case) func(*layout, mmsched.System) bool {
	return func(l *layout, _ mmsched.System) bool {
		problem := l.problem()
		for k, cases := range problem.Cases {
			problem.Cases[k] = alter(k, l, cases)
		}
		return problem.Schedulable()
	}
}

func TestWeakenedTestsAreCaught(t *testing.T) {
	alone := func(_ *layout, system mmsched.System) bool {
		return !slices.ContainsFunc(system.Modes, func(mode mmsched.Mode) bool {
			proven, _ := sched.Schedulable(mode, system.Platform)
			return !proven
		})
	}
	for name, c := range map[string]struct {
		schedulers []mmsched.Scheduler
		protocol   delayed
		accept     func(*layout, mmsched.System) bool
	}{
		"EDF with half the delay": {onlyEDF, 0.5, byDemand},
		"DM with half the delay":  {onlyDM, 0.5, byResponse},
		"each EDF mode alone":     {onlyEDF, 1, alone},
		"each DM mode alone":      {onlyDM, 1, alone},
		"no window crosses an enabling": {fixed, 1, weakened(func(k int, l *layout, cases []rta.Case) []rta.Case {
			if k < l.independents {
				return cases[:len(cases)-1]
			}
			return cases
		})},
		"no backlog at an enabling": {fixed, 1, weakened(func(k int, l *layout, cases []rta.Case) []rta.Case {
			if k >= l.independents {
				return cases[:1]
			}
			return cases
		})},
	} {
		t.Run(name, func(t *testing.T) {
			if _, witness := firstMiss(t, trial.Rounds(1500), c.schedulers, c.protocol, c.accept); witness == nil {
				t.Error("no miss found, so the search is too weak to vouch for the real tests")
			}
		})
	}
}
