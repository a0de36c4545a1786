package sched_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

type tasks = [][3]float64

func TestResponseTimes(t *testing.T) {
	for _, c := range []struct {
		scheduler mmsched.Scheduler
		platform  mmsched.Platform
		tasks     tasks
		want      []float64
	}{
		{sched.DM, mmsched.Platform{1, 4, 2}, tasks{{8, 4, 5}, {12, 8, 10}, {10, 10, 10}, {20, 20, 20}}, []float64{2, 4, 5, 103.0 / 7}},
		{sched.DM, mmsched.Platform{2, 1}, tasks{{19, 13, 13}, {12, 12, 12}}, []float64{13, 6}},
		{sched.EDF, mmsched.Platform{2, 1}, tasks{{12, 12, 12}, {19, 13, 13}}, []float64{10.75, 12.5}},
		{firstCome, mmsched.Platform{1, 1}, tasks{{1, 9, 9}, {2, 9, 9}, {3, 9, 9}}, []float64{3, 3, 4}},
		// T2 ends at the very instant at which T1 returns.
		{sched.RM, mmsched.Platform{1}, tasks{{0.3, 0, 0.7}, {0.4, 0, 1.7}}, []float64{0.3, 0.7}},
		{sched.RM, mmsched.Platform{1, 1}, tasks{{3, 0, 7}, {3, 0, 7}, {4, 0, 17}}, []float64{3, 3, 7}},
	} {
		result := analyze(t, modeOf(c.scheduler, c.tasks...), c.platform)
		if !slices.EqualFunc(result.ResponseTimes, c.want, func(got sched.ResponseTime, want float64) bool {
			short := want*100 == math.Round(want*100) // then it is reported to the last digit
			return got.Bound == want || !short && got.Bound > want && got.Bound < want+1e-9
		}) {
			t.Errorf("%v %v on %v: response times %v, want %v", c.scheduler, c.tasks, c.platform, result.ResponseTimes, c.want)
		}
	}
}

// Each mode meets its test with equality, and fails it with a hair more work.
func TestTiesAreAccepted(t *testing.T) {
	for _, c := range []struct {
		test      sched.Test
		scheduler sched.Policy
		platform  mmsched.Platform
		tasks     tasks
	}{
		{sched.Uniprocessor, sched.EDF, mmsched.Platform{1}, tasks{{0.1, 0.3, 1}, {0.2, 0.3, 1}}},
		{sched.Uniprocessor, sched.EDF, mmsched.Platform{0.3}, tasks{{0.03, 0, 0.3}, {0.14, 0, 0.7}}},
		{sched.Uniprocessor, sched.DM, mmsched.Platform{1}, tasks{{0.1, 0.3, 1}, {0.2, 0.3, 1}}},
		{sched.RTA, sched.EDF, mmsched.Platform{1}, tasks{{0.1, 0.3, 1}, {0.2, 0.3, 1}}},
		{sched.RTA, sched.DM, mmsched.Platform{0.2, 0.1}, tasks{{0.12, 0, 1.2}, {0.19, 0, 1.3}}},
		{sched.Density, sched.EDF, mmsched.Platform{0.1, 0.1}, tasks{{0.02, 0, 0.3}, {0.02, 0, 0.3}}},
		{sched.ForcedForward, sched.EDF, mmsched.Platform{1, 1}, tasks{{0.1, 0.2, 1}, {0.1, 0.2, 1}, {0.1, 0.2, 1}}},
		{sched.EDFLoad, sched.EDF, mmsched.Platform{1, 1}, tasks{{0.1, 0.2, 1}, {0.1, 0.2, 1}}},
		{sched.RMBound, sched.RM, mmsched.Platform{1, 1}, tasks{{0.1, 0, 0.3}, {0.1, 0, 0.3}}},
		{sched.DMLoad, sched.DM, mmsched.Platform{1, 1}, tasks{{0.1, 0.3, 1}, {0.1, 0.3, 1}}},
	} {
		mode := modeOf(c.scheduler, c.tasks...)
		if result := analyze(t, mode, c.platform, c.test); result.Verdict != mmsched.Proven || result.Slack != 0 {
			t.Errorf("%v: slack %v. %s", c.tasks, result.Slack, result.Summary())
		}
		last := &mode.Tasks[len(mode.Tasks)-1]
		last.WCET = math.Nextafter(last.WCET, 1)
		if result := analyze(t, mode, c.platform, c.test); result.Verdict == mmsched.Proven || result.Slack >= 0 {
			t.Errorf("%v and a hair: slack %v. %s", c.tasks, result.Slack, result.Summary())
		}
	}
}

