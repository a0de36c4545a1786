package chart

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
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

	g.markRequests()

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
		named[i] = namedBars{name: g.Tasks[i].Task, colour: row.Colour}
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
			s.annotate(style, vg.Point{X: s.Center().X, Y: s.y(height)}, "too many to draw")
		}
	}
}

// namedLane marks events and names their tasks, as far as there is room.
func (g *gantt) namedLane(style draw.GlyphStyle) func(sheet, []event, float64) {
	return func(s sheet, list []event, height float64) {
		const gap = 6
		drawAll(s, style, places(s, list, height))
		lettered := figure.Text(smallText)
		lettered.Color, lettered.XAlign = style.Color, draw.XLeft
		free, clusters := s.Min.X, g.clusters(s, list)
		for i, c := range clusters {
			next := s.Max.X + gap
			if i+1 < len(clusters) {
				next = clusters[i+1].left
			}
			if label, ok := listNames(c.names, next-c.right-2*gap); ok {
				s.annotate(lettered, vg.Point{X: c.right + gap, Y: s.y(height)}, label)
				free = c.right + gap + lettered.Width(label)
				continue
			}
			// Only the last is named on its left, where it is far from the one before.
			if label, ok := listNames(c.names, (c.left-free)/2); ok && i == len(clusters)-1 {
				lettered.XAlign = draw.XRight
				s.annotate(lettered, vg.Point{X: c.left - gap, Y: s.y(height)}, label)
			}
			free = c.right
		}
	}
}

// A cluster is events too close together to be named one by one.
type cluster struct {
	left, right vg.Length
	names       []string
}

func (g *gantt) clusters(s sheet, list []event) []cluster {
	const closeTogether = 20
	var all []cluster
	for _, e := range list {
		x := s.x(e.time)
		if !s.ContainsX(x) {
			continue
		}
		if len(all) == 0 || x-all[len(all)-1].right > closeTogether {
			all = append(all, cluster{left: x})
		}
		c := &all[len(all)-1]
		c.right = x
		if name := g.Tasks[e.row].Task; !slices.Contains(c.names, name) {
			c.names = append(c.names, name)
		}
	}
	return all
}

// listNames returns the names, or else their number, if that fits in width.
func listNames(names []string, width vg.Length) (label string, ok bool) {
	style := figure.Text(smallText)
	label = strings.ReplaceAll(strings.Join(names, ", "), "\n", " ")
	if len(names) == 1 {
		label = shortName(label, width)
	} else if style.Width(label) > width {
		label = fmt.Sprintf("%d tasks", len(names))
	}
	return label, style.Width(label) <= width
}
