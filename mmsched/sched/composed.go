package sched

import (
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/demand"
	"github.com/mmsched/toolkit/mmsched/internal/rta"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// maxAside is the most tasks that the composed test sets aside.
const maxAside = 16

func decideComposed(p *problem) finding {
	limit := min(len(p.speeds)-1, len(p.tasks)-1, maxAside)
	densest := p.tasks.Ranked(uniform.Task.Density)
	budget := demand.NewBudget(len(p.tasks))
	// restFits proves the other tasks, whatever those aside do.
	restFits := func(aside []int) bool {
		rest := make(uniform.Tasks, 0, len(p.tasks))
		for k, task := range p.tasks {
			if !slices.Contains(aside, k) {
				rest = append(rest, task)
			}
		}
		outcome, _, _ := demand.SearchSpeed(rest, p.speeds[len(aside):], budget)
		return outcome == demand.Fits
	}
	count := 1
	for count <= limit && !restFits(densest[:count]) {
		count++
	}
	if count > limit {
		return because(mmsched.Unproven, "with its densest tasks and as many processors set aside, the rest is not proven either")
	}
	analysis := rta.JobPriority(p.tasks, p.speeds, true)
	analysis.Safe = slices.Repeat([]bool{true}, len(p.tasks))
	for place, k := range densest[:count] {
		// A dense task can in its turn be among the rest.
		others := slices.Delete(slices.Clone(densest[:limit+1]), place, place+1)
		analysis.Safe[k] = false
		for h := place + 1; h <= limit && !analysis.Safe[k]; h++ {
			analysis.Safe[k] = restFits(others[:h])
		}
	}
	return finding{provenIf(analysis.Schedulable()), func() explanation {
		why := p.explainResponses(analysis.Analyze())
		why.reason = fmt.Sprintf("all but the %d densest fit without as many processors, and %s", count, why.reason)
		return why
	}}
}
