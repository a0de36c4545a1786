package mmsched_test

import (
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestModeFaults(t *testing.T) {
	named := func(name string) mmsched.Task { return mmsched.Task{Name: name, WCET: 1, Period: 4} }
	for name, c := range map[string]struct {
		mode mmsched.Mode
		want []string
	}{
		"idle":          {mmsched.Mode{}, nil},
		"unnamed tasks": {mmsched.Mode{Tasks: []mmsched.Task{named(""), named("")}}, nil},
		"a name twice": {
			mmsched.Mode{Tasks: []mmsched.Task{named("gps"), named("gps")}},
			[]string{`task "gps": the name is used twice`},
		},
		"a name that a position also gives": {
			mmsched.Mode{Tasks: []mmsched.Task{named("T2"), named("")}},
			[]string{`task "T2": the name is used twice`},
		},
		"each fault has its place": {
			mmsched.Mode{Name: "cruise", Tasks: []mmsched.Task{named("gps"), {}}},
			[]string{`mode "cruise", task "T2": wcet is 0`, `mode "cruise", task "T2": period is 0`},
		},
	} {
		t.Run(name, func(t *testing.T) { requireFaults(t, c.mode.Validate(), c.want...) })
	}
}
