package protocol

import (
	"context"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
)

// publishedStages is the paper's Algorithm 1: as each processor comes free, it
// takes the waiting tasks by enablement deadline, and enables those that are
// schedulable there together with the ones enabled so far. Whatever is not
// admitted before the stage last is given that stage.
func (ch *change) publishedStages(ctx context.Context, last int) ([]int, error) {
	stages := ch.allAt(last).Stages
	for stage := 1; stage < last; stage++ {
		for _, i := range ch.byLimit {
			if stages[i] < stage {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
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
		// Algorithm 2 is decided once the deadlines that the last step misses are past.
		latest := math.Inf(-1)
		for _, limit := range ch.limits {
			if limit < ch.steps.Paper.Makespan() {
				latest = max(latest, limit)
			}
		}
		past := 1 + slices.IndexFunc(ch.steps.Paper, func(step float64) bool { return step > latest })
		var err error
		if stages, err = ch.publishedStages(ctx, past); err != nil {
			return false, err
		}
	}
	return len(ch.lateStages(stages, ch.steps.Paper)) == 0, nil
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
