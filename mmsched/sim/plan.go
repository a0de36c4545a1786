package sim

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
)

// Plan says when the tasks of the new mode are enabled: by stages, or else all
// together after a delay. The mode is entered once they are all enabled and the
// rem-jobs are done.
type Plan struct {
	// Stages has a stage from 1 to m for each task of the new mode. Stage b is
	// reached when at most m-b rem-jobs remain, which can be at the request.
	// Rem-jobs keep the old scheduler's order and outrank all new jobs. A system
	// with mode-independent tasks cannot be staged.
	Stages []int `json:"stages,omitempty"`
	// Delay, without Stages, is the time from the request to the enabling. Until
	// then the old scheduler ranks rem-jobs and mode-independent jobs alike. From
	// then on the new one ranks the latter, below any rem-job that is left.
	Delay float64 `json:"delay,omitempty"`
}

// Protocol plans mode changes. Run asks once for each transition that it needs.
type Protocol interface {
	Plan(mmsched.System, mmsched.Transition) (Plan, error)
}

// afterAllRemJobs is the protocol of a scenario that names none.
type afterAllRemJobs struct{}

func (afterAllRemJobs) Plan(system mmsched.System, transition mmsched.Transition) (Plan, error) {
	mode, err := system.Mode(transition.To)
	return Plan{Stages: slices.Repeat([]int{len(system.Platform)}, len(mode.Tasks))}, err
}

func (p Plan) staged() bool { return len(p.Stages) > 0 }

func (p Plan) validate(to mmsched.Mode, processors int) error {
	if !p.staged() {
		return checkTime("the plan's delay", p.Delay)
	}
	switch {
	case slices.ContainsFunc(to.Tasks, func(task mmsched.Task) bool { return task.Independent }):
		return errors.New("enabling by stages cannot serve a system with mode-independent tasks; use the offset protocol")
	case p.Delay != 0:
		return fmt.Errorf("the plan has both stages and the delay %v; give one of them", p.Delay)
	case len(p.Stages) != len(to.Tasks):
		return fmt.Errorf("the plan has %d stages for %d tasks; give one for each task of the new mode", len(p.Stages), len(to.Tasks))
	}
	for i, stage := range p.Stages {
		if stage < 1 || stage > processors {
			return fmt.Errorf("the plan puts task %q at stage %d; give a stage from 1 to %d, the number of processors", to.TaskName(i), stage, processors)
		}
	}
	return nil
}
