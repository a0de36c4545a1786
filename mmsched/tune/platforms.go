package tune

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

// Candidate is one platform with the verdict on the system there.
type Candidate struct {
	Name     string
	Platform mmsched.Platform
	Report   protocol.Report
}

// Candidates are ordered by total speed, least first.
type Candidates []Candidate

// Platforms checks the system on each of the platforms, in place of its
// own. options.Progress is told how many are done.
func Platforms(ctx context.Context, system mmsched.System, platforms []mmsched.NamedPlatform, options protocol.Options) (Candidates, error) {
	if len(platforms) == 0 {
		return nil, errors.New("tune: there are no platforms to choose from; give at least one")
	}
	progress := options.Progress
	options.Progress = nil
	var candidates Candidates
	for _, named := range platforms {
		if err := named.Platform.Validate(); err != nil {
			return nil, fmt.Errorf("platform %q: %w", named.Name, err)
		}
		report, err := protocol.Check(ctx, system.On(named.Platform), options)
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, Candidate{Name: named.Name, Platform: named.Platform.Speeds(), Report: report})
		if progress != nil {
			progress(len(candidates), len(platforms))
		}
	}
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return cmp.Compare(a.Platform.TotalSpeed(), b.Platform.TotalSpeed()) })
	return candidates, nil
}

// Summary names the platforms on which the system is proven valid.
func (c Candidates) Summary() string {
	var enough []string
	for _, candidate := range c {
		if candidate.Report.Verdict == mmsched.Proven {
			enough = append(enough, candidate.Name)
		}
	}
	if len(enough) == 0 {
		return "The system is not proven valid on any of these platforms."
	}
	return fmt.Sprintf("The system is valid on %d of %d platforms: %s.", len(enough), len(c), strings.Join(enough, ", "))
}

// Frame has a row for each platform: platform, processors, total_speed, lambda,
// verdict, and the binding_task and slack of the tightest enablement deadline.
// The last two are missing unless every mode is schedulable.
func (c Candidates) Frame() *frame.Frame {
	type row struct {
		Platform             string
		Processors           int
		TotalSpeed, Lambda   float64
		Verdict, BindingTask string
		Slack                float64
	}
	rows := make([]row, len(c))
	for i, candidate := range c {
		p := candidate.Platform
		rows[i] = row{candidate.Name, len(p), p.TotalSpeed(), p.Lambda(), candidate.Report.Verdict.Validity(), "", math.NaN()}
		if tightest, ok := candidate.Report.Tightest(); ok && schedulable(candidate.Report) {
			rows[i].BindingTask, rows[i].Slack = tightest.Task, tightest.Slack
		}
	}
	return frame.FromStructs(rows)
}

func schedulable(report protocol.Report) bool {
	for _, mode := range report.Modes {
		if mode.Verdict != mmsched.Proven {
			return false
		}
	}
	return true
}
