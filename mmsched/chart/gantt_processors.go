package chart

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/lettering"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// layOutProcessors gives each processor a row, and each kind of event a narrow lane below them.
func (g *gantt) layOutProcessors() {
	p, processors := g.plot, len(g.Speeds)
	nameRows(p, processorNames(g.Speeds))
	if len(g.Modes) == 0 {
		g.explainTasks()
	}
	g.addBars(func(segment sim.Segment) (barStyle, bool) {
		job, centre := g.Jobs[segment.Job], float64(processors-1-segment.Processor)
		return barStyle{centre - 0.4, centre + 0.4, g.Rows[g.RowOf(job.Mode, job.Task)].Colour, job.Task}, true
	})

	const laneHeight = 13
	rowHeight := rowsHeight(processors, 28) / vg.Length(processors)
	addLane := func(name string, list []event, mark func(s sheet, list []event, height float64)) {
		if !g.anyWithin(list) {
			return
		}
		centre := p.Y.Max + float64(laneHeight/rowHeight)/2
		p.Y.Max += float64(laneHeight / rowHeight)
		p.Y.Tick.Marker = append(p.Y.Tick.Marker.(plot.ConstantTicks), plot.Tick{Value: centre, Label: name})
		p.Add(layer(func(s sheet) { mark(s, list, centre) }))
	}
	all := g.events()
	addLane("releases", all.releases, g.arrowLane(upArrow))
	addLane("deadlines", all.deadlines, g.arrowLane(downArrow))
	addLane("enablings", all.enablings, g.namedLane(enablingMarker))
	addLane("misses", all.misses, g.namedLane(missMarker))
	figure.Change(p, func(layout *figure.Layout) { layout.Area.Y = rowHeight * vg.Length(p.Y.Max-p.Y.Min) })
}

func (g *gantt) explainTasks() {
	named := make([]namedBars, len(g.Rows))
	for i, row := range g.Rows {
		named[i] = namedBars{name: row.Label, colour: row.Colour}
	}
	for _, segment := range g.Segments {
		job := g.Jobs[segment.Job]
		bars := &named[g.RowOf(job.Mode, job.Task)]
		bars.longest = max(bars.longest, min(segment.End, g.to)-max(segment.Start, g.from))
	}
	explainColours(g.plot, slices.DeleteFunc(named, func(bars namedBars) bool { return bars.longest == 0 }))
}

func (g *gantt) arrowLane(arrow shape) func(sheet, []event, float64) {
	return func(s sheet, list []event, height float64) {
		if !drawSparse(s, marker(arrow, palette.Ink, 4.5), places(s, list, height)) {
			style := figure.Text(smallText)
			style.Color = palette.Grey
			s.write(style, vg.Point{X: s.Center().X, Y: s.y(height)}, "too many to draw")
		}
	}
}

// namedLane marks events and names their tasks, as far as there is room before the next.
func (g *gantt) namedLane(style draw.GlyphStyle) func(sheet, []event, float64) {
	return func(s sheet, list []event, height float64) {
		points := places(s, list, height)
		drawAll(s, style, points)
		names := make([][]string, len(points))
		i := 0
		for _, e := range list {
			if at := s.at(e.time, height); s.Contains(at) {
				for i+1 < len(points) && at.X >= points[i+1].X {
					i++
				}
				names[i] = append(names[i], g.Tasks[e.row].Task)
			}
		}
		const gap = 6
		free := s.Min.X
		for i, at := range points {
			next := s.Max.X + gap
			if i+1 < len(points) {
				next = points[i+1].X
			}
			lettered := figure.Text(smallText)
			lettered.Color, lettered.XAlign = style.Color, draw.XLeft
			label, ok := listNames(names[i], next-at.X-2*gap)
			if ok {
				s.write(lettered, vg.Point{X: at.X + gap, Y: at.Y}, label)
				free = at.X + gap + lettered.Width(label)
				continue
			}
			// Only the last marker may be named on its left, where the name cannot be taken for another's.
			if label, ok = listNames(names[i], at.X-free-4*gap); ok && i == len(points)-1 {
				lettered.XAlign = draw.XRight
				s.write(lettered, vg.Point{X: at.X - gap, Y: at.Y}, label)
			}
			free = at.X
		}
	}
}

// listNames returns the names, or else their number, if that fits in width.
func listNames(names []string, width vg.Length) (label string, ok bool) {
	style := figure.Text(smallText)
	label = strings.ReplaceAll(strings.Join(names, ", "), "\n", " ")
	switch {
	case style.Width(label) <= width:
	case len(names) > 1:
		label = fmt.Sprintf("%d tasks", len(names))
	case width > 30:
		label = lettering.Shorten(style, label, width)
	}
	return label, style.Width(label) <= width
}
