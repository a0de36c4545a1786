package attack_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/attack"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

var change = mmsched.Transition{From: "old", To: "new"}

// tasks makes tasks from pairs of WCET and period.
func tasks(prefix string, numbers ...float64) []mmsched.Task {
	var made []mmsched.Task
	for i := 0; i < len(numbers); i += 2 {
		made = append(made, mmsched.Task{Name: fmt.Sprint(prefix, i/2+1), WCET: numbers[i], Period: numbers[i+1]})
	}
	return made
}

func twoModes(platform mmsched.Platform, scheduler mmsched.Scheduler, from, to []mmsched.Task) mmsched.System {
	return mmsched.System{Platform: platform, Modes: []mmsched.Mode{
		{Name: "old", Scheduler: scheduler, Tasks: from}, {Name: "new", Scheduler: scheduler, Tasks: to},
	}}
}

// replayed requires a witness that still misses after a trip through JSON.
func replayed(t *testing.T, system mmsched.System, witness *attack.Witness, err error) sim.Trace {
	t.Helper()
	if err != nil || witness == nil {
		t.Fatalf("witness %v, error %v", witness, err)
	}
	saved, err := json.Marshal(witness.Scenario)
	if err != nil {
		t.Fatal(err)
	}
	var scenario sim.Scenario
	if err := json.Unmarshal(saved, &scenario); err != nil {
		t.Fatal(err)
	}
	trace, err := sim.Run(t.Context(), system, scenario)
	if err != nil || trace.Misses() == 0 || trace.FirstMiss() != witness.Reason {
		t.Fatalf("%s claims %q, but replays as %q, error %v", saved, witness.Reason, trace.Summary(), err)
	}
	t.Logf("%s: %s", witness.Reason, saved)
	return trace
}

func TestFindsTheMissesOfPublishedAUM(t *testing.T) {
	for _, example := range []struct {
		platform  mmsched.Platform
		scheduler mmsched.Scheduler
		remJobs   [2]float64
		to        []mmsched.Task
		stages    []int
	}{
		{mmsched.Platform{1, 1}, sched.EDF, [2]float64{1, 12}, tasks("n", 10, 20, 10, 20, 2, 8, 2, 8), []int{1, 1, 2, 2}},
		{mmsched.Platform{1, 2}, sched.DM, [2]float64{2, 17}, tasks("n", 12, 12, 19, 13), []int{1, 2}},
	} {
		for _, periods := range [][2]float64{{20, 20}, {2, 13}, {100, 1000}, {1e9, 1e9}, {17.3, 31.7}} {
			// Larger WCETs leave the search to find the work too.
			for _, growth := range []float64{1, 1.5, 40} {
				from := tasks("o", growth*example.remJobs[0], growth*periods[0], growth*example.remJobs[1], growth*periods[1])
				system := twoModes(example.platform, example.scheduler, from, example.to)
				witness, err := attack.Transition(t.Context(), system, change, sim.Plan{Stages: example.stages}, attack.Options{})
				trace := replayed(t, system, witness, err)
				if !strings.Contains(witness.Reason, "(mode new)") || len(trace.Jobs) > 16 {
					t.Errorf("periods %v, growth %v: %s, with %d jobs", periods, growth, witness.Reason, len(trace.Jobs))
				}
			}
		}
	}
}

// Only the order that puts the longest job last makes the enabling late, and EDF
// has it only if that job comes just after the others.
func TestRealisesAnOrderOfRemJobs(t *testing.T) {
	to := tasks("n", 1, 10)
	to[0].EnablementDeadline = mmsched.Within(11.5)
	system := twoModes(mmsched.Platform{1, 1}, sched.EDF, tasks("o", 7, 50, 2, 50, 3, 50, 5, 50), to)
	plan := sim.Plan{Stages: []int{2}}
	for _, options := range []attack.Options{{}, {Budget: 60, Leads: [][]string{{"o4", "o2", "o3", "o1"}}}} {
		witness, err := attack.Transition(t.Context(), system, change, plan, options)
		if trace := replayed(t, system, witness, err); trace.EnablementMisses() != 1 {
			t.Error(trace.Summary())
		}
	}
	if witness, err := attack.Transition(t.Context(), system, change, plan, attack.Options{Budget: 60}); witness != nil || err != nil {
		t.Errorf("that budget is enough without the lead: %v, %v", witness, err)
	}
}

