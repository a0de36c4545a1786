package main

import (
	"math"

	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sim"
)

type reportJSON struct {
	Verdict     string           `json:"verdict"`
	Reason      string           `json:"reason"`
	Protocol    string           `json:"protocol"`
	Bound       string           `json:"bound"`
	Modes       []modeJSON       `json:"modes"`
	Transitions []transitionJSON `json:"transitions"`
	Witness     *witnessJSON     `json:"witness"`
	Notes       []string         `json:"notes"`
}

type transitionJSON struct {
	From          string         `json:"from"`
	To            string         `json:"to"`
	Verdict       string         `json:"verdict"`
	Test          string         `json:"test"`
	Reason        string         `json:"reason"`
	PublishedTest bool           `json:"published_test"`
	Steps         []float64      `json:"steps"`
	Task          string         `json:"task,omitempty"`
	Slack         *float64       `json:"slack"`
	Tasks         []enablingJSON `json:"tasks"`
	Witness       *witnessJSON   `json:"witness"`
}

type enablingJSON struct {
	Name      string   `json:"name"`
	Stage     int      `json:"stage"`
	EnabledBy float64  `json:"enabled_by"`
	Deadline  *float64 `json:"deadline"`
	Slack     *float64 `json:"slack"`
}

type witnessJSON struct {
	Reason   string        `json:"reason"`
	Scenario *sim.Scenario `json:"scenario,omitempty"`
}

func newReportJSON(report protocol.Report) reportJSON {
	result := reportJSON{
		Verdict:     report.Verdict.Validity(),
		Reason:      report.Reason,
		Protocol:    string(report.Protocol),
		Bound:       string(report.Bound),
		Transitions: []transitionJSON{},
		Witness:     newWitnessJSON(report.Witness),
		Notes:       append([]string{}, report.Notes...),
	}
	for _, mode := range report.Modes {
		result.Modes = append(result.Modes, newModeJSON(mode))
	}
	for _, t := range report.Transitions {
		tasks := make([]enablingJSON, len(t.Tasks))
		for i, task := range t.Tasks {
			tasks[i] = enablingJSON{task.Name, task.Stage, task.EnabledBy, ifFinite(task.Deadline), ifFinite(task.Slack)}
		}
		result.Transitions = append(result.Transitions, transitionJSON{
			From: t.From, To: t.To, Verdict: t.Verdict.Validity(), Test: t.Test, Reason: t.Reason, PublishedTest: t.PublishedTest,
			Steps: t.Steps, Task: t.Task, Slack: ifFinite(t.Slack), Tasks: tasks, Witness: newWitnessJSON(t.Witness),
		})
	}
	return result
}

func newWitnessJSON(witness *protocol.Witness) *witnessJSON {
	if witness == nil {
		return nil
	}
	result := &witnessJSON{Reason: witness.Reason}
	if witness.Trace != nil {
		result.Scenario = &witness.Trace.Scenario
	}
	return result
}

// ifFinite turns "no limit" into JSON's null.
func ifFinite(time float64) *float64 {
	if math.IsInf(time, 0) {
		return nil
	}
	return &time
}
