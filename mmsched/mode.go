package mmsched

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// Scheduler gives each job one priority for its whole life. Package sched has
// EDF, DM, RM and given priorities, and makes one from a function.
type Scheduler interface {
	// String names the scheduler in results and files.
	String() string
	// Priority ranks a job of task. Smaller is more urgent, and ties go to the
	// earlier task of the mode.
	Priority(task Task, job Job) float64
	// FixedTaskPriority reports whether Priority depends on the task alone (FTP)
	// and not on the job (FJP).
	FixedTaskPriority() bool
}

// Mode is the set of tasks that run together, with their scheduler. A mode
// without tasks is idle.
type Mode struct {
	Name string
	// Scheduler is EDF when nil.
	Scheduler Scheduler
	// Tasks includes the mode-independent tasks.
	Tasks []Task
}

// TaskName returns the name of task i, or T1, T2, … if it has none.
func (m Mode) TaskName(i int) string {
	if name := m.Tasks[i].Name; name != "" {
		return name
	}
	return "T" + strconv.Itoa(i+1)
}

// Utilization returns the sum of the tasks' utilizations.
func (m Mode) Utilization() float64 {
	var sum float64
	for _, task := range m.Tasks {
		sum += task.Utilization()
	}
	return sum
}

// Clone returns a copy that can be changed without changing m.
func (m Mode) Clone() Mode {
	m.Tasks = slices.Clone(m.Tasks)
	for i := range m.Tasks {
		m.Tasks[i].EnablementDeadlineFrom = maps.Clone(m.Tasks[i].EnablementDeadlineFrom)
	}
	return m
}

// Validate reports every invalid task, and every name used twice.
func (m Mode) Validate() error {
	var errs []error
	for i := range m.Tasks {
		if faults := m.Tasks[i].faults(); len(faults) > 0 {
			errs = append(errs, within(m.place(m.TaskName(i)), faults)...)
		}
	}
	if !slices.ContainsFunc(m.Tasks, func(t Task) bool { return t.Name != "" }) {
		return errors.Join(errs...)
	}
	names := make([]string, 0, 32) // on the stack: sweeps validate millions of small modes
	for i := range m.Tasks {
		names = append(names, m.TaskName(i))
	}
	slices.Sort(names)
	for i := 1; i < len(names); i++ {
		if names[i] == names[i-1] {
			errs = append(errs, fmt.Errorf("%s: the name is used twice; rename one of the tasks", m.place(names[i])))
		}
	}
	return errors.Join(errs...)
}

func (m Mode) place(task string) string {
	if m.Name == "" {
		return fmt.Sprintf("task %q", task)
	}
	return fmt.Sprintf("mode %q, task %q", m.Name, task)
}
