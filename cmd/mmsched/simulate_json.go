package main

import (
	"math"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/sim"
)

type traceJSON struct {
	Misses           int              `json:"misses"`
	JobMisses        int              `json:"job_misses"`
	EnablementMisses int              `json:"enablement_misses"`
	Summary          string           `json:"summary"`
	Tasks            []taskCountsJSON `json:"tasks"`
	Changes          []modeChangeJSON `json:"changes"`
	Jobs             []tracedJobJSON  `json:"jobs,omitzero"`
	Scenario         sim.Scenario     `json:"scenario"`
}

type taskCountsJSON struct {
	Mode          string   `json:"mode"`
	Task          string   `json:"task"`
	Released      int      `json:"released"`
	Completed     int      `json:"completed"`
	Missed        int      `json:"missed"`
	Aborted       int      `json:"aborted"`
	WorstResponse *float64 `json:"worst_response"`
}

type modeChangeJSON struct {
	From      string            `json:"from"`
	To        string            `json:"to"`
	Requested float64           `json:"requested"`
	Start     *float64          `json:"start"`
	End       *float64          `json:"end"`
	RemJobs   int               `json:"rem_jobs"`
	Tasks     []enabledTaskJSON `json:"tasks"`
}

type enabledTaskJSON struct {
	Name     string   `json:"name"`
	Stage    int      `json:"stage,omitzero"`
	Enabled  *float64 `json:"enabled"`
	Deadline *float64 `json:"deadline"`
	Missed   bool     `json:"missed"`
}

type tracedJobJSON struct {
	Mode          string   `json:"mode"`
	Task          string   `json:"task"`
	Release       float64  `json:"release"`
	Deadline      float64  `json:"deadline"`
	Finish        *float64 `json:"finish"`
	Work          float64  `json:"work"`
	Missed        bool     `json:"missed"`
	RemJob        bool     `json:"rem_job,omitzero"`
	Aborted       bool     `json:"aborted,omitzero"`
	ExactRelease  *big.Rat `json:"exact_release,omitzero"`
	ExactDeadline *big.Rat `json:"exact_deadline,omitzero"`
	ExactFinish   *big.Rat `json:"exact_finish,omitzero"`
}

func newTraceJSON(trace sim.Trace) traceJSON {
	known := func(is bool, value float64) *float64 {
		if !is {
			return nil
		}
		return &value
	}
	result := traceJSON{
		Misses: trace.Misses(), JobMisses: trace.JobMisses(), EnablementMisses: trace.EnablementMisses(), Summary: trace.Summary(),
		Tasks: []taskCountsJSON{}, Changes: []modeChangeJSON{}, Scenario: trace.Scenario,
	}
	for _, t := range trace.Tasks {
		result.Tasks = append(result.Tasks, taskCountsJSON{t.Mode, t.Task, t.Released, t.Completed, t.Missed, t.Aborted, known(t.Completed > 0, t.WorstResponse)})
	}
	for _, c := range trace.Changes {
		change := modeChangeJSON{c.From, c.To, c.Requested, known(c.Served, c.Start), known(c.Entered, c.End), c.RemJobs, []enabledTaskJSON{}}
		for _, e := range c.Enablings {
			change.Tasks = append(change.Tasks, enabledTaskJSON{e.Task, e.Stage, known(e.Enabled, e.Time), known(!math.IsInf(e.Deadline, 1), e.Deadline), e.Missed})
		}
		result.Changes = append(result.Changes, change)
	}
	if !trace.Scenario.CountsOnly {
		result.Jobs = make([]tracedJobJSON, len(trace.Jobs))
	}
	for i, j := range trace.Jobs {
		result.Jobs[i] = tracedJobJSON{
			j.Mode, j.Task, j.Release, j.Deadline, known(j.Finished, j.Finish), j.Work, j.Missed, j.RemJob, j.Aborted,
			j.ExactRelease, j.ExactDeadline, j.ExactFinish,
		}
	}
	return result
}
