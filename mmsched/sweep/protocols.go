package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/timescale"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// Protocols compares ways to check a population's multi-mode systems. All see the
// same systems. With none given, they are SUM, AUM and AUMPublished, or Offset
// where there are mode-independent tasks.
//
// [Result.Ratios] has the share of systems that each proves valid. AUMPublished adds
// a series for those that the paper's own test accepts, which is no proof.
//
// [Result.Means] has the enabling delay: the bound on a task's enabling, averaged
// over the tasks and transitions of each system whose modes are proven schedulable.
// Its unit is that of Spec.Enablement: the least time that the rem-jobs need.
//
// A series is named after its protocol, and after its bound and tests if those are
// not the default. Every check is ProofOnly; for the searches, use [Systems].
func Protocols(ctx context.Context, population Population, options Options, checks ...protocol.Options) (Result, error) {
	if err := population.checkAxes(); err != nil {
		return Result{}, err
	}
	checks, err := population.settleChecks(checks)
	if err != nil {
		return Result{}, fmt.Errorf("sweep: %w", err)
	}
	names := collect(checks, checkName)
	if err := checkNames("protocol", names); err != nil {
		return Result{}, err
	}
	experiment := population.experiment(drawSystem, func(s *Sample, system mmsched.System) error {
		for i, check := range checks {
			if err := runCheck(s, names[i], system, check); err != nil {
				return err
			}
		}
		return nil
	})
	experiment.seriesColumn, experiment.captured["the list of protocols"] = "protocol", checks
	return population.run(ctx, drawSystem, experiment, options)
}

// settleChecks fills in the defaults, so that equal checks have equal fingerprints.
func (p Population) settleChecks(checks []protocol.Options) ([]protocol.Options, error) {
	independent := p.Spec.Independent > 0 || p.Grid.index("independent") >= 0
	switch {
	case p.Spec.Modes == 1:
		return nil, errors.New("a system of 1 mode has no mode change; give 2 or more")
	case len(checks) > 0:
	case independent:
		checks = []protocol.Options{{Protocol: protocol.Offset}}
	default:
		checks = []protocol.Options{{Protocol: protocol.SUM}, {Protocol: protocol.AUM}, {Protocol: protocol.AUMPublished}}
	}
	settled := make([]protocol.Options, len(checks))
	for i, check := range checks {
		chosen, err := protocol.Parse(string(cmp.Or(check.Protocol, protocol.AUM)))
		if err != nil {
			return nil, err
		}
		if independent && chosen != protocol.Offset {
			return nil, fmt.Errorf("the protocol %s allows no mode-independent tasks; use offset, or none of those tasks", chosen)
		}
		bound, err := protocol.ParseBound(string(cmp.Or(check.Bound, protocol.TightBound)))
		if err != nil {
			return nil, err
		}
		settled[i] = protocol.Options{Protocol: chosen, Bound: bound, Tests: check.Tests, ProofOnly: true}
	}
	return settled, nil
}

func checkName(check protocol.Options) string {
	details := collect(check.Tests, sched.Test.String)
	if check.Bound != protocol.TightBound {
		details = slices.Insert(details, 0, string(check.Bound)+" bound")
	}
	if len(details) == 0 {
		return string(check.Protocol)
	}
	return fmt.Sprintf("%s (%s)", check.Protocol, strings.Join(details, "; "))
}

func runCheck(s *Sample, name string, system mmsched.System, check protocol.Options) error {
	// A full report on a mode that cannot be proven is slow, and would add nothing.
	schedulable, err := modesSchedulable(system, check.Tests)
	var report protocol.Report
	delay := math.NaN()
	if schedulable {
		report, err = protocol.Check(s.Context(), system, check)
		delay = meanDelay(system, report)
	}
	s.Accept(name, report.Verdict == mmsched.Proven)
	s.Record(name, delay)
	if check.Protocol == protocol.AUMPublished {
		rejected := slices.ContainsFunc(report.Transitions, func(t protocol.TransitionReport) bool { return !t.PublishedTest })
		s.Accept(name+" by its own test", schedulable && !rejected)
	}
	return err
}

func modesSchedulable(system mmsched.System, tests []sched.Test) (bool, error) {
	for _, mode := range system.Modes {
		if schedulable, err := sched.Schedulable(mode, system.Platform, tests...); !schedulable || err != nil {
			return false, err
		}
	}
	return true, nil
}

func meanDelay(system mmsched.System, report protocol.Report) float64 {
	var sum, tasks float64
	for _, transition := range report.Transitions {
		old, _ := system.Mode(transition.From) // the report is on this system
		unit := timescale.Drain(old.Tasks, system.Platform)
		for _, task := range transition.Tasks {
			sum, tasks = sum+task.EnabledBy/unit, tasks+1
		}
	}
	return sum / tasks
}
