package attack

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// randomRoute returns a system of two modes and a route to and fro. draw gives the periods.
func randomRoute(random *rand.Rand, draw func() float64) (mmsched.System, route) {
	system := mmsched.System{Platform: []mmsched.Platform{{1}, {1, 1}, {1, 2}, {1, 1.5, 4}}[random.IntN(4)]}
	newest := sched.ByJob("newest", func(_ mmsched.Task, job mmsched.Job) float64 { return -math.Round(job.Release * 1e6) })
	var shared []mmsched.Task
	if period := draw(); random.IntN(3) == 0 {
		shared = []mmsched.Task{{Name: "always", WCET: period / 2, Period: period, Independent: true}}
	}
	for _, name := range []string{"a", "b"} {
		mode := mmsched.Mode{Name: name, Scheduler: []mmsched.Scheduler{sched.EDF, sched.DM, newest}[random.IntN(3)], Tasks: slices.Clone(shared)}
		for i := range random.IntN(6) {
			period := draw()
			task := mmsched.Task{Name: fmt.Sprint(name, i), WCET: period * float64(1+random.IntN(4)) / 8, Period: period}
			if random.IntN(6) == 0 {
				task.EnablementDeadline = mmsched.Within(draw() * float64(random.IntN(3)))
			}
			mode.Tasks = append(mode.Tasks, task)
		}
		system.Modes = append(system.Modes, mode)
	}
	r := route{start: "a"}
	for k := range random.IntN(4) {
		to, plan := system.Modes[(k+1)%2], &sim.Plan{}
		if shared != nil {
			plan.Delay = draw() * float64(random.IntN(2))
		} else {
			for range to.Tasks {
				plan.Stages = append(plan.Stages, 1+random.IntN(len(system.Platform)))
			}
		}
		r.requests = append(r.requests, sim.Request{Mode: to.Name, Plan: plan})
	}
	return system, r
}

// A disagreement could not make a false witness, but it would lose true ones.
func TestRoughAgreesWithTheSimulator(t *testing.T) {
	random, misses, disagreements := rand.New(rand.NewPCG(1, 1)), 0, 0
	const cases = 600
	for seed := range uint64(cases) {
		system, r := randomRoute(random, func() float64 { return float64(4 + random.IntN(12)) })
		m, err := newModel(system, r)
		if err != nil {
			t.Fatal(err)
		}
		victims := m.victims()
		if len(victims) == 0 {
			continue
		}
		s := newSearch(t.Context(), m, seed, DefaultBudget)
		s.victim = victims[random.IntN(len(victims))]
		s.startAtRandom()
		for range 6 {
			s.rough.play(s.trial, s.victim, s.seen, s.budget)
			s.vary()
		}
		s.rough.play(s.trial, s.victim, s.seen, s.budget)
		trace, err := sim.Run(t.Context(), system, m.scenario(s.trial, s.seen.end+1e-9))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if s.seen.missed {
			misses++
		}
		// The rough one sees a late enabling only when it happens.
		waiting := len(trace.Changes) > 0 && !trace.Changes[len(trace.Changes)-1].Entered && trace.JobMisses() == 0 && !s.seen.missed
		if s.seen.missed != (trace.Misses() > 0) && !waiting {
			disagreements++
			t.Logf("seed %d: missed %v, but %s", seed, s.seen.missed, trace.Summary())
		}
	}
	// Floats take some near-ties for ties.
	if misses < cases/10 || disagreements > 2 {
		t.Errorf("%d disagreements, with %d misses in %d cases", disagreements, misses, cases)
	}
}

func TestWitnessesAreLegalAtAnyScale(t *testing.T) {
	random, found := rand.New(rand.NewPCG(2, 2)), 0
	for seed := range uint64(150) {
		scale, spread := math.Pow10(random.IntN(31)-15), []float64{1, 4, 12}[seed%3]
		system, r := randomRoute(random, func() float64 { return scale * math.Pow(10, spread*random.Float64()) })
		witness, err := along(t.Context(), system, []route{r}, Options{Seed: seed, Budget: 10_000})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if witness == nil {
			continue
		}
		found++
		if trace, err := sim.Run(t.Context(), system, witness.Scenario); err != nil || trace.Misses() == 0 {
			t.Errorf("seed %d: %s, error %v", seed, trace.Summary(), err)
		}
	}
	if found < 30 {
		t.Errorf("only %d witnesses", found)
	}
}
