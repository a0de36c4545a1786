package sim_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

func task(name string, wcet, period float64) mmsched.Task {
	return mmsched.Task{Name: name, WCET: wcet, Period: period}
}

func oneMode(platform mmsched.Platform, scheduler mmsched.Scheduler, tasks ...mmsched.Task) mmsched.System {
	return mmsched.System{Platform: platform, Modes: []mmsched.Mode{{Scheduler: scheduler, Tasks: tasks}}}
}

func TestDeadlinesAreDecidedOnDecimals(t *testing.T) {
	for _, speed := range []float64{1, 3, 0.7} {
		work := func(time float64) float64 { return exact.Nearest(exact.Mul(exact.Rat(time), exact.Rat(speed))) }
		for deadline, misses := range map[float64]int{0.3: 0, 0.2999999999: 1, math.Nextafter(0.3, 0): 1, math.Nextafter(0.3, 1): 0} {
			system := oneMode(mmsched.Platform{speed}, sched.EDF, task("a", work(0.1), 1), task("b", work(0.2), 1))
			system.Modes[0].Tasks[0].Deadline, system.Modes[0].Tasks[1].Deadline = deadline, deadline
			if got := mustRun(t, system, sim.Scenario{Until: 1000, CountsOnly: true}).Misses(); got != 1000*misses {
				t.Errorf("speed %v, deadline %v: %d misses, want %d", speed, deadline, got, 1000*misses)
			}
		}
	}
}

func TestExtremeRangesStayExact(t *testing.T) {
	system := oneMode(mmsched.Platform{1e-30, 1e30}, sched.RM, task("tiny", 1e-30, 1e29), task("huge", 1e30, 1e30))
	system.Modes[0].Tasks[1].Deadline = 1
	trace := mustRun(t, system, sim.Scenario{Until: 1e30})
	if want := "just after its deadline 1"; trace.Misses() != 1 || trace.Tasks[0].WorstResponse != 1e-60 || !strings.HasSuffix(trace.FirstMiss(), want) {
		t.Errorf("%v: %s", trace.Tasks, trace.Summary())
	}
}

func TestRandomJobsAreLegalAndSeeded(t *testing.T) {
	system := oneMode(mmsched.Platform{1, 2}, sched.EDF, task("a", 3, 7), task("b", 2, 7))
	scenario := sim.Scenario{Until: 7000, MaxLag: 0.5, MinWork: 0.25, Seed: 3, Exact: true}
	jobsOfA := func(system mmsched.System, scenario sim.Scenario) (gaps, work []float64) {
		last := exact.Int(-7)
		for _, job := range mustRun(t, system, scenario).Jobs {
			if job.Task == "a" {
				gaps, work, last = append(gaps, exact.Nearest(exact.Sub(job.ExactRelease, last))), append(work, job.Work), job.ExactRelease
			}
		}
		return gaps, work
	}
	gaps, work := jobsOfA(system, scenario)
	for _, c := range []struct {
		values    []float64
		low, high float64
	}{{gaps, 7, 10.5}, {work, 0.75, 3}} {
		sorted, near := slices.Sorted(slices.Values(c.values)), (c.high-c.low)/20
		low, median, high := sorted[0], sorted[len(sorted)/2], sorted[len(sorted)-1]
		if low < c.low || low > c.low+near || high > c.high || high < c.high-near || math.Abs(median-(c.low+c.high)/2) > near {
			t.Errorf("from %v over %v to %v, want uniform from %v to %v", low, median, high, c.low, c.high)
		}
	}
	other := oneMode(mmsched.Platform{0.3}, sched.DM, task("c", 1, 2), task("a", 3, 7))
	if sameGaps, sameWork := jobsOfA(other, scenario); !slices.Equal(gaps, sameGaps) || !slices.Equal(work, sameWork) {
		t.Error("the jobs of a task depend on the rest of the system")
	}
	scenario.Seed++
	if otherGaps, _ := jobsOfA(system, scenario); slices.Equal(gaps, otherGaps) {
		t.Error("the seed changes nothing")
	}
}

func overloaded() mmsched.System {
	return oneMode(mmsched.Platform{1, 1.3000001}, sched.EDF, task("a", 5, 4), task("b", 7, 5), task("c", 2, 3))
}

