package mmsched_test

import (
	"math"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestTaskFaults(t *testing.T) {
	type task = mmsched.Task
	for name, c := range map[string]struct {
		task task
		want []string
	}{
		"deadline at the period": {task{WCET: 1, Period: 0.3, Deadline: 0.3}, nil},
		// A fast processor can still finish it in time.
		"wcet beyond the period": {task{WCET: 9, Period: 2}, nil},
		"deadline just beyond the period": {
			task{WCET: 1, Period: 0.3, Deadline: 0.30000000000000004},
			[]string{"deadline 0.30000000000000004 is beyond the period 0.3"},
		},
		"a bad period is not the deadline's fault": {task{WCET: 1, Period: -1, Deadline: 2}, []string{"period is -1"}},
		"all faults at once": {
			task{Offset: -1, EnablementDeadlineFrom: map[string]float64{"b": -2, "a": -3}},
			[]string{"wcet is 0", "period is 0", "offset is -1", `from "a" is -3`, `from "b" is -2`},
		},
		"independent with an enablement deadline": {
			task{WCET: 1, Period: 2, Independent: true, EnablementDeadline: mmsched.Within(0)},
			[]string{"never disabled"},
		},
		"independent with one from a mode": {
			task{WCET: 1, Period: 2, Independent: true, EnablementDeadlineFrom: map[string]float64{"a": 1}},
			[]string{"never disabled"},
		},
	} {
		t.Run(name, func(t *testing.T) { requireFaults(t, c.task.Validate(), c.want...) })
	}
}

func TestNoDeadlineMeansThePeriod(t *testing.T) {
	task := mmsched.Task{WCET: 1, Period: 8}
	if task.RelativeDeadline() != 8 || task.Density() != 0.125 {
		t.Errorf("deadline %v and density %v, want 8 and 0.125", task.RelativeDeadline(), task.Density())
	}
}

func TestALimitOfZeroIsALimit(t *testing.T) {
	var none mmsched.Limit
	if none.IsSet() || !math.IsInf(none.Time(), 1) || none.String() != "none" {
		t.Errorf("the zero value is %v, of %v", none, none.Time())
	}
	zero := mmsched.Within(0)
	if !zero.IsSet() || zero.Time() != 0 || zero.String() != "0" {
		t.Errorf("Within(0) is %v, of %v", zero, zero.Time())
	}
	task := mmsched.Task{EnablementDeadlineFrom: map[string]float64{"urgent": 0}}
	if urgent, other := task.EnablementLimit("urgent"), task.EnablementLimit("other"); urgent != 0 || !math.IsInf(other, 1) {
		t.Errorf("limits %v and %v, want 0 and +Inf", urgent, other)
	}
}
