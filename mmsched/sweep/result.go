package sweep

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

// Result is what a sweep measured. Its frames are in long form: a column for each
// axis, one that names the series, and then the figures. The series' column is
// "test" for [Acceptance], "protocol" for [Protocols], and otherwise "series".
// Intervals have 95 % confidence.
type Result struct {
	grid         Grid
	seriesColumn string
	layout       tally.Layout
	series       []series      // in order of first appearance
	tallies      []tally.Tally // by point, and then as series
	keeps        bool
	kept         []tally.Outcome
	failed       int
	failures     []tally.Outcome
}

type series struct {
	name  string
	ratio bool
}

func merge(experiment *Experiment, layout tally.Layout, blocks []*tally.Block, keeps bool) Result {
	result := Result{grid: experiment.Grid, seriesColumn: experiment.seriesColumn, layout: layout, keeps: keeps}
	type cell struct{ point, series int }
	order, cells := map[series]int{}, map[cell]tally.Tally{}
	for _, block := range blocks {
		for _, part := range block.Tallies {
			s := series{part.Series, part.Ratio}
			if _, known := order[s]; !known {
				order[s], result.series = len(order), append(result.series, s)
			}
			at := cell{part.Point, order[s]}
			if sum, started := cells[at]; started {
				sum.Merge(part)
				part = sum
			}
			cells[at] = part
		}
		result.kept = append(result.kept, block.Kept...)
		result.failures = append(result.failures, block.Failures...)
		result.failed += block.Failed
	}
	places := slices.SortedFunc(maps.Keys(cells), func(a, b cell) int { return cmp.Or(a.point-b.point, a.series-b.series) })
	result.tallies = collect(places, func(at cell) tally.Tally { return cells[at] })
	return result
}

// Frame returns [Result.Ratios], or [Result.Means] if there are only those.
func (r Result) Frame() *frame.Frame {
	if len(r.series) > 0 && !slices.ContainsFunc(r.series, func(s series) bool { return s.ratio }) {
		return r.Means()
	}
	return r.Ratios()
}

// Summary says how many samples there were, and how many failed.
func (r Result) Summary() string {
	summary := fmt.Sprintf("%s at each of %s", readable.Count(r.layout.Samples, "sample"), readable.Count(r.layout.Points, "point"))
	if r.layout.Points == 1 {
		summary = readable.Count(r.layout.Samples, "sample")
	}
	if r.failed > 0 {
		summary += fmt.Sprintf(", of which %d failed", r.failed)
	}
	return summary + "."
}

// Failures lists samples that returned an error or panicked: the parameters, point,
// sample and error. Of many failures close together it has only the first few.
func (r Result) Failures() *frame.Frame {
	return r.places(r.failures).With(frame.Strings("error", collect(r.failures, func(o tally.Outcome) string { return o.Failure })))
}

func (r Result) failure() error {
	if r.failed == 0 {
		return nil
	}
	const named = 3
	lines := collect(r.failures[:min(named, len(r.failures))], func(o tally.Outcome) string { return "\n  " + r.grid.describe(o.Place) + ": " + o.Failure })
	return fmt.Errorf("sweep: %d of %d %w, and are left out of the result:%s", r.failed, r.layout.Total(), ErrSamplesFailed, strings.Join(lines, ""))
}

func (g Grid) describe(place tally.Place) string {
	text := fmt.Sprintf("point %d, sample %d", place.Point, place.Sample)
	if len(g) > 0 {
		text += " (" + strings.Join(g.settings(place.Point), ", ") + ")"
	}
	return text
}

// at introduces a message about a point.
func (g Grid) at(point int) string {
	if len(g) == 0 {
		return ""
	}
	return "at " + strings.Join(g.settings(point), ", ") + ": "
}

// places returns the columns that say where each outcome is from.
func (r Result) places(outcomes []tally.Outcome) *frame.Frame {
	points := collect(outcomes, func(o tally.Outcome) int { return o.Point })
	samples := collect(outcomes, func(o tally.Outcome) int { return o.Sample })
	return frame.New(append(r.grid.columns(points), frame.Ints("point", points), frame.Ints("sample", samples))...)
}
