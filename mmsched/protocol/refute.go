package protocol

import (
	"context"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/attack"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// refuteMode searches a mode that no test decides for a missed deadline.
func (c *checker) refuteMode(ctx context.Context, facts *modeFacts) error {
	if facts.result.Verdict != mmsched.Unproven {
		return nil
	}
	witness, err := c.search(ctx, func(options attack.Options) (*attack.Witness, error) {
		return attack.Mode(ctx, c.system, facts.Name, options)
	})
	if witness != nil {
		facts.witness = witness
		result := &facts.result
		result.Verdict, result.Test, result.Reason, result.Task, result.Slack = mmsched.Refuted, bySimulation, witness.Reason, "", 0
	}
	return err
}

// refute searches an unproven transition for a missed deadline.
func (ch *change) refute(ctx context.Context, plan provenPlan, leads [][]string, unproven finding) (finding, error) {
	witness, err := ch.search(ctx, func(options attack.Options) (*attack.Witness, error) {
		if unproven.test == byEnablement {
			if found, err := ch.releaseAllAtTheRequest(ctx, plan); found != nil || err != nil {
				return found, err
			}
		}
		options.Leads = leads
		return attack.Transition(ctx, ch.system, mmsched.Transition{From: ch.from.Name, To: ch.to.Name}, plan.Plan, options)
	})
	if witness == nil {
		return unproven, err
	}
	return finding{mmsched.Refuted, bySimulation, witness.Reason, witness}, nil
}

// releaseAllAtTheRequest plays the paper's worst case. After a fixed-priority
// mode it reaches every step, so no budget is too small to refute a late one.
func (ch *change) releaseAllAtTheRequest(ctx context.Context, plan provenPlan) (*attack.Witness, error) {
	scenario := sim.Scenario{Start: ch.from.Name, Until: 1.1 * max(ch.steps.Paper.Makespan(), plan.Delay)}
	for i := range ch.from.Tasks {
		scenario.Scripts = append(scenario.Scripts, sim.Script{Task: ch.from.TaskName(i), Releases: []float64{0}})
	}
	request := sim.Request{Mode: ch.to.Name, Plan: &plan.Plan}
	for i, task := range ch.to.Tasks {
		if !task.Independent {
			request.Scripts = append(request.Scripts, sim.Script{Task: ch.to.TaskName(i), Releases: []float64{0}})
		}
	}
	scenario.Requests = []sim.Request{request}
	trace, err := sim.Run(ctx, ch.system, scenario)
	if err != nil || trace.Misses() == 0 {
		return nil, err
	}
	return &attack.Witness{Scenario: scenario, Reason: trace.FirstMiss()}, nil
}

// refuteChains tries several changes in a row, under the protocols in which one
// change can leave a backlog for the next.
func (c *checker) refuteChains(ctx context.Context, report *Report) error {
	carriesOver := c.options.Protocol == Offset || c.options.Protocol == AUMPublished
	if report.Verdict != mmsched.Unproven || !carriesOver || len(report.Transitions) < 2 {
		return nil
	}
	witness, err := c.search(ctx, func(options attack.Options) (*attack.Witness, error) {
		return attack.Chains(ctx, c.system, c.plans, options)
	})
	if witness != nil {
		report.Verdict, report.Reason, report.Witness = mmsched.Refuted, witness.Reason, witness
	}
	return err
}

// search runs one search, if the options allow, and replays what it finds.
func (c *checker) search(ctx context.Context, find func(attack.Options) (*attack.Witness, error)) (*Witness, error) {
	if c.options.ProofOnly {
		return nil, nil
	}
	found, err := find(attack.Options{Seed: c.options.Seed, Budget: c.options.SearchBudget})
	if found == nil {
		return nil, err
	}
	trace, err := sim.Run(ctx, c.system, found.Scenario)
	if err != nil {
		return nil, err
	}
	return &Witness{Reason: found.Reason, Trace: &trace}, nil
}

// checkedPlans is the protocol that follows the plans of a check.
type checkedPlans map[mmsched.Transition]sim.Plan

func (p checkedPlans) Plan(_ mmsched.System, transition mmsched.Transition) (sim.Plan, error) {
	return p[transition], nil
}
