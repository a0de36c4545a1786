package protocol

import (
	"context"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/staged"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// repair is a sufficient condition for a plan to keep every job deadline.
type repair struct {
	name string
	safe func(context.Context, []int) bool
}

func (ch *change) repairs() ([]repair, error) {
	analysis, err := staged.New(ch.to.Mode, ch.speeds)
	if err != nil {
		return nil, err
	}
	return []repair{{byDensity, analysis.Density}, {byResponseTimes, analysis.ResponseTimes}}, nil
}

// repairedPlan returns the best of the plans that are proven safe. It looks at
// both bounds, so that the plan is the same whichever one judges it.
func (ch *change) repairedPlan(ctx context.Context) (provenPlan, error) {
	enough, err := ch.enoughProcessors()
	best := ch.allAt(enough)
	if err != nil || enough == 1 {
		return best, err
	}
	repairs, err := ch.repairs()
	if err != nil {
		return best, err
	}
	for _, r := range repairs {
		stages := ch.assign(func(stages []int) bool { return r.safe(ctx, stages) })
		if stages != nil && slices.Compare(ch.cost(stages), ch.cost(best.Stages)) < 0 {
			best = provenPlan{Plan: sim.Plan{Stages: stages}, proof: r.name}
		}
	}
	return best, ctx.Err()
}

// enoughProcessors returns the first stage at which the whole new mode is proven
// schedulable, or else the last stage.
func (ch *change) enoughProcessors() (int, error) {
	for stage := 1; ch.to.enough == 0; stage++ {
		fits := stage == len(ch.speeds)
		if !fits {
			var err error
			if fits, err = ch.fits(ch.to.Mode, stage); err != nil {
				return len(ch.speeds), err
			}
		}
		if fits {
			ch.to.enough = stage
		}
	}
	return ch.to.enough, nil
}

// cost ranks plans: first by the enablement deadlines missed, then by how late
// the stages are.
func (ch *change) cost(stages []int) []int {
	sum := 0
	for _, stage := range stages {
		sum += stage
	}
	return []int{len(ch.lateStages(stages, ch.steps.Tight)), len(ch.lateStages(stages, ch.steps.Paper)), sum}
}

// assign returns safe stages that are as early as it can make them, or nil.
//
// It starts from the latest stages that meet the enablement deadlines, where
// those are safe. Moving urgent tasks first is not enough: one that is moved
// further than it needs can use up the room of the next.
func (ch *change) assign(safe func([]int) bool) []int {
	stages := ch.allAt(len(ch.speeds)).Stages
	if !safe(stages) {
		return nil
	}
	for _, steps := range []makespan.Steps{ch.steps.Paper, ch.steps.Tight} {
		if needed := ch.latestStages(steps); slices.Equal(needed, stages) || safe(needed) {
			stages = needed
			break
		}
	}
	for stage := 1; stage < len(ch.speeds); stage++ {
		waiting := slices.DeleteFunc(slices.Clone(ch.byLimit), func(i int) bool { return stages[i] <= stage })
		stages = advance(stages, waiting, stage, safe)
	}
	return stages
}

// latestStages gives each task the last stage that is in time for it, or the
// first if none is.
func (ch *change) latestStages(steps makespan.Steps) []int {
	stages := make([]int, len(ch.limits))
	for i, limit := range ch.limits {
		stages[i] = len(steps)
		for stages[i] > 1 && steps[stages[i]-1] > limit {
			stages[i]--
		}
	}
	return stages
}

// advance moves to a stage those of the tasks, taken in order, that leave the
// whole plan safe. Trying a group before its halves saves most of the tests.
func advance(stages, tasks []int, stage int, safe func([]int) bool) []int {
	if len(tasks) == 0 {
		return stages
	}
	moved := slices.Clone(stages)
	for _, i := range tasks {
		moved[i] = stage
	}
	switch {
	case safe(moved):
		return moved
	case len(tasks) == 1:
		return stages
	}
	half := len(tasks) / 2
	return advance(advance(stages, tasks[:half], stage, safe), tasks[half:], stage, safe)
}
