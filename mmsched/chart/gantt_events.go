package chart

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An event is an instant in the life of the task of one row of the timeline.
type event struct {
	time float64
	row  int
}

// events are the instants of each kind, in order of time.
type events struct{ releases, deadlines, misses, enablings, enablementDeadlines []event }

func (g *gantt) events() events {
	var all events
	for _, job := range g.Jobs {
		row := g.RowOf(job.Mode, job.Task)
		all.releases = append(all.releases, event{job.Release, row})
		all.deadlines = append(all.deadlines, event{job.Deadline, row})
		if job.Missed {
			all.misses = append(all.misses, event{job.Deadline, row})
		}
	}
	for _, change := range g.Changes {
		for _, enabling := range change.Enablings {
			row := g.RowOf(change.To, enabling.Task)
			if enabling.Enabled {
				all.enablings = append(all.enablings, event{enabling.Time, row})
			}
			if !math.IsInf(enabling.Deadline, 1) {
				all.enablementDeadlines = append(all.enablementDeadlines, event{enabling.Deadline, row})
			}
			if enabling.Missed {
				all.misses = append(all.misses, event{enabling.Deadline, row})
			}
		}
	}
	for _, list := range [][]event{all.deadlines, all.misses, all.enablings} {
		slices.SortStableFunc(list, func(a, b event) int { return cmp.Compare(a.time, b.time) })
	}
	return all
}

func (g *gantt) anyWithin(list []event) bool {
	return slices.ContainsFunc(list, func(e event) bool { return g.within(e.time) })
}

// places returns the different points at which events fall on the sheet, to
// within half a point.
func places(s sheet, list []event, height float64) []vg.Point {
	var points []vg.Point
	for _, e := range list {
		at := s.at(e.time, height)
		if s.Contains(at) && (len(points) == 0 || at.X-points[len(points)-1].X > 0.5) {
			points = append(points, at)
		}
	}
	return points
}

// drawAll draws a marker at each point.
func drawAll(s sheet, style draw.GlyphStyle, points []vg.Point) {
	for _, at := range points {
		s.DrawGlyph(style, at)
	}
}

// drawSparse is drawAll, unless the markers would merge into a smear.
func drawSparse(s sheet, style draw.GlyphStyle, points []vg.Point) (drawn bool) {
	const leastSpacing = 4
	if n := len(points); n > 20 && points[n-1].X-points[0].X < leastSpacing*vg.Length(n) {
		return false
	}
	drawAll(s, style, points)
	return true
}