func TestMemoryDoesNotGrowWithoutATrace(t *testing.T) {
	for _, system := range []mmsched.System{benchmarkSystem(mmsched.Platform{1, 1.3, 1.7, 2.3}, sched.EDF, true), overloaded()} {
		allocated := func(until float64) uint64 {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			mustRun(t, system, sim.Scenario{Until: until, CountsOnly: true})
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		if short, long := allocated(3e3), allocated(3e5); long > 2*short {
			t.Errorf("%d bytes, and %d for a hundred times the horizon", short, long)
		}
	}
}

func TestCancellation(t *testing.T) {
	for name, wcet := range map[string]float64{"while running": 0.5, "while counting a backlog": 1e12} {
		ctx, cancel := context.WithCancel(t.Context())
		stopper := sched.ByJob("stopper", func(mmsched.Task, mmsched.Job) float64 { cancel(); return 0 })
		_, err := sim.Run(ctx, oneMode(mmsched.Platform{1}, stopper, task("a", wcet, 1)), sim.Scenario{Until: 1e11, CountsOnly: true})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

type fixedPlan sim.Plan

func (p fixedPlan) Plan(mmsched.System, mmsched.Transition) (sim.Plan, error) {
	return sim.Plan(p), nil
}

func TestTheScenarioOfATraceReplaysFromJSON(t *testing.T) {
	system := threeModes()
	scenario := sim.Scenario{Until: 50, MaxLag: 0.3, Seed: math.MaxUint64, Protocol: fixedPlan{Delay: 1.5}, Requests: []sim.Request{
		{Time: 20, Mode: "c"}, {Time: 0.1, Mode: "b", Scripts: []sim.Script{{Task: "b1", Releases: []float64{1}, Periodic: true, Work: []float64{0.5}}}},
	}}
	if _, err := json.Marshal(scenario); err == nil || !strings.Contains(err.Error(), "relies on a protocol") {
		t.Errorf("saving a protocol: %v", err)
	}
	trace := mustRun(t, system, scenario)
	if scenario.Requests[0].Time != 20 || scenario.Requests[0].Plan != nil {
		t.Error("Run changed the caller's requests")
	}
	saved, err := json.Marshal(trace.Scenario)
	var loaded sim.Scenario
	if err := errors.Join(err, json.Unmarshal(saved, &loaded)); err != nil {
		t.Fatal(err)
	}
	if again := mustRun(t, system, loaded); !reflect.DeepEqual(trace, again) {
		t.Errorf("%s replays differently", saved)
	}
}

func TestBadInput(t *testing.T) {
	script := func(s sim.Script) sim.Scenario { return sim.Scenario{Until: 9, Scripts: []sim.Script{s}} }
	request := func(r sim.Request) sim.Scenario { return sim.Scenario{Until: 9, Requests: []sim.Request{r}} }
	plan := func(p sim.Plan) sim.Scenario { return request(sim.Request{Mode: "b", Plan: &p}) }
	plain, limited, shared, nan := threeModes(), threeModes(), withIndependent(threeModes()), threeModes()
	limited.Transitions = []mmsched.Transition{{From: "a", To: "b"}}
	nan.Modes[0].Scheduler = sched.ByJob("root", func(_ mmsched.Task, job mmsched.Job) float64 { return math.Sqrt(1 - job.Release) })
	for _, c := range []struct {
		system   mmsched.System
		scenario sim.Scenario
		want     string
	}{
		{mmsched.System{}, sim.Scenario{Until: 1}, "no processors"},
		{plain, sim.Scenario{}, "horizon (until) is 0"},
		{plain, sim.Scenario{Until: math.NaN()}, "horizon (until) is NaN"},
		{plain, sim.Scenario{Until: math.Inf(1)}, "horizon (until) is +Inf"},
		{plain, sim.Scenario{Until: 1e9}, "ask for counts only"},
		{plain, sim.Scenario{Until: 1e20, CountsOnly: true}, "choose an earlier one"},
		{plain, sim.Scenario{Until: 1, Start: "z"}, `start: there is no mode "z"`},
		{plain, sim.Scenario{Until: 1, MaxLag: -1}, "lag is -1"},
		{plain, sim.Scenario{Until: 1, MinWork: 2}, "least work is 2"},
		{plain, sim.Scenario{Until: 1, Abort: []string{"z"}}, `task "z"`},
		{shared, sim.Scenario{Until: 1, Abort: []string{"always"}}, "not mode-independent"},
		{plain, request(sim.Request{Time: 10, Mode: "b"}), "from 0 to the horizon, 9"},
		{plain, request(sim.Request{Time: math.NaN(), Mode: "b"}), "is at NaN"},
		{plain, request(sim.Request{Mode: "z"}), `no mode "z"`},
		{plain, request(sim.Request{Mode: "a", Scripts: []sim.Script{{Task: "a1"}}}), "in that mode already"},
		{limited, request(sim.Request{Mode: "c"}), "excludes the transition a → c"},
		{shared, request(sim.Request{Mode: "b"}), "use the offset protocol"},
		{shared, request(sim.Request{Mode: "b", Plan: &sim.Plan{}, Scripts: []sim.Script{{Task: "always"}}}), "enabled only once"},
		{plain, plan(sim.Plan{Stages: []int{1}}), "1 stages for 2 tasks"},
		{plain, plan(sim.Plan{Stages: []int{1, 3}}), `"b2" at stage 3`},
		{plain, plan(sim.Plan{Stages: []int{1, 1}, Delay: 1}), "both stages and the delay"},
		{plain, plan(sim.Plan{Delay: -1}), "delay is -1"},
		{plain, script(sim.Script{Task: "b1"}), "no such task"},
		{plain, sim.Scenario{Until: 9, Scripts: []sim.Script{{Task: "a1"}, {Task: "a1"}}}, "two scripts"},
		{plain, script(sim.Script{Task: "a1", Releases: []float64{-1}}), "a release is -1"},
		{plain, script(sim.Script{Task: "a1", Releases: []float64{0.1, math.Nextafter(10.1, 0)}}), "put it at 10.1 or later"},
		{plain, script(sim.Script{Task: "a1", Releases: []float64{0}, Work: []float64{math.Nextafter(4, 5)}}), "at most the WCET, 4"},
		{plain, script(sim.Script{Task: "a1", Releases: []float64{0}, Work: []float64{math.NaN()}}), "the work NaN"},
		{plain, script(sim.Script{Task: "a1", Work: []float64{1}}), "work for 1 jobs but releases 0"},
		{plain, script(sim.Script{Task: "a1", Periodic: true}), "list the first"},
		{overloaded(), sim.Scenario{Until: 1e5, Exact: true}, "do without fractions"},
		{nan, sim.Scenario{Until: 20}, "released at 10 the priority NaN"},
	} {
		if _, err := sim.Run(t.Context(), c.system, c.scenario); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("error %v, want %q", err, c.want)
		}
	}
}
