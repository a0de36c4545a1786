package sim

import (
	"fmt"
	"math"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

// Summary says how many jobs were released and how many deadlines were missed,
// and describes the first miss.
func (t Trace) Summary() string {
	released := 0
	for _, task := range t.Tasks {
		released += task.Released
	}
	start := fmt.Sprintf("%s released before %s", readable.Count(released, "job"), strings.TrimSpace(readable.Rounded(t.Scenario.Until, readable.AllDigits)+" "+t.TimeUnit))
	var missed []string
	if n := t.JobMisses(); n > 0 {
		missed = append(missed, readable.Count(n, "job deadline"))
	}
	if n := t.EnablementMisses(); n > 0 {
		missed = append(missed, readable.Count(n, "enablement deadline"))
	}
	if len(missed) == 0 {
		return start + "; no deadline missed."
	}
	return fmt.Sprintf("%s; %s missed. First, %s.", start, strings.Join(missed, " and "), t.FirstMiss())
}

// FirstMiss describes the earliest missed deadline in a clause, or is empty.
func (t Trace) FirstMiss() string {
	first, deadline := "", math.Inf(1)
	if t.FirstLate != nil {
		first, deadline = t.FirstLate.lateness(), t.FirstLate.Deadline
	}
	for _, change := range t.Changes {
		for _, enabling := range change.Enablings {
			if enabling.Missed && enabling.Deadline < deadline {
				first, deadline = enabling.lateness(change.To), enabling.Deadline
				if change.Start != 0 { // the deadline is an instant here, but a length in the system
					first += " in the change that starts at " + readable.Number(change.Start)
				}
			}
		}
	}
	return first
}

func (job Job) lateness() string {
	subject := fmt.Sprintf("the job of %s released at %s", taskInMode(job.Task, job.Mode), readable.Number(job.Release))
	if !job.Finished {
		return fmt.Sprintf("%s is unfinished at its deadline %s", subject, readable.Number(job.Deadline))
	}
	return subject + " finishes " + after(job.Finish, "deadline", job.Deadline)
}

func (e Enabling) lateness(mode string) string {
	if !e.Enabled {
		return fmt.Sprintf("%s is still disabled at its enablement deadline %s", taskInMode(e.Task, mode), readable.Number(e.Deadline))
	}
	return taskInMode(e.Task, mode) + " is enabled " + after(e.Time, "enablement deadline", e.Deadline)
}

func taskInMode(task, mode string) string {
	if mode == "" || mode == allTasks {
		return task
	}
	return fmt.Sprintf("%s (mode %s)", task, mode)
}

// after uses as many digits as it takes to tell time from deadline.
func after(time float64, what string, deadline float64) string {
	if late, due := readable.Apart(time, deadline, readable.AllDigits); late != due {
		return fmt.Sprintf("at %s, after its %s %s", late, what, due)
	}
	return fmt.Sprintf("just after its %s %s", what, readable.Rounded(deadline, readable.AllDigits))
}
