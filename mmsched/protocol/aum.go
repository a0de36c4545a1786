package protocol

import (
	"context"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/staged"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// searchReach is the most by which a search is expected to lower a tight step.
const searchReach = 4.0 / 3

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
// every bound, so that the plan is the same whichever one judges it.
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
	improve := func(bounds ...makespan.Steps) {
		for _, r := range repairs {
			if len(best.Stages) == 0 || slices.Max(best.Stages) == 1 {
				return
			}
			stages := ch.assign(bounds, func(stages []int) bool { return r.safe(ctx, stages) })
			if stages != nil && slices.Compare(ch.cost(stages, bounds), ch.cost(best.Stages, bounds)) < 0 {
				best = provenPlan{Plan: sim.Plan{Stages: stages}, proof: r.name}
			}
		}
	}
	improve(ch.steps.Paper, ch.steps.Tight)
	if ch.options.ProofOnly || len(ch.lateStages(best.Stages, ch.steps.Tight)) == 0 {
		return best, ctx.Err()
	}
	searched, _, err := ch.steps.Search(ctx, ch.nearlyInTime())
	if err != nil {
		return best, err
	}
	if !slices.Equal(searched, ch.steps.Tight) && len(ch.lateStages(best.Stages, searched)) > 0 {
		improve(searched)
	}
	return best, ctx.Err()
}

// nearlyInTime returns the stages whose tight bound is so little past a deadline
// that their true worst case may meet it.
func (ch *change) nearlyInTime() []int {
	var stages []int
	for j, step := range ch.steps.Tight {
		if slices.ContainsFunc(ch.limits, func(limit float64) bool { return limit < step && step < limit*searchReach }) {
			stages = append(stages, j+1)
		}
	}
	return stages
}

// enoughProcessors returns the first stage at which the whole new mode is proven
// schedulable, or else the last stage.
func (ch *change) enoughProcessors() (int, error) {
	if ch.to.enough != 0 {
		return ch.to.enough, nil
	}
	stage := 1
	for ; stage < len(ch.speeds); stage++ {
		fits, err := ch.fits(ch.to.Mode, stage)
		if err != nil {
			return len(ch.speeds), err
		}
		if fits {
			break
		}
	}
	ch.to.enough = stage
	return stage, nil
}

// cost ranks plans: by the enablement deadlines missed under each bound, the
// last and tightest first, and then by how late the stages are.
func (ch *change) cost(stages []int, bounds []makespan.Steps) []int {
	var cost []int
	for _, steps := range slices.Backward(bounds) {
		cost = append(cost, len(ch.lateStages(stages, steps)))
	}
	sum := 0
	for _, stage := range stages {
		sum += stage
	}
	return append(cost, sum)
}

// assign returns safe stages that are as early as it can make them, or nil.
//
// It starts from the latest stages that meet the enablement deadlines, under the
// first bound for which those are safe. Moving urgent tasks first is not enough:
// one that is moved further than it needs can use up the room of the next.
func (ch *change) assign(bounds []makespan.Steps, safe func([]int) bool) []int {
	stages := ch.allAt(len(ch.speeds)).Stages
	if !safe(stages) {
		return nil
	}
	for _, steps := range bounds {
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
