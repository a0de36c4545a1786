package mmsched

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
)

// Task is a sporadic task with a constrained deadline.
type Task struct {
	// Name is unique in a mode. Without one, a task goes by its position: see
	// [Mode.TaskName].
	Name string
	// WCET is the most work that one job needs: its execution time at speed 1.
	WCET float64
	// Period is the least time between two releases.
	Period float64
	// Deadline counts from the release and is at most Period. Zero means Period.
	Deadline float64
	// Priority is read by the scheduler of given priorities only. Smaller is
	// more urgent, and ties go to the earlier task.
	Priority int
	// Offset is the time from enabling to the first release in a simulation.
	// Analyses cover every offset.
	Offset float64
	// EnablementDeadline is how soon after a request for its mode the task must
	// be enabled. The zero value sets no limit.
	EnablementDeadline Limit
	// EnablementDeadlineFrom replaces EnablementDeadline for the named old modes.
	EnablementDeadlineFrom map[string]float64
	// Independent marks a task that keeps running through every mode change.
	// Every mode lists it, with the same parameters.
	Independent bool
}

// RelativeDeadline returns Deadline, or Period where Deadline is zero.
func (t Task) RelativeDeadline() float64 {
	if t.Deadline == 0 {
		return t.Period
	}
	return t.Deadline
}

// Utilization returns WCET / Period.
func (t Task) Utilization() float64 { return t.WCET / t.Period }

// Density returns WCET / relative deadline.
func (t Task) Density() float64 { return t.WCET / t.RelativeDeadline() }

// EnablementLimit returns the enablement deadline that applies when the system
// leaves oldMode, or +Inf if there is none.
func (t Task) EnablementLimit(oldMode string) float64 {
	if limit, ok := t.EnablementDeadlineFrom[oldMode]; ok {
		return limit
	}
	return t.EnablementDeadline.Time()
}

// Validate reports every parameter that is outside the model.
func (t Task) Validate() error { return errors.Join(t.faults()...) }

func (t Task) faults() []error {
	errs := failed(
		checkPositive("wcet", t.WCET),
		checkPositive("period", t.Period),
		t.checkDeadline(),
		checkNonNegative("offset", t.Offset),
		checkNonNegative("enablement deadline", t.EnablementDeadline.time),
	)
	if len(t.EnablementDeadlineFrom) > 0 {
		for _, mode := range slices.Sorted(maps.Keys(t.EnablementDeadlineFrom)) {
			what := fmt.Sprintf("enablement deadline from %q", mode)
			errs = append(errs, failed(checkNonNegative(what, t.EnablementDeadlineFrom[mode]))...)
		}
	}
	if t.Independent && (t.EnablementDeadline.IsSet() || len(t.EnablementDeadlineFrom) > 0) {
		errs = append(errs, errors.New("a mode-independent task is never disabled; remove its enablement deadline"))
	}
	return errs
}

func (t Task) checkDeadline() error {
	if t.Deadline == 0 {
		return nil
	}
	if err := checkPositive("deadline", t.Deadline); err != nil {
		return err
	}
	if t.Period > 0 && t.Deadline > t.Period {
		return fmt.Errorf("deadline %v is beyond the period %v, which is outside the model; cap it at the period", t.Deadline, t.Period)
	}
	return nil
}

// Limit is an optional length of time. The zero value is no limit, which
// differs from Within(0).
type Limit struct {
	time float64
	set  bool
}

// Within returns a limit of the given length.
func Within(time float64) Limit { return Limit{time: time, set: true} }

// IsSet reports whether there is a limit.
func (l Limit) IsSet() bool { return l.set }

// Time returns the length, or +Inf if there is no limit.
func (l Limit) Time() float64 {
	if !l.set {
		return math.Inf(1)
	}
	return l.time
}

// String returns the length, or "none".
func (l Limit) String() string {
	if !l.set {
		return "none"
	}
	return fmt.Sprint(l.time)
}
