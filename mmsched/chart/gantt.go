package chart

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/lettering"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/internal/timeline"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// GanttOptions adjusts [Gantt].
type GanttOptions struct {
	// ByTask gives each task a row, in place of each processor.
	ByTask bool
	// From and To are the window of time. A To of zero means the horizon.
	From, To float64
	Title    string
}

// Gantt draws the schedule of a simulation, with its releases, deadlines,
// misses, requests and enablings. Each mode has its colour, rem-jobs are
// hatched, and a job that runs past its deadline is outlined in red. Releases
// and deadlines are left out where they are too dense to tell apart.
func Gantt(trace sim.Trace, options GanttOptions) (*plot.Plot, error) {
	t, err := timeline.New(trace)
	if err != nil {
		return nil, err
	}
	from, to := options.From, cmp.Or(options.To, trace.Scenario.Until)
	if !(0 <= from && from < to && from < trace.Scenario.Until) || math.IsInf(to, 0) {
		return nil, fmt.Errorf("the window from %v to %v holds none of the simulation, which runs from 0 to %v; choose a From within it and a finite To after that", from, to, trace.Scenario.Until)
	}
	g := &gantt{Timeline: t, from: from, to: to, plot: figure.New(timeWidth, 0)}
	p := g.plot
	p.Title.Text, p.X.Label.Text = options.Title, withUnit("time", trace.TimeUnit)
	p.X.Min, p.X.Max = from, to
	p.Y.Padding = 4 // marks at the first instant stay clear of the names
	p.Add(layer(g.shadeTransitions), layer(verticalGrid))
	for _, mode := range t.Modes {
		addLegend(p, mode.Label, key{area: mode.Colour})
	}
	if options.ByTask {
		g.layOutTasks()
	} else {
		g.layOutProcessors()
	}
	p.Y.Width = 0
	return p, nil
}

type gantt struct {
	*timeline.Timeline
	from, to float64
	plot     *plot.Plot
}

func (g *gantt) within(instant float64) bool { return g.from <= instant && instant <= g.to }

func (g *gantt) overlaps(start, end float64) bool { return start < g.to && end > g.from }

var (
	transitionShade = palette.Mix(palette.Faint, palette.White, 0.45)
	requestLine     = stroke(palette.Ink, 0.9, 4, 2)
	lateOutline     = stroke(palette.Alarm, 1.3)
	missMarker      = marker(cross, palette.Alarm, 3.2)
	enablingMarker  = marker(diamond, palette.Ink, 2.6)
)

func (g *gantt) transitionEnd(change sim.Change) float64 {
	if change.Entered {
		return change.End
	}
	return g.Scenario.Until
}

func (g *gantt) shadeTransitions(s sheet) {
	for _, change := range g.Changes {
		if r, visible := s.box(change.Start, s.plot.Y.Min, g.transitionEnd(change), s.plot.Y.Max); visible && change.Served {
			s.fill(r, transitionShade)
		}
	}
}

func (g *gantt) markRequests() {
	if !slices.ContainsFunc(g.Changes, func(c sim.Change) bool { return g.within(c.Requested) }) {
		return
	}
	g.plot.Add(requests(g.Changes))
	addLegend(g.plot, "request", key{line: requestLine, upright: true})
	if slices.ContainsFunc(g.Changes, func(c sim.Change) bool { return c.Served && g.transitionEnd(c) > c.Start }) {
		addLegend(g.plot, "transition", key{area: transitionShade})
	}
}

// requests draws a line at each request, under the name of the mode asked for.
type requests []sim.Change

func (requests) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{{Y: 1, Rectangle: vg.Rectangle{Max: vg.Point{Y: 12}}}}
}

func (all requests) Plot(c draw.Canvas, p *plot.Plot) {
	s, style := sheet{c, p}, figure.Text(smallText)
	style.XAlign = draw.XLeft
	free := c.Min.X
	for _, change := range all {
		s.rule(requestLine, change.Requested)
		if x := s.x(change.Requested); c.ContainsX(x) {
			label := lettering.Shorten(style, "→ "+change.To, min(widestName, c.Size().X))
			if x = min(x, c.Max.X-style.Width(label)); x >= free {
				s.write(style, vg.Point{X: x, Y: c.Max.Y + 6}, label)
				free = x + style.Width(label) + 4
			}
		}
	}
}

// A barStyle says where a segment goes and how it looks.
type barStyle struct {
	top, bottom float64
	colour      color.NRGBA
	label       string
}

// addBars draws every segment for which styleOf has a place.
func (g *gantt) addBars(styleOf func(sim.Segment) (barStyle, bool)) {
	g.plot.Add(layer(func(s sheet) {
		const finest = 0.3 // points
		drawnTo := map[float64]vg.Length{}
		var late []vg.Rectangle
		for _, segment := range g.Segments {
			style, placed := styleOf(segment)
			r, visible := s.box(segment.Start, style.top, segment.End, style.bottom)
			// A long trace has many bars within one dot. Drawing the first is enough.
			if !placed || !visible || r.Max.X <= drawnTo[style.top] {
				continue
			}
			r.Max.X = max(r.Max.X, r.Min.X+finest)
			drawnTo[style.top] = r.Max.X
			s.bar(r, style.colour)
			job := g.Jobs[segment.Job]
			tail := func(from float64) (vg.Rectangle, bool) {
				return s.box(max(segment.Start, min(from, segment.End)), style.top, segment.End, style.bottom)
			}
			if part, visible := tail(g.RemFrom(job)); visible {
				s.hatch(part)
			}
			if part, visible := tail(job.Deadline); visible && job.Missed {
				late = append(late, part)
			}
			s.captionName(r, style.colour, style.label)
		}
		for _, r := range late {
			s.outline(r, lateOutline)
		}
	}))

	var anyRem, anyLate bool
	for _, segment := range g.Segments {
		if job := g.Jobs[segment.Job]; g.overlaps(segment.Start, segment.End) {
			anyRem = anyRem || g.RemFrom(job) < min(segment.End, g.to)
			anyLate = anyLate || job.Missed && job.Deadline < min(segment.End, g.to)
		}
	}
	if anyRem {
		addLegend(g.plot, "rem-job", hatchedKey)
	}
	if anyLate {
		addLegend(g.plot, "running late", key{area: palette.White, outline: lateOutline})
	}
}
