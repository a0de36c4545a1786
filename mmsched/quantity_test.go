package mmsched_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

// requireFaults requires one line of err for each of want, which contains it.
func requireFaults(t *testing.T, err error, want ...string) {
	t.Helper()
	var lines []string
	if err != nil {
		lines = strings.Split(err.Error(), "\n")
	}
	if len(lines) != len(want) {
		t.Errorf("got the faults %q, want %q", lines, want)
		return
	}
	for i, line := range lines {
		if !strings.Contains(line, want[i]) {
			t.Errorf("got the fault %q, want %q in it", line, want[i])
		}
	}
}

func TestEveryQuantityIsChecked(t *testing.T) {
	type task = mmsched.Task
	for _, field := range []struct {
		name       string
		zeroIsFine bool
		validate   func(x float64) error
	}{
		{"speed", false, func(x float64) error { return mmsched.Platform{1, x}.Validate() }},
		{"work", false, func(x float64) error { return mmsched.Job{Work: x}.Validate() }},
		{"release", true, func(x float64) error { return mmsched.Job{Work: 1, Release: x}.Validate() }},
		{"deadline", true, func(x float64) error { return mmsched.Job{Work: 1, Deadline: x}.Validate() }},
		{"wcet", false, func(x float64) error { return task{WCET: x, Period: 1}.Validate() }},
		{"period", false, func(x float64) error { return task{WCET: 1, Period: x}.Validate() }},
		{"deadline", true, func(x float64) error { return task{WCET: 1, Period: 1e30, Deadline: x}.Validate() }},
		{"offset", true, func(x float64) error { return task{WCET: 1, Period: 1, Offset: x}.Validate() }},
		{"enablement deadline", true, func(x float64) error {
			return task{WCET: 1, Period: 1, EnablementDeadline: mmsched.Within(x)}.Validate()
		}},
		{`enablement deadline from "old"`, true, func(x float64) error {
			return task{WCET: 1, Period: 1, EnablementDeadlineFrom: map[string]float64{"old": x}}.Validate()
		}},
	} {
		t.Run(field.name, func(t *testing.T) {
			good := []float64{1e-30, 0.1, 1e30}
			bad := []float64{-1, math.NaN(), math.Inf(1), math.Inf(-1), 9e-31, 2e30}
			if field.zeroIsFine {
				good = append(good, 0)
			} else {
				bad = append(bad, 0)
			}
			for _, x := range good {
				requireFaults(t, field.validate(x))
			}
			for _, x := range bad {
				requireFaults(t, field.validate(x), fmt.Sprintf("%s is %v; ", field.name, x))
			}
		})
	}
}
