package protocol

import (
	"context"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
)

// publishedStages is the paper's Algorithm 1: as each processor comes free, it
// takes the waiting tasks by enablement deadline, and enables those that are
// schedulable there together with the ones enabled so far. The last stage takes
// all that are left.
//
// That is a schedulability test for each task and stage, so a caller who needs
// less can end it early: settled is asked before each test, and sees the tasks
// that still wait as being at the last stage.
func (ch *change) publishedStages(ctx context.Context, settled func(stages []int, stage, task int) bool) ([]int, error) {
	last := len(ch.speeds)
	stages := ch.allAt(last).Stages
	for stage := 1; stage < last; stage++ {
		for _, i := range ch.byLimit {
			if stages[i] < stage {
				continue
			}
			if ctx.Err() != nil || settled != nil && settled(stages, stage, i) {
				return stages, ctx.Err()
			}
			stages[i] = stage
			fits, err := ch.fits(ch.enabledBy(stages, stage), stage)
			if err != nil {
				return nil, err
			}
			if !fits {
				stages[i] = last
			}
		}
	}
	return stages, nil
}

// enabledBy returns the new mode as it is at a stage. Its tasks keep their order
// and their names, on which priorities may depend.
func (ch *change) enabledBy(stages []int, stage int) mmsched.Mode {
	mode := mmsched.Mode{Name: ch.to.Name, Scheduler: ch.to.Scheduler}
	for i, task := range ch.to.Tasks {
		if stages[i] <= stage {
			task.Name = ch.to.TaskName(i)
			mode.Tasks = append(mode.Tasks, task)
		}
	}
	return mode
}

// publishedTest is the paper's own validity test on the paper's own bounds:
// Validity Test 1 for SUM-MSO and Algorithm 2 for AUM-MSO.
func (ch *change) publishedTest(ctx context.Context, plan provenPlan) (bool, error) {
	stages := plan.Stages
	switch ch.options.Protocol {
	case Offset:
		return false, nil
	case AUM:
		var err error
		if stages, err = ch.publishedStages(ctx, ch.settlesAlgorithm2); err != nil {
			return false, err
		}
	}
	return len(ch.lateStages(stages, ch.steps.Paper)) == 0, nil
}

// settlesAlgorithm2 looks at the most urgent task that still waits. The answer is
// yes if the last stage is soon enough for it, and no if its next chance is too late.
func (ch *change) settlesAlgorithm2(stages []int, stage, next int) bool {
	urgent := ch.byLimit[slices.IndexFunc(ch.byLimit, func(i int) bool { return stages[i] == len(ch.speeds) })]
	if urgent != next { // it has had its turn at this stage
		stage++
	}
	return ch.limits[urgent] >= ch.steps.Paper.Makespan() || ch.limits[urgent] < ch.steps.Paper[stage-1]
}

// provePublished looks for a proof that the printed algorithm's stages are safe.
func (ch *change) provePublished(ctx context.Context, stages []int) (proof string, err error) {
	enough, err := ch.enoughProcessors()
	if err != nil {
		return "", err
	}
	if len(stages) == 0 || slices.Min(stages) >= enough {
		return byEnoughProcessors, nil
	}
	repairs, err := ch.repairs()
	if err != nil {
		return "", err
	}
	for _, r := range repairs {
		if r.safe(ctx, stages) {
			return r.name, nil
		}
	}
	return "", ctx.Err()
}
