package protocol

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// Report is the verdict on a system under one protocol.
type Report struct {
	Protocol Protocol
	Bound    Bound
	TimeUnit string
	// Verdict is Proven if that of every mode and transition is.
	Verdict mmsched.Verdict
	// Reason is a clause that explains the verdict.
	Reason      string
	Modes       []sched.Result
	Transitions []TransitionReport
	// Witness is set if the verdict is Refuted.
	Witness *Witness
	// Notes point out what may not be meant.
	Notes []string
}

// TransitionReport is the verdict on one mode change, requested at any instant
// while the old mode runs as analysed. Its times count from the request.
type TransitionReport struct {
	From, To string
	TimeUnit string
	// Verdict is Proven only if both modes are proven schedulable too.
	Verdict mmsched.Verdict
	// Test names what decided the verdict, and Reason explains it in a clause.
	Test, Reason string
	// PublishedTest is the answer of the paper's validity test with the paper's
	// bounds. For AUM-MSO it is no proof. Offset has none, so it is false.
	PublishedTest bool
	// Steps bound the instant at which each stage is reached.
	Steps makespan.Steps
	// Tasks are the new mode's, in its order, without the mode-independent ones.
	Tasks []Enabling
	// Task is the one with the least Slack. If no task has an enablement deadline,
	// they are "" and +Inf.
	Task  string
	Slack float64
	// Witness is set if the verdict is Refuted.
	Witness *Witness
}

// Enabling says how late one task can be enabled.
type Enabling struct {
	Name string
	// Stage is how many free processors the task waits for, from 1 to m. Under
	// Offset it is m.
	Stage int
	// EnabledBy bounds the time from the request to the enabling.
	EnabledBy float64
	// Deadline is the enablement deadline, and Slack what EnabledBy leaves of it.
	// Both are +Inf if there is none.
	Deadline, Slack float64
}

// Witness shows that a deadline can be missed.
type Witness struct {
	// Reason is a clause that says which.
	Reason string
	// Trace is a simulation in which it is missed; its Scenario replays it. It is
	// nil if the witness is a violated necessary condition, which the mode's
	// sched.Result holds.
	Trace *sim.Trace
}

// Transition returns the report on the change between two modes.
func (r Report) Transition(from, to string) (TransitionReport, error) {
	i := slices.IndexFunc(r.Transitions, func(t TransitionReport) bool { return t.From == from && t.To == to })
	if i < 0 {
		return TransitionReport{}, fmt.Errorf("protocol: the system has no transition from %q to %q", from, to)
	}
	return r.Transitions[i], nil
}

// Tightest returns the transition with the least slack. There is none if no
// task has an enablement deadline.
func (r Report) Tightest() (tightest TransitionReport, ok bool) {
	for _, t := range r.Transitions {
		if t.Task != "" && (!ok || t.Slack < tightest.Slack) {
			tightest, ok = t, true
		}
	}
	return tightest, ok
}

// Summary gives the verdict and its reason, followed by the notes.
func (r Report) Summary() string {
	verdict := fmt.Sprintf("The system is %s under %s: %s.", r.Verdict.Validity(), r.Protocol, r.Reason)
	return strings.Join(append([]string{verdict}, r.Notes...), " ")
}

// Summary gives the verdict and its reason in a sentence.
func (t TransitionReport) Summary() string {
	return fmt.Sprintf("%s is %s: %s.", t.name(), t.Verdict.Validity(), t.Reason)
}

func (t TransitionReport) name() string { return mmsched.Transition{From: t.From, To: t.To}.String() }

// Frame has a row for each transition: from, to, verdict, test, published_test,
// makespan (the last step), binding_task and slack.
func (r Report) Frame() *frame.Frame {
	type row struct {
		From, To, Verdict, Test string
		PublishedTest           bool
		Makespan                float64
		BindingTask             string
		Slack                   float64
	}
	rows := make([]row, len(r.Transitions))
	for i, t := range r.Transitions {
		rows[i] = row{t.From, t.To, t.Verdict.Validity(), t.Test, t.PublishedTest, t.Steps.Makespan(), t.Task, orMissing(t.Slack)}
	}
	return frame.FromStructs(rows)
}

// EnablingFrame has a row for each task of each transition: from, to, and the
// columns of [TransitionReport.Frame].
func (r Report) EnablingFrame() *frame.Frame {
	type row struct {
		From, To, Task             string
		Stage                      int
		EnabledBy, Deadline, Slack float64
	}
	var rows []row
	for _, t := range r.Transitions {
		for _, e := range t.Tasks {
			rows = append(rows, row{t.From, t.To, e.Name, e.Stage, e.EnabledBy, orMissing(e.Deadline), orMissing(e.Slack)})
		}
	}
	return frame.FromStructs(rows)
}

// Frame has a row for each task: task, stage, enabled_by, deadline and slack.
func (t TransitionReport) Frame() *frame.Frame {
	return Report{Transitions: []TransitionReport{t}}.EnablingFrame().Drop("from", "to")
}

func orMissing(time float64) float64 {
	if math.IsInf(time, 1) {
		return math.NaN()
	}
	return time
}
