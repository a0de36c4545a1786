package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

// Enablings draws, for each task of the new mode, how late after the request it
// can be enabled, against its enablement deadline.
func Enablings(transition protocol.TransitionReport) (*plot.Plot, error) {
	tasks := transition.Tasks
	if len(tasks) == 0 {
		return nil, fmt.Errorf("the transition from %q to %q enables no task, so there is nothing to draw; pick another with Report.Transition", transition.From, transition.To)
	}
	names := make([]string, len(tasks))
	var latest float64
	for i, task := range tasks {
		names[i] = task.Name
		for _, instant := range []float64{task.EnabledBy, task.Deadline} {
			if isFinite(instant) {
				latest = max(latest, instant)
			}
		}
	}
	p := figure.New(usualWidth, rowsHeight(len(tasks), 20))
	p.Title.Text = fmt.Sprintf("%s → %s: %s", transition.From, transition.To, transition.Verdict.Validity())
	p.X.Label.Text = withUnit("time after the request", transition.TimeUnit)
	p.X.Min, p.X.Max = 0, cmp.Or(1.03*latest, 1)
	nameRows(p, names)
	p.Y.Padding, p.Y.Width = 4, 0 // a task that is enabled at once is marked at the very edge
	p.Add(layer(verticalGrid), layer(func(s sheet) { s.rule(stroke(palette.Ink, 0.5), 0) }), enablings(tasks))
	addLegend(p, "latest enabling", key{area: waitColour, marker: enablingMarker})
	if slices.ContainsFunc(tasks, func(task protocol.Enabling) bool { return isFinite(task.Deadline) }) {
		addLegend(p, "deadline", key{marker: deadlinePost})
	}
	if slices.ContainsFunc(tasks, isLate) {
		addLegend(p, "past the deadline", key{area: lateColour, hatched: true})
	}
	return p, nil
}

var (
	waitColour   = palette.Mix(palette.Sky, palette.White, 0.3)
	lateColour   = palette.Diverging(-0.55)
	deadlinePost = marker(post, palette.Ink, 6.5)
)

func isLate(task protocol.Enabling) bool { return task.EnabledBy > task.Deadline }

type enablings []protocol.Enabling

func (enablings) note(task protocol.Enabling) string {
	note := "stage " + strconv.Itoa(task.Stage)
	if isFinite(task.Slack) {
		note += ", slack " + brief(task.Slack, 3)
	}
	return note
}

const noteGap vg.Length = 6

// GlyphBoxes reserves room for the notes.
func (tasks enablings) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	var widest vg.Length
	for _, task := range tasks {
		widest = max(widest, figure.Text(smallText).Width(tasks.note(task)))
	}
	return []plot.GlyphBox{{X: 1, Rectangle: vg.Rectangle{Max: vg.Point{X: noteGap + widest}}}}
}

func (tasks enablings) Plot(c draw.Canvas, p *plot.Plot) {
	const half = 0.28
	s := sheet{c, p}
	for i, task := range tasks {
		row := float64(i)
		style := figure.Text(smallText)
		style.XAlign = draw.XLeft
		if r, visible := s.box(p.X.Min, row-half, max(task.EnabledBy, p.X.Min), row+half); visible {
			s.bar(r, waitColour)
		}
		if isLate(task) {
			style.Color = palette.Alarm
			if r, visible := s.box(task.Deadline, row-half, task.EnabledBy, row+half); visible {
				s.bar(r, lateColour)
				s.hatch(r)
			}
		} else if isFinite(task.Deadline) {
			s.line(stroke(palette.Grey, 0.7, 1.5, 1.5), s.at(task.EnabledBy, row), s.at(task.Deadline, row))
		}
		s.DrawGlyph(deadlinePost, s.at(task.Deadline, row))
		s.DrawGlyph(enablingMarker, s.at(task.EnabledBy, row))
		if y := s.y(row); s.ContainsY(y) && y-s.y(row+1) >= style.Height("0") {
			s.write(style, vg.Point{X: c.Max.X + noteGap, Y: y}, tasks.note(task))
		}
	}
}
