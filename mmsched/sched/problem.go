package sched

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// problem is a valid mode and platform, as the tests read them.
type problem struct {
	mode       mmsched.Mode
	platform   mmsched.Platform
	edf, fixed bool
	speeds     uniform.Speeds
	// tasks are most urgent first under fixed priorities, and otherwise in the
	// mode's order. rows has their places in the mode; nil is the same order.
	tasks uniform.Tasks
	rows  []int
}

func newProblem(mode mmsched.Mode, platform mmsched.Platform, tests []Test) (*problem, error) {
	if err := errors.Join(platform.Validate(), mode.Validate(), validateTests(tests)); err != nil {
		return nil, err
	}
	scheduler := Of(mode)
	p := &problem{
		mode: mode, platform: platform, edf: scheduler == EDF, fixed: scheduler.FixedTaskPriority(),
		speeds: uniform.SpeedsOf(platform), tasks: make(uniform.Tasks, len(mode.Tasks)),
	}
	if !p.edf {
		order, err := PriorityOrder(mode)
		if err != nil {
			return nil, err
		}
		if p.fixed {
			p.rows = order
		}
	}
	for k := range p.tasks {
		p.tasks[k] = uniform.TaskOf(&mode.Tasks[p.row(k)])
	}
	return p, nil
}

func validateTests(tests []Test) error {
	for i, test := range tests {
		if test.name == "" || test.decide == nil && test.claim == nil {
			return fmt.Errorf("sched: test %d has no name or no function; give sched.NewTest both", i+1)
		}
	}
	return nil
}

func (p *problem) row(k int) int {
	if p.rows == nil {
		return k
	}
	return p.rows[k]
}

func (p *problem) name(k int) string { return p.mode.TaskName(p.row(k)) }

// names returns the names of the first n tasks.
func (p *problem) names(n int) []string {
	names := make([]string, n)
	for k := range names {
		names[k] = p.name(k)
	}
	return names
}

func (p *problem) deadlineMonotonic() bool {
	return p.fixed && slices.IsSortedFunc(p.tasks, func(a, b uniform.Task) int { return cmp.Compare(a.D, b.D) })
}

// filledMode returns a copy of the mode that leaves nothing to defaults.
func (p *problem) filledMode() mmsched.Mode {
	mode := p.mode.Clone()
	mode.Scheduler = Of(mode)
	for i, task := range mode.Tasks {
		mode.Tasks[i].Name, mode.Tasks[i].Deadline = mode.TaskName(i), task.RelativeDeadline()
	}
	return mode
}
