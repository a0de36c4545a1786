package sim

import (
	"fmt"
	"strconv"
	"strings"
)

// Summary says how many jobs were released and how many deadlines were missed,
// and describes the first miss.
func (t Trace) Summary() string {
	released := 0
	for _, task := range t.Tasks {
		released += task.Released
	}
	start := fmt.Sprintf("%s released before %s", counted(released, "job"), strings.TrimSpace(decimal(t.Scenario.Until, -1)+" "+t.TimeUnit))
	var missed []string
	if n := t.JobMisses(); n > 0 {
		missed = append(missed, counted(n, "job deadline"))
	}
	if n := t.EnablementMisses(); n > 0 {
		missed = append(missed, counted(n, "enablement deadline"))
	}
	if len(missed) == 0 {
		return start + "; no deadline missed."
	}
	summary := fmt.Sprintf("%s; %s missed.", start, strings.Join(missed, " and "))
	if first := t.FirstMiss(); first != "" {
		summary += " First: " + first + "."
	}
	return summary
}

// FirstMiss describes the earliest missed deadline in a clause. It is empty if
// there is none, or if the scenario is CountsOnly.
func (t Trace) FirstMiss() string {
	for _, event := range t.Events {
		switch event.Kind {
		case JobMiss:
			return t.Jobs[event.Job].lateness()
		case EnablementMiss:
			return t.firstLateEnabling(event)
		}
	}
	return ""
}

func (job Job) lateness() string {
	subject := fmt.Sprintf("the job of %s released at %s", taskInMode(job.Task, job.Mode), decimal(job.Release, shortDigits))
	if !job.Finished {
		return fmt.Sprintf("%s is unfinished at its deadline %s", subject, decimal(job.Deadline, shortDigits))
	}
	return subject + " finishes " + after(job.Finish, "deadline", job.Deadline)
}

func (t Trace) firstLateEnabling(miss Event) string {
	subject := taskInMode(miss.Task, miss.Mode)
	for _, change := range t.Changes {
		for _, enabling := range change.Enablings {
			if enabling.Missed && enabling.Enabled && enabling.Task == miss.Task && change.To == miss.Mode {
				return subject + " is enabled " + after(enabling.Time, "enablement deadline", enabling.Deadline)
			}
		}
	}
	return fmt.Sprintf("%s is still disabled at its enablement deadline %s", subject, decimal(miss.Time, shortDigits))
}

func taskInMode(task, mode string) string {
	if mode == "" || mode == allTasks {
		return task
	}
	return fmt.Sprintf("%s (mode %s)", task, mode)
}

const shortDigits = 6

// after uses as many digits as it takes to tell time from deadline.
func after(time float64, what string, deadline float64) string {
	for digits := shortDigits; digits <= 17; digits++ {
		if late, due := decimal(time, digits), decimal(deadline, digits); late != due {
			return fmt.Sprintf("at %s, after its %s %s", late, what, due)
		}
	}
	return fmt.Sprintf("just after its %s %s", what, decimal(deadline, -1))
}

// decimal rounds x to at least so many digits, or not at all for -1.
func decimal(x float64, digits int) string {
	if x >= 1e15 || x < 1e-6 {
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	if digits > 0 {
		digits = max(digits, len(strconv.FormatFloat(x, 'f', 0, 64)))
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
