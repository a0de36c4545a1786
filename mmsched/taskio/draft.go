package taskio

import (
	"iter"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
)

// draft is a system as it was written, with each value still text that knows its
// place. Every format becomes a draft, so that numbers, units and the model's rules
// are dealt with once.
type draft struct {
	format  string
	columns []*column
	// separator is that of a text table, and otherwise 0.
	separator rune

	name, timeUnit string
	platform       mmsched.Platform
	modes          []draftMode
	tasks          []draftTask
	transitions    []mmsched.Transition
}

type draftMode struct {
	name      string
	line      int
	scheduler value
}

type draftTask struct {
	line int
	// mode is a mode's name, or everyMode.
	mode        string
	independent bool

	name, scheduler, priority, unit            value
	wcet, period, deadline, enablement, offset value
	// enablementFrom has each old mode in its column.
	enablementFrom []value
}

// value is absent if it has no column.
type value struct {
	text   string
	line   int
	column *column
	// stored is set if the text has a decimal point and no thousands separator.
	stored bool
}

func (v value) given() bool  { return v.column != nil }
func (v value) place() place { return place{v.line, v.column.name} }

func (d *draft) modeNames() []string {
	names := make([]string, len(d.modes))
	for i, mode := range d.modes {
		names[i] = mode.name
	}
	return names
}

func (t *draftTask) set(field heading.Field, v value) {
	switch field {
	case heading.Task:
		t.name = v
	case heading.WCET:
		t.wcet = v
	case heading.Period:
		t.period = v
	case heading.Deadline:
		t.deadline = v
	case heading.Enablement:
		t.enablement = v
	case heading.EnablementFrom:
		t.enablementFrom = append(t.enablementFrom, v)
	case heading.Scheduler:
		t.scheduler = v
	case heading.Priority:
		t.priority = v
	case heading.Offset:
		t.offset = v
	case heading.Unit:
		t.unit = v
	}
}

// times yields the task's lengths of time and its work, where given.
func (t *draftTask) times() iter.Seq[value] {
	return func(yield func(value) bool) {
		for _, values := range [][]value{{t.wcet, t.period, t.deadline, t.enablement, t.offset}, t.enablementFrom} {
			for _, v := range values {
				if v.given() && !yield(v) {
					return
				}
			}
		}
	}
}
