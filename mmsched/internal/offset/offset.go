// Package offset decides whether all job deadlines hold under the offset
// protocol, for any chain of requests. docs/offset-proofs.md has the proofs.
//
// In that protocol, mode-independent tasks never stop. The old mode's own tasks
// stop releasing at the request, and the new mode and its scheduler take over
// [Delay] later. A request during a transition waits until the mode is entered.
// Enablement deadlines are the caller's to check.
package offset

import (
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// Delay returns the time from a request to the enabling of the new mode: the
// largest relative deadline of the old mode's own tasks, or 0 if it has none.
func Delay(old mmsched.Mode) float64 {
	var delay float64
	for _, task := range old.Tasks {
		if !task.Independent {
			delay = max(delay, task.RelativeDeadline())
		}
	}
	return delay
}

// Result is the answer for a whole system. One that is not Proven is unproven,
// never refuted.
type Result struct {
	Proven bool
	// Test is "offset-rta" or "offset-edf", or a test of package sched when the
	// modes cannot disturb each other.
	Test string
	// Task is the binding task, and Mode its mode or "*". Task is empty if the
	// test names none, and then Slack means nothing.
	Mode, Task string
	// Slack is a share, as in [sched.Answer].
	Slack float64
	// Reason is a clause that gives the numbers.
	Reason string
}

// Analyze runs the tests that apply. An error means an invalid system.
func Analyze(system mmsched.System) (Result, error) {
	if err := system.Validate(); err != nil {
		return Result{}, err
	}
	independent := slices.ContainsFunc(system.Modes[0].Tasks, func(t mmsched.Task) bool { return t.Independent })
	if !independent || len(system.Modes) == 1 {
		return eachAlone(system)
	}
	l, err := newLayout(system)
	if err != nil {
		return Result{}, err
	}
	if !l.allEDF {
		return l.responseTimes(), nil
	}
	byDemand := l.forcedForward()
	if !byDemand.Proven {
		if byResponse := l.responseTimes(); byResponse.Proven {
			return byResponse, nil
		}
	}
	return byDemand, nil
}

// eachAlone is for systems in which no job outlives its mode's turn.
func eachAlone(system mmsched.System) (Result, error) {
	var tightest Result
	for i, mode := range system.Modes {
		alone, err := sched.Analyze(mode, system.Platform)
		if err != nil {
			return Result{}, err
		}
		result := Result{
			Proven: alone.Verdict == mmsched.Proven, Test: alone.Test, Mode: mode.Name, Task: alone.Task, Slack: alone.Slack,
			Reason: fmt.Sprintf("each mode runs alone, and in %q, %s", mode.Name, alone.Reason),
		}
		if !result.Proven {
			return result, nil
		}
		if i == 0 || result.Task != "" && (tightest.Task == "" || result.Slack < tightest.Slack) {
			tightest = result
		}
	}
	return tightest, nil
}
