package sched

import (
	"math"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/demand"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
	"github.com/mmsched/toolkit/mmsched/internal/rta"
)

func decideRTA(p *problem) finding {
	var analysis rta.Problem
	if p.fixed {
		analysis = rta.FixedPriority(p.tasks, p.speeds)
	} else {
		analysis = rta.JobPriority(p.tasks, p.speeds, p.edf)
	}
	return finding{provenIf(analysis.Schedulable()), func() explanation { return p.explainResponses(analysis.Analyze()) }}
}

func (p *problem) explainResponses(report rta.Report) explanation {
	var why explanation
	why.slack, why.reason = report.Explain(p.name(report.Binding), p.tasks[report.Binding].D)
	if !report.Exhausted {
		why.task = p.name(report.Binding)
	}
	bounds := make([]float64, len(p.tasks))
	for k, bound := range report.Bounds {
		bounds[p.row(k)] = bound
	}
	for i, bound := range bounds {
		if !math.IsNaN(bound) {
			why.responses = append(why.responses, ResponseTime{Task: p.mode.TaskName(i), Bound: bound, Deadline: p.mode.Tasks[i].RelativeDeadline()})
		}
	}
	return why
}

func decideUniprocessor(p *problem) finding {
	if p.edf {
		curve := demand.Bound(p.tasks)
		outcome, window := curve.Fits(p.speeds.Total(), demand.NewBudget(len(p.tasks)))
		if outcome == demand.Exceeds || outcome == demand.Overloaded {
			return p.overload(curve, window)
		}
		return p.demandFinding(outcome, curve, 1, lazy.Of(0))
	}
	report := rta.Uniprocessor(p.tasks, p.speeds[0], false)
	verdict := provenIf(report.Proven)
	if !report.Proven && !report.Exhausted {
		verdict = mmsched.Refuted
	}
	return finding{verdict, func() explanation {
		if precise := rta.Uniprocessor(p.tasks, p.speeds[0], true); !precise.Exhausted {
			report = precise
		}
		why := p.explainResponses(report)
		if verdict == mmsched.Refuted {
			responses := why.responses
			why = p.criticalInstant(report.Binding)
			why.responses = responses
		}
		return why
	}}
}

// criticalInstant explains why task k is late on one processor.
func (p *problem) criticalInstant(k int) explanation {
	tasks := p.tasks[:k+1].Exact()
	work, deadline := tasks[k].C, tasks[k].D
	for _, rival := range tasks[:k] {
		work = exact.Add(work, exact.Mul(exact.Ceil(exact.Quo(deadline, rival.T)), rival.C))
	}
	witness := rates(p.names(k+1), p.tasks[k].D, exact.Quo(work, deadline), exact.Rat(p.speeds[0]))
	return violation(p.name(k), witness, "when all tasks start together "+p.name(k)+" misses its deadline of "+
		readable.Number(p.tasks[k].D)+": until then, it and the more urgent tasks ask for")
}