func TestWitnesses(t *testing.T) {
	for _, c := range []struct {
		scheduler sched.Policy
		platform  mmsched.Platform
		tasks     tasks
		test      string
		want      sched.Witness
	}{
		{sched.EDF, mmsched.Platform{1, 1}, tasks{{1, 0, 4}, {3, 2, 10}}, "demand", sched.Witness{Tasks: []string{"T2"}, Window: 2, Demand: 1.5, Supply: 1}},
		{sched.EDF, mmsched.Platform{1, 1, 4}, tasks{{1, 0, 10}, {5, 0, 2}, {3, 0, 1}}, "feasibility", sched.Witness{Tasks: []string{"T3", "T2"}, Demand: 5.5, Supply: 5}},
		{sched.DM, mmsched.Platform{1, 1}, tasks{{3, 0, 4}, {3, 0, 4}, {3, 0, 4}}, "feasibility", sched.Witness{Tasks: []string{"T1", "T2", "T3"}, Demand: 2.25, Supply: 2}},
		// LOAD is 2, but T3 must do some of its work in T1's and T2's window.
		{sched.EDF, mmsched.Platform{1, 1}, tasks{{2, 2, 10}, {2, 2, 10}, {3, 4, 10}}, "demand", sched.Witness{Tasks: []string{"T1", "T2", "T3"}, Window: 2, Demand: 2.5, Supply: 2}},
		{sched.EDF, mmsched.Platform{1}, tasks{{2, 2, 10}, {3, 4, 10}}, "uniprocessor", sched.Witness{Tasks: []string{"T1", "T2"}, Window: 4, Demand: 1.25, Supply: 1}},
		{sched.RM, mmsched.Platform{1}, tasks{{2.5, 0, 5}, {2, 0, 4}}, "uniprocessor", sched.Witness{Tasks: []string{"T2", "T1"}, Window: 5, Demand: 1.3, Supply: 1}},
	} {
		result := analyze(t, modeOf(c.scheduler, c.tasks...), c.platform)
		if result.Verdict != mmsched.Refuted || result.Test != c.test || !reflect.DeepEqual(result.Witness, &c.want) {
			t.Errorf("%v: %s\nwitness %+v, want %+v by %s", c.tasks, result.Summary(), result.Witness, c.want, c.test)
		}
	}
}

func TestFeasibilityNeverProves(t *testing.T) {
	// Feasible, but both light jobs outrank the heavy one (Dhall's effect).
	mode := modeOf(sched.EDF, [3]float64{2, 0, 10}, [3]float64{2, 0, 10}, [3]float64{10, 0, 11})
	for _, tests := range [][]sched.Test{nil, {sched.Feasibility}, {sched.Demand}} {
		if result := analyze(t, mode, mmsched.Platform{1, 1}, tests...); result.Verdict != mmsched.Unproven || result.Witness != nil {
			t.Error(result.Summary())
		}
	}
}

func TestComposedProvesWhatItsPartsDoNot(t *testing.T) {
	proven := 0
	for _, set := range readPeerSets(t) {
		mode := mmsched.Mode{Tasks: set.tasks}
		if schedulable(t, mode, set.platform, sched.Composed) && !schedulable(t, mode, set.platform, sched.RTA, sched.ForcedForward) {
			proven++
		}
	}
	if proven < 5 {
		t.Errorf("it adds %d sets, want 5 or more", proven)
	}
}

func TestHugeHyperperiodIsUnproven(t *testing.T) {
	// Utilization is exactly 1, so only the hyperperiod ends the search.
	mode := modeOf(sched.EDF, [3]float64{250000.75, 1000002, 1000003}, [3]float64{249995.75, 0, 999983},
		[3]float64{249994.75, 0, 999979}, [3]float64{249990.25, 0, 999961})
	result := analyze(t, mode, mmsched.Platform{1})
	if result.Verdict != mmsched.Unproven || !strings.Contains(result.Reason, "work limit") {
		t.Errorf("%s\n%v", result.Summary(), result.Frame())
	}
	mode.Tasks[0].Deadline = 0
	if !schedulable(t, mode, mmsched.Platform{1}) {
		t.Error("with deadlines at the periods, a utilization of 1 needs no search")
	}
}

func TestExtremeMagnitudes(t *testing.T) {
	for _, scheduler := range []sched.Policy{sched.EDF, sched.DM} {
		mode := modeOf(scheduler, [3]float64{1e-30, 2e-30, 4e-30}, [3]float64{1e29, 5e29, 1e30}, [3]float64{0.1, 1, 2})
		for _, platform := range []mmsched.Platform{{1}, {1, 1}, {1e-30, 1e30}, {1e-30, 1e-30, 1}} {
			result := analyze(t, mode, platform)
			if _, err := json.Marshal(result); err != nil || result.Verdict != mmsched.Proven {
				t.Errorf("on %v: %v. %s", platform, err, result.Summary())
			}
		}
	}
}

func TestIdleModeIsSchedulable(t *testing.T) {
	for _, scheduler := range []mmsched.Scheduler{sched.EDF, sched.DM, firstCome} {
		result := analyze(t, modeOf(scheduler), mmsched.Platform{1, 2})
		if result.Verdict != mmsched.Proven || !schedulable(t, modeOf(scheduler), mmsched.Platform{1}) {
			t.Error(result.Summary())
		}
	}
}

func TestBadInput(t *testing.T) {
	good := modeOf(nil, [3]float64{1, 0, 2})
	for want, c := range map[string]struct {
		mode     mmsched.Mode
		platform mmsched.Platform
		tests    []sched.Test
	}{
		"no processors":                     {good, nil, nil},
		"speed is NaN":                      {good, mmsched.Platform{math.NaN()}, nil},
		"wcet is +Inf":                      {modeOf(nil, [3]float64{math.Inf(1), 0, 2}), mmsched.Platform{1}, nil},
		"beyond the period":                 {modeOf(nil, [3]float64{1, 3, 2}), mmsched.Platform{1}, nil},
		"test 1 has no name or no function": {good, mmsched.Platform{1}, []sched.Test{{}}},
		"test 2 has no name or no function": {good, mmsched.Platform{1}, []sched.Test{sched.RTA, sched.NewTest("mine", nil)}},
	} {
		if _, err := sched.Analyze(c.mode, c.platform, c.tests...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Analyze: error %v, want %q", err, want)
		}
		if proven, err := sched.Schedulable(c.mode, c.platform, c.tests...); proven || err == nil {
			t.Errorf("Schedulable = %v, %v; want %q", proven, err, want)
		}
	}
}
