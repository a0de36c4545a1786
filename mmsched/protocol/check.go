package protocol

import (
	"context"
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/drain"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// Check decides whether a protocol is valid for a system: it tests each mode,
// and then each transition that can occur. Where a proof fails it searches for a
// real violation, so that the verdict is
//
//   - Proven if no job and no enablement deadline can be missed,
//   - Refuted, with a witness, if one can, and
//   - Unproven if neither was shown.
//
// The report is the same on every run. An error means invalid input or a
// cancelled context.
func Check(ctx context.Context, system mmsched.System, options Options) (Report, error) {
	c, err := newChecker(system, options)
	if err != nil {
		return Report{}, err
	}
	report := Report{Protocol: c.options.Protocol, Bound: c.options.Bound, TimeUnit: system.TimeUnit, Notes: restartNotes(system)}
	for _, mode := range system.Modes {
		facts, err := c.facts(mode.Name)
		if err == nil {
			err = c.refuteMode(ctx, facts)
		}
		if err != nil {
			return Report{}, err
		}
		report.Modes = append(report.Modes, facts.result)
	}
	transitions := system.PossibleTransitions()
	for done, transition := range transitions {
		checked, err := c.checkTransition(ctx, transition)
		if err != nil {
			return Report{}, err
		}
		report.Transitions = append(report.Transitions, checked)
		if options.Progress != nil {
			options.Progress(done+1, len(transitions))
		}
	}
	c.conclude(&report)
	if err := c.refuteChains(ctx, &report); err != nil {
		return Report{}, err
	}
	return report, nil
}

// checker holds what the transitions of one system share.
type checker struct {
	system  mmsched.System
	options Options
	speeds  []float64 // slowest first
	modes   map[string]*modeFacts
	plans   checkedPlans
	// offsetSafety is filled in by the first transition that needs it.
	offsetSafety *finding
}

// modeFacts is what is known of a mode, worked out when first needed.
type modeFacts struct {
	mmsched.Mode
	result  sched.Result
	witness *Witness
	steps   *drain.Bounds
	enough  int // see enoughProcessors
}

func newChecker(system mmsched.System, options Options) (*checker, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	if err := system.Validate(); err != nil {
		return nil, err
	}
	tasks := system.Modes[0].Tasks
	if i := slices.IndexFunc(tasks, func(t mmsched.Task) bool { return t.Independent }); i >= 0 && options.Protocol != Offset {
		return nil, fmt.Errorf("task %q is mode-independent, but protocol %s stops every task at a mode change; use the protocol offset", tasks[i].Name, options.Protocol)
	}
	return &checker{system: system, options: options, speeds: system.Platform.Speeds(), modes: map[string]*modeFacts{}, plans: checkedPlans{}}, nil
}

func (c *checker) facts(name string) (*modeFacts, error) {
	if facts, known := c.modes[name]; known {
		return facts, nil
	}
	mode, err := c.system.Mode(name)
	if err != nil {
		return nil, err
	}
	result, err := sched.Analyze(mode, c.speeds, c.options.Tests...)
	if err != nil {
		return nil, err
	}
	facts := &modeFacts{Mode: mode, result: result}
	if result.Verdict == mmsched.Refuted {
		facts.witness = &Witness{Reason: facts.reason()}
	}
	c.modes[name] = facts
	return facts, nil
}

func (f *modeFacts) reason() string {
	name := "the mode"
	if f.Name != "" {
		name = fmt.Sprintf("mode %q", f.Name)
	}
	if f.result.Verdict == mmsched.Refuted {
		return fmt.Sprintf("%s is unschedulable, since %s", name, f.result.Reason)
	}
	return fmt.Sprintf("%s is not proven schedulable, since %s", name, f.result.Reason)
}

// conclude gives the report the worst of its verdicts, and the first reason for it.
func (c *checker) conclude(report *Report) {
	report.Verdict, report.Reason = mmsched.Proven, provenReason(*report)
	worsen := func(verdict mmsched.Verdict, reason string, witness *Witness) {
		if report.Verdict.And(verdict) != report.Verdict {
			report.Verdict, report.Reason, report.Witness = verdict, reason, witness
		}
	}
	for _, mode := range c.system.Modes {
		facts := c.modes[mode.Name]
		worsen(facts.result.Verdict, facts.reason(), facts.witness)
	}
	for _, t := range report.Transitions {
		worsen(t.Verdict, fmt.Sprintf("in %s, %s", t.name(), t.Reason), t.Witness)
	}
}

func provenReason(report Report) string {
	if len(report.Transitions) == 0 {
		return "its one mode is schedulable, and there is no mode change"
	}
	if tightest, ok := report.Tightest(); ok {
		return fmt.Sprintf("%s in %s", slackReason(tightest), tightest.name())
	}
	return slackReason(report.Transitions[0])
}
