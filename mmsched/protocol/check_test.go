package protocol_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

func TestPrintedAUMPassesItsOwnTestAndMisses(t *testing.T) {
	for name, c := range map[string]struct {
		system mmsched.System
		steps  []float64
		stages []int
		late   string
		finish float64
	}{
		"EDF": {backlogEDF(), []float64{6.5, 12.5}, []int{1, 1, 2, 2}, "a2", 23},
		"DM":  {backlogDM(), []float64{1, 9}, []int{1, 2}, "B", 22.5},
	} {
		t.Run(name, func(t *testing.T) {
			got := check(t, c.system, protocol.Options{Protocol: protocol.AUMPublished, Bound: protocol.PaperBound}).Transitions[0]
			if !got.PublishedTest || !slices.Equal(got.Steps, c.steps) || !slices.Equal(stagesOf(got), c.stages) {
				t.Errorf("published test %v, steps %v, stages %v; want true, %v, %v", got.PublishedTest, got.Steps, stagesOf(got), c.steps, c.stages)
			}
			if got.Verdict != mmsched.Refuted {
				t.Fatalf("the search missed the violation: %s", got.Summary())
			}
			replayed, err := sim.Run(t.Context(), c.system, got.Witness.Trace.Scenario)
			if err != nil || replayed.JobMisses() == 0 {
				t.Errorf("the witness replays with %d job misses, error %v", replayed.JobMisses(), err)
			}

			scenario := sim.Scenario{Until: 60, Protocol: protocol.AUMPublished, Requests: []sim.Request{{Mode: "new"}}}
			trace, err := sim.Run(t.Context(), c.system, scenario)
			if err != nil {
				t.Fatal(err)
			}
			if job := trace.Jobs[slices.IndexFunc(trace.Jobs, func(j sim.Job) bool { return j.Missed })]; job.Task != c.late || job.Finish != c.finish {
				t.Errorf("%s finishes late at %v, want %s at %v", job.Task, job.Finish, c.late, c.finish)
			}
			scenario.Protocol = protocol.AUM
			if trace, err = sim.Run(t.Context(), c.system, scenario); err != nil || trace.JobMisses() != 0 {
				t.Errorf("the repair misses %d job deadlines, error %v", trace.JobMisses(), err)
			}
		})
	}
}

func TestVerdictsAtTheEdge(t *testing.T) {
	one, two := mmsched.Platform{1}, mmsched.Platform{2, 1}
	sum, sumByPaper := protocol.Options{Protocol: protocol.SUM}, protocol.Options{Protocol: protocol.SUM, Bound: protocol.PaperBound}
	three := mmsched.Platform{1, 2, 10}
	for name, c := range map[string]struct {
		system    mmsched.System
		options   protocol.Options
		want      mmsched.Verdict
		published bool
	}{
		"0.1 and 0.2 end by 0.3":      {remJobs(sched.EDF, one, 0.3, 0.1, 0.2), sum, mmsched.Proven, true},
		"but not by 0.2999999999":     {remJobs(sched.EDF, one, 0.2999999999, 0.1, 0.2), sum, mmsched.Refuted, false},
		"Theorem 1 met exactly":       {remJobs(sched.Fixed, two, 17.75, 4, 4, 16, 22), sum, mmsched.Proven, true},
		"Theorem 1 just missed":       {remJobs(sched.Fixed, two, math.Nextafter(17.75, 0), 4, 4, 16, 22), sum, mmsched.Refuted, false},
		"Theorem 2 met exactly":       {remJobs(sched.EDF, two, 19, 4, 4, 16, 22), sumByPaper, mmsched.Proven, true},
		"the worst order is a lead":   {remJobs(sched.EDF, two, 18.9, 4, 4, 16, 22), sum, mmsched.Refuted, false},
		"Theorem 2 is too loose":      {remJobs(sched.EDF, three, 20, 50, 80, 99), sumByPaper, mmsched.Unproven, false},
		"the worst order decides":     {remJobs(sched.EDF, three, 20, 50, 80, 99), sum, mmsched.Proven, false},
		"a processor is free at once": {remJobs(sched.EDF, two, 0, 22), protocol.Options{}, mmsched.Proven, true},
		"an idle mode leaves nothing": {remJobs(sched.EDF, two, 0), sum, mmsched.Proven, true},
		"an overloaded old mode":      {remJobs(sched.EDF, one, 5000, 600, 600), sum, mmsched.Refuted, true},
		"the offset is met exactly":   {remJobs(sched.EDF, two, 1000, 4), protocol.Options{Protocol: protocol.Offset}, mmsched.Proven, false},
		"the offset is too long":      {remJobs(sched.EDF, two, 999, 4), protocol.Options{Protocol: protocol.Offset}, mmsched.Refuted, false},
	} {
		t.Run(name, func(t *testing.T) {
			report := check(t, c.system, c.options)
			if got := report.Transitions[0]; report.Verdict != c.want || got.Verdict != c.want || got.PublishedTest != c.published {
				t.Errorf("%s Published test %v; want %v and %v", report.Summary(), got.PublishedTest, c.want, c.published)
			}
			if (report.Witness != nil) != (c.want == mmsched.Refuted) {
				t.Errorf("witness %v with verdict %v", report.Witness, report.Verdict)
			}
		})
	}
}

