package sim_test

import (
	"cmp"
	"flag"
	"math/big"
	"reflect"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/sim"
)

var soak = flag.Uint64("soak", 1, "run this many times more random cases")

func mustRun(tb testing.TB, system mmsched.System, scenario sim.Scenario) sim.Trace {
	tb.Helper()
	trace, err := sim.Run(tb.Context(), system, scenario)
	if err != nil {
		tb.Fatal(err)
	}
	return trace
}

// outcome is what the simulator and its twin must agree on, to the last bit.
type outcome struct {
	Task, Mode                        string
	Release, Deadline, Finish         float64
	Finished, Missed, RemJob, Aborted bool
}

func sorted(outcomes []outcome) []outcome {
	slices.SortStableFunc(outcomes, func(a, b outcome) int {
		return cmp.Or(cmp.Compare(a.Release, b.Release), cmp.Compare(a.Mode, b.Mode), cmp.Compare(a.Task, b.Task))
	})
	return outcomes
}

func (t *twin) outcomes() []outcome {
	var outcomes []outcome
	for _, job := range t.jobs {
		o := outcome{job.task.Name, job.mode.Name, exact.Nearest(job.release), exact.Nearest(job.deadline), 0, job.finish != nil, job.missed, job.remJob, job.aborted}
		if o.Finished {
			o.Finish = exact.Nearest(job.finish)
		}
		if job.task.Independent {
			o.Mode = "*"
		}
		outcomes = append(outcomes, o)
	}
	return sorted(outcomes)
}

func requireTwin(t *testing.T, seed uint64, system mmsched.System, scenario sim.Scenario) {
	t.Helper()
	trace, want := mustRun(t, system, scenario), runTwin(system, scenario)
	if rounded, err := sim.RunRoundingOften(t.Context(), system, scenario); err != nil || !reflect.DeepEqual(trace, rounded) {
		t.Fatalf("seed %d: error %v, and with more rounding:\n%s", seed, err, gocmp.Diff(trace, rounded))
	}
	var got []outcome
	for _, job := range trace.Jobs {
		got = append(got, outcome{job.Task, job.Mode, job.Release, job.Deadline, job.Finish, job.Finished, job.Missed, job.RemJob, job.Aborted})
	}
	if !slices.Equal(sorted(got), want.outcomes()) {
		t.Fatalf("seed %d: jobs (-twin +got):\n%s", seed, gocmp.Diff(want.outcomes(), got))
	}
	var enablings []float64
	for _, event := range trace.Events {
		if event.Kind == sim.Enablement {
			enablings = append(enablings, event.Time)
		}
	}
	if !slices.Equal(enablings, want.enablings) || trace.EnablementMisses() != want.enablementMisses {
		t.Fatalf("seed %d: enablings %v with %d late, want %v with %d", seed, enablings, trace.EnablementMisses(), want.enablings, want.enablementMisses)
	}
	sooner := func(job sim.Job) bool { return job.Missed && job.Deadline < trace.FirstLate.Deadline }
	if trace.JobMisses() > 0 && (!slices.Contains(trace.Jobs, *trace.FirstLate) || slices.ContainsFunc(trace.Jobs, sooner)) {
		t.Fatalf("seed %d: the first late job is not %v", seed, trace.FirstLate)
	}
	scenario.CountsOnly = true
	if counts := mustRun(t, system, scenario); !slices.Equal(counts.Tasks, trace.Tasks) || counts.Summary() != trace.Summary() {
		t.Fatalf("seed %d: counts %v without a trace, %v with one", seed, counts.Tasks, trace.Tasks)
	}
}

func TestAgreesWithTwin(t *testing.T) {
	for seed := range 400 * *soak {
		system, scenario := randomCase(seed, 40)
		requireTwin(t, seed, system, scenario)
	}
}

// Long runs outlast the ticks' divisibility, so they round and go back.
func TestAgreesWithTwinOverLongRuns(t *testing.T) {
	for seed := range 15 * *soak {
		system, scenario := randomCase(seed, 600)
		requireTwin(t, seed, system, scenario)
	}
}

func TestRoundingLeavesTheWholeTraceAlone(t *testing.T) {
	for seed := range 50 * *soak {
		system, scenario := randomCase(seed, 200)
		scenario.MaxLag, scenario.MinWork, scenario.Seed = float64(seed%2)/2, float64(seed%3)/4, seed
		rounded := mustRun(t, system, scenario)
		scenario.Exact = true
		want := mustRun(t, system, scenario)
		if !slices.EqualFunc(rounded.Segments, want.Segments, func(a, b sim.Segment) bool {
			b.ExactStart, b.ExactEnd = nil, nil
			return a == b
		}) || !slices.EqualFunc(rounded.Events, want.Events, func(a, b sim.Event) bool {
			b.ExactTime = nil
			return a == b
		}) {
			want.Scenario.Exact = false
			t.Fatalf("seed %d (-exact +rounded):\n%s", seed, gocmp.Diff(want, rounded, gocmp.Comparer(func(_, _ *big.Rat) bool { return true })))
		}
	}
}

func TestSlopBoundsTheError(t *testing.T) {
	for seed := range 200 * *soak {
		system, scenario := randomCase(seed, 60)
		if err := sim.CheckSlop(t.Context(), system, scenario); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
