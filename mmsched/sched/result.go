package sched

import (
	"fmt"
	"math"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
)

// Result is the verdict on one mode.
type Result struct {
	Mode, Scheduler string
	Verdict         mmsched.Verdict
	// Test, Task, Slack and Reason repeat the answer that decided. For an
	// unproven mode that is the first test that could have proven it.
	Test   string
	Task   string
	Slack  float64
	Reason string
	// Answers has one entry for each test that ran.
	Answers []Answer
	// ResponseTimes has the tasks whose response time is proven, in the mode's
	// order. Under fixed priorities some may be, although the mode is not.
	ResponseTimes []ResponseTime
	// Witness is the necessary condition that a refuted mode violates.
	Witness *Witness
}

// Answer is what one test says.
type Answer struct {
	Test    string
	Verdict mmsched.Verdict
	// Task is the binding task. It is empty if the test names none, and then
	// Slack means nothing.
	Task string
	// Slack is the share left over: of Task's deadline in a test of response
	// times, and of the processors' speed in the others. It is negative when
	// the condition fails. It is rounded, and no verdict reads it.
	Slack float64
	// Reason is a clause that gives the numbers.
	Reason string
	// OnlyRefutes marks a necessary condition, which holds unless it is Refuted.
	OnlyRefutes bool
}

// ResponseTime bounds the time from a job's release to its completion.
type ResponseTime struct {
	Task            string
	Bound, Deadline float64
}

// Witness shows that a deadline can be missed: Tasks can ask for work at the
// rate Demand, and the processors that they can use only Supply less.
type Witness struct {
	Tasks []string
	// Window is the length of time over which they ask, or 0 for the long run.
	Window         float64
	Demand, Supply float64
}

// Summary gives the verdict and its reason in a sentence.
func (r Result) Summary() string {
	mode := "The mode"
	if r.Mode != "" {
		mode = fmt.Sprintf("Mode %q", r.Mode)
	}
	return fmt.Sprintf("%s is %s under %s (test %s): %s.", mode, r.Verdict.Schedulability(), r.Scheduler, r.Test, r.Reason)
}

// Frame has a row for each answer: mode, test, verdict, task, slack and reason.
// A necessary condition that is not violated has the verdict "not refuted".
func (r Result) Frame() *frame.Frame {
	type row struct {
		Mode    string  `frame:"mode"`
		Test    string  `frame:"test"`
		Verdict string  `frame:"verdict"`
		Task    string  `frame:"task"`
		Slack   float64 `frame:"slack"`
		Reason  string  `frame:"reason"`
	}
	rows := make([]row, len(r.Answers))
	for i, a := range r.Answers {
		rows[i] = row{r.Mode, a.Test, a.Verdict.Schedulability(), a.Task, a.Slack, a.Reason}
		if a.Task == "" {
			rows[i].Slack = math.NaN()
		}
		if a.OnlyRefutes && a.Verdict != mmsched.Refuted {
			rows[i].Verdict = "not refuted"
		}
	}
	return frame.FromStructs(rows)
}

// ResponseFrame has a row for each response time: mode, task, response_time
// and deadline.
func (r Result) ResponseFrame() *frame.Frame {
	type row struct {
		Mode     string  `frame:"mode"`
		Task     string  `frame:"task"`
		Bound    float64 `frame:"response_time"`
		Deadline float64 `frame:"deadline"`
	}
	rows := make([]row, len(r.ResponseTimes))
	for i, response := range r.ResponseTimes {
		rows[i] = row{r.Mode, response.Task, response.Bound, response.Deadline}
	}
	return frame.FromStructs(rows)
}
