package staged

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lp"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// stagedMode is a new mode with a plan.
type stagedMode struct {
	mode     mmsched.Mode
	platform mmsched.Platform
	stages   []int
}

var byLaxity = sched.ByJob("laxity", func(_ mmsched.Task, job mmsched.Job) float64 { return job.Deadline - job.Work })

func randomStagedMode(tb testing.TB, rng *rand.Rand, scheduler mmsched.Scheduler) stagedMode {
	tb.Helper()
	platform := make(mmsched.Platform, []int{2, 2, 2, 3, 3, 4}[rng.IntN(6)])
	for i := range platform {
		platform[i] = []float64{1, 1, 1.5, 2, 4}[rng.IntN(5)]
	}
	spec := gen.Spec{Tasks: len(platform) + 1 + rng.IntN(2), Load: 0.4, Periods: gen.LogUniform(8, 40), Scheduler: scheduler}
	if rng.IntN(3) == 0 {
		spec.Deadlines = gen.Range{Min: 0.4, Max: 1}
	}
	mode, err := gen.Mode(rng, platform, spec)
	if err != nil {
		tb.Fatal(err)
	}
	mode.Name = "new"
	stages := make([]int, len(mode.Tasks))
	for i := range stages {
		stages[i] = 1 + rng.IntN(len(platform))
	}
	return stagedMode{mode, platform.Speeds(), stages}
}

func (s stagedMode) analysis(tb testing.TB) *Analysis {
	tb.Helper()
	a, err := New(s.mode, s.platform)
	if err != nil {
		tb.Fatal(err)
	}
	return a
}

func TestFloatProgramIsJustAboveTheExactOne(t *testing.T) {
	rng := gen.Seed(1)
	for trial := range 300 {
		s := randomStagedMode(t, rng, []mmsched.Scheduler{sched.EDF, sched.DM, byLaxity}[trial%3])
		a := s.analysis(t)
		responses := make([]float64, len(a.tasks))
		for i, task := range a.tasks {
			responses[i] = task.deadline * (0.05 + 0.95*rng.Float64())
		}
		k, window := rng.IntN(len(a.tasks)), rng.Float64()
		shape, deadline := a.shapeOf(s.stages, k), a.exactTasks[k].deadline
		optimum, err := lp.Exact(a.exactProgram(shape, exact.Rats(responses), exact.Mul(exact.Rat(window), deadline)))
		if err != nil {
			t.Fatal(err)
		}
		want := exact.Up(exact.Quo(optimum, deadline))
		if got := a.longestResponse(shape, responses, window); got < want || got > want*(1+tie) {
			t.Fatalf("trial %d: floats give %v, fractions %v", trial, got, want)
		}
	}
}

func TestExactTiesAreDecidedExactly(t *testing.T) {
	for name, c := range map[string]struct {
		test      func(*Analysis, context.Context, []int) bool
		scheduler mmsched.Scheduler
		platform  mmsched.Platform
		tasks     []mmsched.Task
		stages    []int
	}{
		"density 0.1 + 0.2 + λ 0.2 on speed 0.5": {(*Analysis).Density, sched.EDF, mmsched.Platform{0.5, 0.5},
			[]mmsched.Task{{WCET: 0.1, Period: 1}, {WCET: 0.2, Period: 1}}, []int{1, 1}},
		"work 0.1 then 0.2 by 0.3": {(*Analysis).ResponseTimes, sched.Fixed, mmsched.Platform{1, 2},
			[]mmsched.Task{{WCET: 0.1, Period: 1}, {WCET: 0.2, Deadline: 0.3, Period: 1}}, []int{1, 1}},
	} {
		t.Run(name, func(t *testing.T) {
			s := stagedMode{mmsched.Mode{Scheduler: c.scheduler, Tasks: slices.Clone(c.tasks)}, c.platform, c.stages}
			if !c.test(s.analysis(t), t.Context(), s.stages) {
				t.Error("the tie is refused")
			}
			s.mode.Tasks[1].WCET = 0.20000000000001
			if c.test(s.analysis(t), t.Context(), s.stages) {
				t.Error("just past the tie is accepted")
			}
		})
	}
}

func TestAProgramTooLargeIsRefusedNotAttempted(t *testing.T) {
	s := stagedMode{platform: slices.Repeat(mmsched.Platform{1}, 200), stages: slices.Repeat([]int{1}, 300)}
	s.mode.Tasks = slices.Repeat([]mmsched.Task{{WCET: 1, Period: 1e6}}, 300)
	if a := s.analysis(t); a.ResponseTimes(t.Context(), s.stages) || a.spent > 1000 {
		t.Errorf("spent %d on a program of 20,000 rows", a.spent)
	}
}

func TestEveryProofHoldsInExactArithmetic(t *testing.T) {
	rng, proofs := gen.Seed(2), 0
	for trial := range 150 {
		s := randomStagedMode(t, rng, []mmsched.Scheduler{sched.EDF, sched.DM, byLaxity}[trial%3])
		a, stages := s.analysis(t), slices.Repeat([]int{len(s.platform)}, len(s.stages))
		for i := range stages { // each plan starts from the proof of the one before
			stages[i] = s.stages[i]
			if !a.ResponseTimes(t.Context(), stages) {
				stages[i] = len(s.platform)
				continue
			}
			proofs++
			if !a.confirm(t.Context(), a.lastProof) {
				t.Fatalf("trial %d: the proof of stages %v does not hold", trial, stages)
			}
		}
	}
	if proofs < 200 {
		t.Errorf("only %d plans were proven", proofs)
	}
}
