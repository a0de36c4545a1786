package attack_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/attack"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// A puzzle is a case that may have a miss, though not in its synchronous periodic run.
type puzzle struct {
	system mmsched.System
	plan   *sim.Plan // nil for a single mode
	known  bool      // to have a miss
}

func (p puzzle) solved(tb testing.TB, seed uint64, budget int) bool {
	tb.Helper()
	options := attack.Options{Seed: seed, Budget: budget}
	var witness *attack.Witness
	var err error
	if p.plan == nil {
		witness, err = attack.Mode(tb.Context(), p.system, "", options)
	} else {
		witness, err = attack.Transition(tb.Context(), p.system, change, *p.plan, options)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return witness != nil
}

func (p puzzle) obvious(tb testing.TB) bool {
	tb.Helper()
	scenario := sim.Scenario{Until: 3000, CountsOnly: true}
	if p.plan != nil {
		scenario.Requests = []sim.Request{{Mode: "new", Plan: p.plan}}
	}
	trace, err := sim.Run(tb.Context(), p.system, scenario)
	if err != nil {
		tb.Fatal(err)
	}
	return trace.Misses() > 0
}

// A family makes a puzzle, or reports that this draw gave none.
type family func(testing.TB, *rand.Rand) (puzzle, bool)

// sporadicOnly has small modes in which exhaustive search finds a miss.
func sporadicOnly(tb testing.TB, random *rand.Rand) (puzzle, bool) {
	tb.Helper()
	m := 2 + random.IntN(2)
	mode := mmsched.Mode{Scheduler: []sched.Policy{sched.EDF, sched.Fixed}[random.IntN(2)]}
	for range m + 1 + random.IntN(5-m) {
		period := 2 + random.IntN(11)
		deadline := period - random.IntN(period/2+1)
		mode.Tasks = append(mode.Tasks, mmsched.Task{WCET: float64(1 + random.IntN(deadline)), Deadline: float64(deadline), Period: float64(period)})
	}
	slices.SortFunc(mode.Tasks, func(a, b mmsched.Task) int { return cmp.Compare(a.Deadline, b.Deadline) })
	p := puzzle{system: mmsched.System{Platform: slices.Repeat([]float64{1}, m), Modes: []mmsched.Mode{mode}}, known: true}
	return p, mode.Utilization() < float64(m) && !p.obvious(tb) && canMiss(mode, m)
}

func randomPlatform(random *rand.Rand) mmsched.Platform {
	platform := make(mmsched.Platform, 2+random.IntN(3))
	for i := range platform {
		platform[i] = float64(1 + random.IntN(3))
	}
	return platform.Speeds()
}

func proven(mode mmsched.Mode, platform mmsched.Platform) bool {
	ok, err := sched.Schedulable(mode, platform)
	return ok && err == nil
}

// edgeMode returns a mode that is proven schedulable, and would not be with 3 % more work
// in its own tasks.
func edgeMode(random *rand.Rand, name string, size int, platform mmsched.Platform, scheduler mmsched.Scheduler, others ...mmsched.Task) mmsched.Mode {
	mode := mmsched.Mode{Name: name, Scheduler: scheduler}
	for i := range size {
		period := math.Round(10 * math.Pow(10, random.Float64()))
		mode.Tasks = append(mode.Tasks, mmsched.Task{Name: fmt.Sprint(name, i), WCET: 3 * period * (0.1 + random.Float64()), Period: period})
	}
	own := len(mode.Tasks)
	for mode.Tasks = append(mode.Tasks, others...); !proven(mode, platform); {
		for i := range own {
			mode.Tasks[i].WCET *= 0.97
		}
	}
	return mode
}

func edgeSystem(random *rand.Rand, independent ...mmsched.Task) mmsched.System {
	platform, scheduler := randomPlatform(random), []sched.Policy{sched.EDF, sched.DM}[random.IntN(2)]
	system := mmsched.System{Platform: platform}
	for _, name := range []string{"old", "new"} {
		system.Modes = append(system.Modes, edgeMode(random, name, len(platform)+random.IntN(5), platform, scheduler, independent...))
	}
	return system
}

// backlog is of the kind that defeats the published AUM-MSO: the early tasks just
// pass on the processors of their stage, and all tasks just pass on the platform.
func backlog(tb testing.TB, random *rand.Rand) (puzzle, bool) {
	tb.Helper()
	system := edgeSystem(random)
	m, scheduler := len(system.Platform), system.Modes[1].Scheduler
	stage := 1 + random.IntN(m-1)
	early := edgeMode(random, "early", stage+random.IntN(2), system.Platform[:stage], scheduler)
	if !proven(early, system.Platform) {
		return puzzle{}, false
	}
	system.Modes[1] = edgeMode(random, "new", 1+random.IntN(m), system.Platform, scheduler, early.Tasks...)
	late := len(system.Modes[1].Tasks) - len(early.Tasks)
	p := puzzle{system: system, plan: &sim.Plan{Stages: append(slices.Repeat([]int{m}, late), slices.Repeat([]int{stage}, len(early.Tasks))...)}}
	return p, !p.obvious(tb)
}

// lateEnabling has an enablement deadline just short of the worst order's makespan,
// which EDF may or may not be able to realise.
func lateEnabling(tb testing.TB, random *rand.Rand) (puzzle, bool) {
	tb.Helper()
	platform := randomPlatform(random)
	from := edgeMode(random, "old", len(platform)+1+random.IntN(4), platform, sched.EDF)
	for i := range from.Tasks { // deadlines that are close leave more orders open
		from.Tasks[i].Period = 100 + float64(random.IntN(5))
	}
	jobs, _ := sched.RemJobs(from)
	worst, err := makespan.Worst(tb.Context(), jobs, platform, makespan.WorstOptions{Workers: 1})
	if err != nil {
		tb.Fatal(err)
	}
	to := mmsched.Mode{Name: "new", Tasks: []mmsched.Task{{WCET: 1, Period: 100, EnablementDeadline: mmsched.Within(0.93 * worst.Lower)}}}
	p := puzzle{system: mmsched.System{Platform: platform, Modes: []mmsched.Mode{from, to}}, plan: &sim.Plan{Stages: []int{len(platform)}}}
	return p, !p.obvious(tb)
}

// shortDelay has mode-independent tasks, and enables the new mode too soon.
func shortDelay(tb testing.TB, random *rand.Rand) (puzzle, bool) {
	tb.Helper()
	period := float64(30 + random.IntN(100))
	always := mmsched.Task{Name: "always", WCET: period * (0.2 + 0.6*random.Float64()), Period: period, Independent: true}
	p := puzzle{system: edgeSystem(random, always), plan: &sim.Plan{Delay: float64(random.IntN(20))}}
	return p, !p.obvious(tb)
}

// hitRate returns the share of count puzzles with a known miss that the default
// budget solves. A miss is also known if a search with effort times that budget
// and another seed finds one.
func hitRate(tb testing.TB, draw family, count, effort int) float64 {
	tb.Helper()
	random, hits := rand.New(rand.NewPCG(1, 1)), 0
	for solvable := 0; solvable < count; {
		p, ok := draw(tb, random)
		if !ok || !p.known && !p.solved(tb, 1, effort*attack.DefaultBudget) {
			continue
		}
		if solvable++; p.solved(tb, 0, 0) {
			hits++
		} else {
			tb.Logf("not solved: %+v, plan %v", p.system, p.plan)
		}
	}
	return float64(hits) / float64(count)
}

func TestFindsMissesThatOnlySporadicReleasesShow(t *testing.T) {
	if rate := hitRate(t, sporadicOnly, 15, 0); rate < 0.9 {
		t.Errorf("hit rate %v", rate)
	}
}

func BenchmarkHitRate(b *testing.B) {
	for _, f := range []struct {
		name  string
		draw  family
		count int
	}{{"sporadic", sporadicOnly, 200}, {"backlog", backlog, 10}, {"enabling", lateEnabling, 30}, {"delay", shortDelay, 20}} {
		b.Run(f.name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(100*hitRate(b, f.draw, f.count, 5), "%hit")
			}
		})
	}
}

// BenchmarkNothingToFind is the cost of the whole default budget.
func BenchmarkNothingToFind(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	var puzzles []puzzle
	for range 10 {
		system := edgeSystem(random)
		puzzles = append(puzzles, puzzle{system: system, plan: &sim.Plan{Stages: slices.Repeat([]int{len(system.Platform)}, len(system.Modes[1].Tasks))}})
	}
	for i := 0; b.Loop(); i++ {
		if puzzles[i%len(puzzles)].solved(b, 0, 0) {
			b.Fatal("a miss in a proven system")
		}
	}
}
