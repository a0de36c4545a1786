package tune

import (
	"context"
	"fmt"
	"math"
	"reflect"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/drain"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

// maxRounds bounds how often new deadlines may lead to a new plan.
const maxRounds = 5

// Deadlines are the smallest enablement deadlines that could be proven.
type Deadlines struct {
	// Found is false if none could be, as when a mode is not schedulable. Report
	// then says why.
	Found bool
	// System has the deadlines, one for each task and old mode, rounded up to six
	// significant digits. Report is its proof.
	System mmsched.System
	Report protocol.Report
}

// EnablementDeadlines lowers, or raises, each enablement deadline to the latest
// instant at which its task can be enabled.
//
// Under AUM-MSO the tasks compete for the early stages, so there is no single
// smallest set. The system's own deadlines say which tasks are to come first.
func EnablementDeadlines(ctx context.Context, system mmsched.System, options protocol.Options) (Deadlines, error) {
	report, err := prove(ctx, system, options)
	if err != nil || !schedulable(report) {
		return Deadlines{System: system.Clone(), Report: report}, err
	}
	var best Deadlines
	for range maxRounds {
		fitted, err := fit(ctx, system, report, options)
		if err != nil {
			return Deadlines{}, err
		}
		if reflect.DeepEqual(fitted, system) && best.Found {
			break
		}
		// The plan follows the deadlines, so it may no longer be the one just fitted.
		system = fitted
		if report, err = prove(ctx, system, options); err != nil {
			return Deadlines{}, err
		}
		if proven := report.Verdict == mmsched.Proven; proven || !best.Found {
			best = Deadlines{Found: proven, System: system, Report: report}
		}
	}
	return best, nil
}

// fit returns system with each enablement deadline at the bound on the stage
// that report gives the task.
func fit(ctx context.Context, system mmsched.System, report protocol.Report, options protocol.Options) (mmsched.System, error) {
	fitted := system.Clone()
	for _, mode := range fitted.Modes {
		for i := range mode.Tasks {
			mode.Tasks[i].EnablementDeadline, mode.Tasks[i].EnablementDeadlineFrom = mmsched.Limit{}, nil
		}
	}
	for _, transition := range report.Transitions {
		steps := transition.Steps
		if report.Bound == protocol.TightBound && report.Protocol != protocol.Offset && !options.ProofOnly {
			var err error
			if steps, err = searchedSteps(ctx, system, transition); err != nil {
				return fitted, err
			}
		}
		to, err := fitted.Mode(transition.To)
		if err != nil {
			return fitted, err
		}
		enablings := transition.Tasks
		for i := range to.Tasks {
			task := &to.Tasks[i]
			if task.Independent {
				continue
			}
			if task.EnablementDeadlineFrom == nil {
				task.EnablementDeadlineFrom = map[string]float64{}
			}
			task.EnablementDeadlineFrom[transition.From] = roundUp(steps[enablings[0].Stage-1])
			enablings = enablings[1:]
		}
	}
	return fitted, nil
}

// searchedSteps returns the steps that Check will reach once it has to.
func searchedSteps(ctx context.Context, system mmsched.System, transition protocol.TransitionReport) ([]float64, error) {
	from, err := system.Mode(transition.From)
	if err != nil {
		return nil, err
	}
	bounds, err := drain.New(from, system.Platform, true)
	if err != nil {
		return nil, err
	}
	var stages []int
	for _, task := range transition.Tasks {
		stages = append(stages, task.Stage)
	}
	steps, _, err := bounds.Search(ctx, stages)
	return steps, err
}

// roundUp keeps the six digits that a table prints, so that a deadline copied
// from one is the deadline that was proven.
func roundUp(time float64) float64 {
	digits, exponent := exact.Decimal(time)
	for digits >= 1e6 {
		digits, exponent = (digits+9)/10, exponent+1
	}
	return times(float64(digits), math.Pow10(exponent))
}

// Summary says whether deadlines were found.
func (d Deadlines) Summary() string {
	if !d.Found {
		return fmt.Sprintf("No enablement deadlines were found that make the system valid under %s: %s.", d.Report.Protocol, d.Report.Reason)
	}
	return fmt.Sprintf("The system is valid under %s with these enablement deadlines.", d.Report.Protocol)
}

// Frame has a row for each task of each transition: from, to, task, stage and
// enablement_deadline. It has no rows if none were found.
func (d Deadlines) Frame() *frame.Frame {
	report := d.Report
	if !d.Found {
		report.Transitions = nil
	}
	return report.EnablingFrame().Select("from", "to", "task", "stage", "deadline").Rename("deadline", "enablement_deadline")
}
