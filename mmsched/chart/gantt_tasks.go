package chart

import (
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// Heights within a task's row, downwards from its name. Bars and arrows stand on
// the baseline, and other markers straddle it, clear of the bars' labels.
const (
	arrowTop = -0.52
	barTop   = -0.29
	baseline = 0.29
)

// layOutTasks gives a row to each task that has anything to show in the window.
func (g *gantt) layOutTasks() {
	p, all := g.plot, g.events()
	place := g.placeTasks(all)
	names := make([]string, max(len(place), 1))
	for row, i := range place {
		names[i] = g.Tasks[row].Task
	}
	nameRows(p, names)
	p.Y.Min = arrowTop
	p.Y.Max += 0.1
	figure.Change(p, func(layout *figure.Layout) {
		layout.Area.Y = max(rowsHeight(len(names), 26), min(19*vg.Length(len(names)), 3000))
	})

	waiting := stroke(palette.Grey, 1.6)
	p.Add(layer(func(s sheet) {
		for i := range names {
			s.line(stroke(palette.Silver, 0.4), s.at(s.plot.X.Min, float64(i)+baseline), s.at(s.plot.X.Max, float64(i)+baseline))
		}
		for _, job := range g.Jobs {
			if i, placed := place[g.RowOf(job.Mode, job.Task)]; placed {
				middle := float64(i)
				if from, to := s.at(job.Release, middle), s.at(min(g.Gone(job), g.Scenario.Until), middle); to.X-from.X > 1 {
					s.line(waiting, from, to)
				}
			}
		}
	}))
	g.addBars(func(segment sim.Segment) (barStyle, bool) {
		job := g.Jobs[segment.Job]
		row := g.RowOf(job.Mode, job.Task)
		i, placed := place[row]
		return barStyle{float64(i) + barTop, float64(i) + baseline, g.Rows[row].ModeColour, "P" + strconv.Itoa(segment.Processor+1)}, placed
	})
	addLegend(p, "waiting", key{line: waiting})
	g.markRequests()

	for _, kind := range []eventKind{
		{"release", all.releases, marker(upArrow, palette.Ink, 5.5)},
		{"deadline", all.deadlines, marker(downArrow, palette.Ink, 5.5)},
		{"enabled", all.enablings, enablingMarker},
		{"enablement deadline", all.enablementDeadlines, marker(triangle, palette.Blue, 2.8)},
		{"deadline missed", all.misses, missMarker},
	} {
		if g.anyWithin(kind.events) {
			p.Add(kind.layer(place))
			addLegend(p, kind.name, key{marker: kind.marker})
		}
	}
}

// placeTasks returns the position of each row of the timeline that is shown.
// Tasks of one mode stay together, and modes come in the order in which they run.
func (g *gantt) placeTasks(all events) map[int]int {
	shown := make([]bool, len(g.Rows))
	for _, job := range g.Jobs {
		if g.overlaps(job.Release, max(g.Gone(job), job.Deadline)) {
			shown[g.RowOf(job.Mode, job.Task)] = true
		}
	}
	for _, e := range slices.Concat(all.enablings, all.enablementDeadlines) {
		shown[e.row] = shown[e.row] || g.within(e.time)
	}
	place := map[int]int{}
	for _, row := range g.RowsByMode() {
		if shown[row] {
			place[row] = len(place)
		}
	}
	return place
}

type eventKind struct {
	name   string
	events []event
	marker draw.GlyphStyle
}

func (kind eventKind) layer(place map[int]int) layer {
	byPlace := make([][]event, len(place))
	for _, e := range kind.events {
		if i, placed := place[e.row]; placed {
			byPlace[i] = append(byPlace[i], e)
		}
	}
	return func(s sheet) {
		style := kind.marker
		for i, list := range byPlace {
			switch row := float64(i); style.Shape {
			case upArrow, downArrow:
				style.Radius = (s.y(arrowTop) - s.y(baseline)) / 2
				drawSparse(s, style, places(s, list, row+(arrowTop+baseline)/2))
			default:
				drawAll(s, style, places(s, list, row+baseline))
			}
		}
	}
}
