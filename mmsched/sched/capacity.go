package sched

import (
	"fmt"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/demand"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// The tests in this file compare a speed that the tasks need with the total
// speed S. Their letters are those of docs/schedulability.md.

// speedNeeded explains a test that asks for a total speed of needed.
func (p *problem) speedNeeded(task int, needed float64, holds bool) explanation {
	total := p.speeds.Total().Estimate()
	asked, given := uniform.Compared(needed, total)
	return explanation{
		task: p.name(task), slack: uniform.Slack(needed, total, holds),
		reason: fmt.Sprintf("the test asks for a total speed of %s, and there is %s", asked, given),
	}
}

func (p *problem) closedForm(needed *lazy.Number) finding {
	holds := needed.Cmp(p.speeds.Total()) <= 0
	return finding{provenIf(holds), func() explanation { return p.speedNeeded(p.tasks.Densest(), needed.Estimate(), holds) }}
}

func decideDensity(p *problem) finding {
	return p.closedForm(p.tasks.Density().Add(p.speeds.Lambda().Mul(p.tasks.MaxDensity())))
}

func decideRMBound(p *problem) finding {
	sum := p.tasks.Density()
	return p.closedForm(sum.Add(sum).Add(p.speeds.Lambda().Add(lazy.Of(1)).Mul(p.tasks.MaxDensity())))
}

// demandFinding is the finding of a test of weight × demand/t + reserve ≤ S.
func (p *problem) demandFinding(outcome demand.Outcome, curve *demand.Curve, weight float64, reserve *lazy.Number) finding {
	if outcome == demand.Undecided {
		return because(mmsched.Unproven, demand.LimitReached)
	}
	return finding{provenIf(outcome == demand.Fits), func() explanation {
		load, task := curve.Peak()
		return p.speedNeeded(task, weight*load+reserve.Estimate(), outcome == demand.Fits)
	}}
}

func decideForcedForward(p *problem) finding {
	outcome, x, curve := demand.SearchSpeed(p.tasks, p.speeds, demand.NewBudget(len(p.tasks)))
	return p.demandFinding(outcome, curve, 1, p.speeds.Lambda().Mul(x))
}

func decideEDFLoad(p *problem) finding {
	return p.loadTest(p.tasks, 1, demand.NewBudget(len(p.tasks)))
}

func decideDMLoad(p *problem) finding {
	budget := demand.NewBudget(len(p.tasks))
	// Of the prefixes that share their densest task, the longest is the hardest.
	var passed []finding
	for tasks := p.tasks; len(tasks) > 0; tasks = tasks[:tasks.Densest()] {
		found := p.loadTest(tasks, 2, budget)
		if found.verdict != mmsched.Proven {
			return found
		}
		passed = append(passed, found)
	}
	return finding{mmsched.Proven, func() explanation {
		tightest := passed[0].explain()
		for _, found := range passed[1:min(len(passed), 64)] {
			if why := found.explain(); why.slack < tightest.slack {
				tightest = why
			}
		}
		return tightest
	}}
}

// loadTest decides weight × LOAD ≤ μ - ν dmax, with μ = S - λ dmax and ν the
// most processors whose speeds add up to less than μ.
func (p *problem) loadTest(tasks uniform.Tasks, weight float64, budget *demand.Budget) finding {
	densest := tasks.MaxDensity()
	mu := p.speeds.Supply(densest)
	nu := 0
	for nu+1 < len(p.speeds) && p.speeds[:nu+1].Total().Cmp(mu) < 0 {
		nu++
	}
	reserve := p.speeds.Lambda().Add(lazy.Of(float64(nu))).Mul(densest)
	curve := demand.Bound(tasks)
	outcome, _ := curve.Fits(p.speeds.Total().Sub(reserve).Quo(lazy.Of(weight)), budget)
	return p.demandFinding(outcome, curve, weight, reserve)
}
