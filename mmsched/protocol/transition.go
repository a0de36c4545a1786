package protocol

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/offset"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
	"github.com/mmsched/toolkit/mmsched/makespan"
)

// What can decide a transition, other than the proofs of a plan.
const (
	byMode        = "mode"
	byEnablement  = "enablement-deadline"
	byStageSafety = "stage-safety"
	bySimulation  = "simulation"
)

// finding is a verdict with its grounds.
type finding struct {
	verdict      mmsched.Verdict
	test, reason string
	witness      *Witness
}

func (c *checker) checkTransition(ctx context.Context, transition mmsched.Transition) (TransitionReport, error) {
	report := TransitionReport{From: transition.From, To: transition.To, TimeUnit: c.system.TimeUnit}
	ch, err := c.newChange(transition)
	if err != nil {
		return report, err
	}
	plan, err := ch.plan(ctx)
	if err != nil {
		return report, err
	}
	c.plans[transition] = plan.Plan
	if report.PublishedTest, err = ch.publishedTest(ctx, plan); err != nil {
		return report, err
	}
	var leads [][]string
	if report.Steps, leads, err = ch.boundSteps(ctx, plan); err != nil {
		return report, err
	}
	ch.listEnablings(&report, plan)

	found, err := ch.prove(ctx, plan, report)
	if err == nil && found.verdict == mmsched.Unproven {
		found, err = ch.refute(ctx, plan, leads, found)
	}
	report.Verdict, report.Test, report.Reason, report.Witness = found.verdict, found.test, found.reason, found.witness
	if err == nil {
		err = ctx.Err()
	}
	return report, err
}

// boundSteps returns the steps by the chosen bound. Where one is too late for a
// task, it also returns the worst order found for it, as a lead to a violation.
func (ch *change) boundSteps(ctx context.Context, plan provenPlan) (steps makespan.Steps, leads [][]string, err error) {
	if ch.options.Protocol == Offset {
		return slices.Repeat([]float64{plan.Delay}, len(ch.speeds)), nil, nil
	}
	var late []int
	if !ch.options.ProofOnly {
		late = ch.lateStages(plan.Stages, ch.steps.Tight)
	}
	steps, leads, err = ch.steps.Search(ctx, late)
	if ch.options.Bound == PaperBound {
		steps = slices.Clone(ch.steps.Paper)
	}
	return steps, leads, err
}

func (ch *change) listEnablings(report *TransitionReport, plan provenPlan) {
	report.Slack = math.Inf(1)
	for i, task := range ch.to.Tasks {
		if task.Independent {
			continue
		}
		e := Enabling{Name: ch.to.TaskName(i), Stage: len(ch.speeds), Deadline: ch.limits[i], Slack: math.Inf(1)}
		if plan.Stages != nil {
			e.Stage = plan.Stages[i]
		}
		e.EnabledBy = report.Steps[e.Stage-1]
		if !math.IsInf(e.Deadline, 1) {
			e.Slack = exact.Down(exact.Sub(exact.Rat(e.Deadline), exact.Rat(e.EnabledBy)))
		}
		if e.Slack < report.Slack {
			report.Task, report.Slack = e.Name, e.Slack
		}
		report.Tasks = append(report.Tasks, e)
	}
}

// prove goes through what validity needs, and stops at the first that fails.
func (ch *change) prove(ctx context.Context, plan provenPlan, report TransitionReport) (finding, error) {
	for _, verdict := range []mmsched.Verdict{mmsched.Refuted, mmsched.Unproven} {
		for _, mode := range []*modeFacts{ch.from, ch.to} {
			if mode.result.Verdict == verdict {
				return finding{verdict, byMode, mode.reason(), mode.witness}, nil
			}
		}
	}
	if report.Slack < 0 {
		return finding{test: byEnablement, reason: lateReason(report)}, nil
	}
	safety, err := ch.jobSafety(ctx, plan)
	if safety.verdict == mmsched.Proven {
		safety.reason = slackReason(report)
	}
	return safety, err
}

// jobSafety says whether a plan keeps the job deadlines of two schedulable modes.
func (ch *change) jobSafety(ctx context.Context, plan provenPlan) (finding, error) {
	var err error
	switch ch.options.Protocol {
	case Offset:
		return ch.proveOffset()
	case AUMPublished:
		plan.proof, err = ch.provePublished(ctx, plan.Stages)
	}
	if plan.proof == "" {
		return finding{test: byStageSafety, reason: "jobs released before the last stage may leave a backlog that makes one miss its deadline; the protocol aum avoids this"}, err
	}
	return finding{verdict: mmsched.Proven, test: plan.proof}, nil
}

// proveOffset tests the whole system once, since mode-independent tasks carry
// the effects of one change into the next.
func (c *checker) proveOffset() (finding, error) {
	if c.offsetSafety == nil {
		result, err := offset.Analyze(c.system)
		if err != nil {
			return finding{}, err
		}
		c.offsetSafety = &finding{test: result.Test, reason: result.Reason}
		if result.Proven {
			c.offsetSafety.verdict = mmsched.Proven
		}
	}
	return *c.offsetSafety, nil
}

func slackReason(report TransitionReport) string {
	if report.Task == "" {
		return "no job misses its deadline, and no task has an enablement deadline"
	}
	return fmt.Sprintf("no deadline is missed, and the least slack is %s, for task %q", duration(report.Slack, report.TimeUnit), report.Task)
}

func lateReason(report TransitionReport) string {
	e := report.Tasks[slices.IndexFunc(report.Tasks, func(e Enabling) bool { return e.Name == report.Task })]
	return fmt.Sprintf("task %q is only known to be enabled by %s, which is %s past its enablement deadline",
		e.Name, duration(e.EnabledBy, report.TimeUnit), duration(-e.Slack, report.TimeUnit))
}

func duration(time float64, unit string) string {
	return strings.TrimSpace(readable.Number(time) + " " + unit)
}
