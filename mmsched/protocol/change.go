package protocol

import (
	"cmp"
	"context"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/drain"
	"github.com/mmsched/toolkit/mmsched/internal/offset"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// What can prove that a plan keeps the job deadlines of a schedulable mode.
const (
	byEnoughProcessors = "enough-processors"
	byDensity          = "staged-density"
	byResponseTimes    = "staged-rta"
)

// change is one transition, ready to be planned.
type change struct {
	*checker
	from, to *modeFacts
	steps    *drain.Bounds
	// limits has the enablement deadline of each task of the new mode, and
	// byLimit their indexes with the tightest first.
	limits  []float64
	byLimit []int
}

// provenPlan is a plan and what proves it safe, if anything is known to.
type provenPlan struct {
	sim.Plan
	proof string
}

func (c *checker) newChange(transition mmsched.Transition) (*change, error) {
	from, err := c.facts(transition.From)
	if err != nil {
		return nil, err
	}
	to, err := c.facts(transition.To)
	if err != nil {
		return nil, err
	}
	if from.steps == nil {
		if from.steps, err = drain.New(from.Mode, c.system.Platform, from.result.Verdict == mmsched.Proven); err != nil {
			return nil, err
		}
	}
	ch := &change{checker: c, from: from, to: to, steps: from.steps}
	for i, task := range to.Tasks {
		ch.limits = append(ch.limits, task.EnablementLimit(from.Name))
		ch.byLimit = append(ch.byLimit, i)
	}
	slices.SortStableFunc(ch.byLimit, func(i, j int) int { return cmp.Compare(ch.limits[i], ch.limits[j]) })
	return ch, nil
}

func (ch *change) plan(ctx context.Context) (provenPlan, error) {
	switch ch.options.Protocol {
	case SUM:
		return ch.allAt(len(ch.speeds)), nil
	case AUMPublished:
		stages, err := ch.publishedStages(ctx, nil)
		return provenPlan{Plan: sim.Plan{Stages: stages}}, err
	case Offset:
		return provenPlan{Plan: sim.Plan{Delay: offset.Delay(ch.from.Mode)}}, nil
	}
	return ch.repairedPlan(ctx)
}

// allAt enables every task at one stage, which must be enough for the mode.
func (ch *change) allAt(stage int) provenPlan {
	return provenPlan{Plan: sim.Plan{Stages: slices.Repeat([]int{stage}, len(ch.limits))}, proof: byEnoughProcessors}
}

// fits is the paper's CPU(), on the processors that are free at a stage.
func (ch *change) fits(mode mmsched.Mode, stage int) (bool, error) {
	return sched.Schedulable(mode, ch.speeds[:stage], ch.options.Tests...)
}

// lateStages returns the stage of each task that steps would enable too late.
func (ch *change) lateStages(stages []int, steps makespan.Steps) []int {
	var late []int
	for i, stage := range stages {
		if steps[stage-1] > ch.limits[i] {
			late = append(late, stage)
		}
	}
	return late
}