func TestEnablementDeadlinesDependOnTheOldMode(t *testing.T) {
	system := remJobs(sched.DM, mmsched.Platform{1}, 10, 8)
	system.Modes = append(system.Modes, mmsched.Mode{Name: "other", Tasks: []mmsched.Task{{WCET: 8, Period: 100}}})
	system.Modes[1].Tasks[0].EnablementDeadlineFrom = map[string]float64{"other": 7}
	system.Transitions = nil
	report := check(t, system, protocol.Options{})
	slacks := map[string]float64{}
	for _, transition := range report.Transitions {
		slacks[transition.From+">"+transition.To] = transition.Slack
	}
	none := math.Inf(1)
	want := map[string]float64{"old>new": 2, "other>new": -1, "new>old": none, "new>other": none, "old>other": none, "other>old": none}
	if diff := cmp.Diff(want, slacks); diff != "" || report.Verdict != mmsched.Refuted {
		t.Errorf("verdict %v, slacks (-want +got):\n%s", report.Verdict, diff)
	}
	if _, err := report.Transition("old", "nowhere"); err == nil {
		t.Error("Transition found one that does not exist")
	}
}

func TestAnUnprovenModeIsSearchedForAMiss(t *testing.T) {
	// The light jobs take both processors first, and the heavy one cannot catch up.
	system := mmsched.System{Platform: mmsched.Platform{1, 1}, Modes: []mmsched.Mode{{Tasks: []mmsched.Task{
		{WCET: 2, Period: 10}, {WCET: 2, Period: 10}, {WCET: 10, Period: 11},
	}}}}
	if report := check(t, system, protocol.Options{ProofOnly: true}); report.Verdict != mmsched.Unproven {
		t.Errorf("without a search: %s", report.Summary())
	}
	report := check(t, system, protocol.Options{})
	if report.Verdict != mmsched.Refuted || report.Modes[0].Verdict != mmsched.Refuted || report.Witness.Trace.JobMisses() == 0 {
		t.Errorf("with a search: %s", report.Summary())
	}
}

func TestModeIndependentTasks(t *testing.T) {
	system := remJobs(sched.EDF, mmsched.Platform{1, 2}, 1000, 4)
	for i := range system.Modes {
		system.Modes[i].Tasks = append(system.Modes[i].Tasks, mmsched.Task{Name: "watchdog", WCET: 1, Period: 5})
	}
	if notes := check(t, system, protocol.Options{}).Notes; len(notes) != 1 || !strings.Contains(notes[0], `"watchdog" is the same in every mode`) {
		t.Errorf("notes = %q", notes)
	}
	for i := range system.Modes {
		system.Modes[i].Tasks[1].Independent = true
	}
	for _, p := range []protocol.Protocol{protocol.SUM, protocol.AUM, protocol.AUMPublished} {
		_, checkErr := protocol.Check(t.Context(), system, protocol.Options{Protocol: p})
		_, planErr := p.Plan(system, oldToNew[0])
		for _, err := range []error{checkErr, planErr} {
			if err == nil || !strings.Contains(err.Error(), "use the protocol offset") {
				t.Errorf("%s: error %v, want one that names offset", p, err)
			}
		}
	}
	report := check(t, system, protocol.Options{Protocol: protocol.Offset})
	want := []protocol.Enabling{{Name: "light", Stage: 2, EnabledBy: 1000, Deadline: 1000}}
	if diff := cmp.Diff(want, report.Transitions[0].Tasks); diff != "" || report.Verdict != mmsched.Proven || report.Notes != nil {
		t.Errorf("%s\n%s", report.Summary(), diff)
	}
}

func TestBadInput(t *testing.T) {
	for want, options := range map[string]protocol.Options{
		`unknown protocol "fast"`: {Protocol: "fast"},
		`unknown bound "loose"`:   {Bound: "loose"},
		"search budget is -1":     {SearchBudget: -1},
	} {
		if _, err := protocol.Check(t.Context(), backlogDM(), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
	if _, err := protocol.Check(t.Context(), backlogDM().On(nil), protocol.Options{}); err == nil || !strings.Contains(err.Error(), "no processors") {
		t.Errorf("without a platform: error %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := protocol.Check(cancelled, backlogDM(), protocol.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: error %v", err)
	}
}