func TestTellsAMissFromATie(t *testing.T) {
	for deadline, misses := range map[float64]bool{0.3: false, 0.2999999999: true, math.Nextafter(0.3, 0): true} {
		to := tasks("n", 1, 10)
		to[0].EnablementDeadline = mmsched.Within(deadline)
		system := twoModes(mmsched.Platform{1}, sched.EDF, tasks("o", 0.1, 1, 0.2, 1), to)
		witness, err := attack.Transition(t.Context(), system, change, sim.Plan{Stages: []int{1}}, attack.Options{Budget: 20_000})
		if err != nil || (witness != nil) != misses {
			t.Errorf("enablement deadline %v: witness %v, error %v", deadline, witness, err)
		}
		for i := range system.Modes[0].Tasks {
			system.Modes[0].Tasks[i].Deadline = deadline
		}
		witness, err = attack.Mode(t.Context(), system, "old", attack.Options{Budget: 20_000})
		if err != nil || (witness != nil) != misses {
			t.Errorf("deadline %v: witness %v, error %v", deadline, witness, err)
		}
	}
}

type delay float64

func (d delay) Plan(mmsched.System, mmsched.Transition) (sim.Plan, error) {
	return sim.Plan{Delay: float64(d)}, nil
}

// Each change without a delay adds one job to the independent task's window, and
// it takes two to make it late.
func TestFindsAMissThatNeedsAChain(t *testing.T) {
	always := mmsched.Task{Name: "always", WCET: 7.5, Period: 10, Independent: true}
	system := twoModes(mmsched.Platform{1}, sched.Fixed, append(tasks("o", 1, 100), always), append(tasks("n", 1, 100), always))
	if witness, err := attack.Transition(t.Context(), system, change, sim.Plan{}, attack.Options{Budget: 50_000}); witness != nil || err != nil {
		t.Fatalf("one change: witness %v, error %v", witness, err)
	}
	witness, err := attack.Chains(t.Context(), system, delay(0), attack.Options{})
	if trace := replayed(t, system, witness, err); len(trace.Changes) < 2 {
		t.Errorf("changes: %v", trace.Changes)
	}
	if witness, err := attack.Chains(t.Context(), system, delay(100), attack.Options{Budget: 50_000}); witness != nil || err != nil {
		t.Errorf("with the delay: witness %v, error %v", witness, err)
	}
	system.Transitions = []mmsched.Transition{change}
	if witness, err := attack.Chains(t.Context(), system, delay(0), attack.Options{}); witness != nil || err != nil {
		t.Errorf("with no way back: witness %v, error %v", witness, err)
	}
}

func TestFindsALateEnablingAfterALongDelay(t *testing.T) {
	always, to := mmsched.Task{Name: "always", WCET: 0.1, Period: 1, Independent: true}, tasks("n", 1, 10)
	to[0].EnablementDeadline = mmsched.Within(1e8)
	system := twoModes(mmsched.Platform{1}, sched.EDF, append(tasks("o", 1, 1e9), always), append(to, always))
	witness, err := attack.Transition(t.Context(), system, change, sim.Plan{Delay: 1e9}, attack.Options{})
	if trace := replayed(t, system, witness, err); trace.EnablementMisses() != 1 {
		t.Error(trace.Summary())
	}
}

func TestSameSeedSameWitness(t *testing.T) {
	system := twoModes(mmsched.Platform{1, 2}, sched.DM, tasks("o", 50, 100, 70, 100), tasks("n", 12, 12, 19, 13))
	search := func() *attack.Witness {
		witness, err := attack.Transition(t.Context(), system, change, sim.Plan{Stages: []int{1, 2}}, attack.Options{Seed: 7})
		replayed(t, system, witness, err)
		return witness
	}
	if first, second := search(), search(); !reflect.DeepEqual(first, second) {
		t.Errorf("%v, then %v", first, second)
	}
}

func TestErrors(t *testing.T) {
	system := twoModes(mmsched.Platform{1}, sched.EDF, tasks("o", 1, 2), tasks("n", 1, 2))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := attack.Mode(cancelled, system, "old", attack.Options{Budget: math.MaxInt}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	_, unknown := attack.Mode(t.Context(), system, "other", attack.Options{})
	_, negative := attack.Mode(t.Context(), system, "old", attack.Options{Budget: -1})
	_, badPlan := attack.Transition(t.Context(), system, change, sim.Plan{Stages: []int{2}}, attack.Options{})
	_, noChange := attack.Transition(t.Context(), system, mmsched.Transition{From: "old", To: "old"}, sim.Plan{}, attack.Options{})
	for want, err := range map[string]error{`no mode "other"`: unknown, "budget is negative": negative, "at stage 2": badPlan, "stays in its mode": noChange} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
