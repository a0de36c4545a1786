package chart

import (
	"image/color"
	"math"
	"unicode/utf8"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/lettering"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// A sheet is the data area of a plot, with the means to draw in data coordinates.
// Everything is clipped to the axes, whose ranges users may change.
type sheet struct {
	draw.Canvas
	plot *plot.Plot
}

// A layer is a plot.Plotter made of a function.
type layer func(sheet)

func (l layer) Plot(c draw.Canvas, p *plot.Plot) { l(sheet{c, p}) }

func (s sheet) x(x float64) vg.Length { return s.X(s.plot.X.Norm(x)) }
func (s sheet) y(y float64) vg.Length { return s.Y(s.plot.Y.Norm(y)) }

func (s sheet) at(x, y float64) vg.Point { return vg.Point{X: s.x(x), Y: s.y(y)} }

// box returns the visible part of the rectangle with those corners, if there is one.
func (s sheet) box(x0, y0, x1, y1 float64) (vg.Rectangle, bool) {
	a, b := s.at(x0, y0), s.at(x1, y1)
	r := vg.Rectangle{
		Min: vg.Point{X: max(min(a.X, b.X), s.Min.X), Y: max(min(a.Y, b.Y), s.Min.Y)},
		Max: vg.Point{X: min(max(a.X, b.X), s.Max.X), Y: min(max(a.Y, b.Y), s.Max.Y)},
	}
	return r, r.Min.X < r.Max.X && r.Min.Y < r.Max.Y
}

func (s sheet) fill(r vg.Rectangle, shade color.Color) {
	s.SetColor(shade)
	s.Fill(r.Path())
}

// bar fills r, with an edge that parts it from its neighbours if it is wide enough for one.
func (s sheet) bar(r vg.Rectangle, shade color.NRGBA) {
	s.fill(r, shade)
	if r.Size().X > 1.5 {
		s.outline(r, stroke(palette.Mix(shade, palette.Ink, 0.55), 0.4))
	}
}

func (s sheet) outline(r vg.Rectangle, style draw.LineStyle) {
	s.SetLineStyle(style)
	s.Stroke(r.Path())
}

// hatch draws slanted lines on r, in step with those of its neighbours.
func (s sheet) hatch(r vg.Rectangle) {
	const spacing = 4
	inside, height := draw.Canvas{Canvas: s.Canvas.Canvas, Rectangle: r}, r.Size().Y
	for x := vg.Length(math.Floor(float64(r.Min.X-height)/spacing)) * spacing; x < r.Max.X; x += spacing {
		slant := []vg.Point{{X: x, Y: r.Min.Y}, {X: x + height, Y: r.Max.Y}}
		inside.StrokeLines(stroke(palette.Translucent(palette.Ink, 0.45), 0.5), inside.ClipLinesX(slant)...)
	}
}

func (s sheet) line(style draw.LineStyle, points ...vg.Point) {
	s.StrokeLines(style, s.ClipLinesXY(points)...)
}

// rule draws a vertical line across the whole area.
func (s sheet) rule(style draw.LineStyle, x float64) {
	if at := s.x(x); s.ContainsX(at) {
		s.StrokeLine2(style, at, s.Min.Y, at, s.Max.Y)
	}
}

// smallText is the size of labels among the data.
const smallText vg.Length = 8

// write sets text with its middle at the height of the point.
func (s sheet) write(style text.Style, at vg.Point, label string) {
	at.Y += style.FontExtents().Descent
	s.FillText(style, at, label)
}

// annotate is write on a pale ground, which keeps lines from crossing the letters.
func (s sheet) annotate(style text.Style, at vg.Point, label string) {
	width := style.Width(label)
	left := at.X + width*vg.Length(style.XAlign)
	s.fill(vg.Rectangle{Min: vg.Point{X: left - 1, Y: at.Y - 4.5}, Max: vg.Point{X: left + width + 1, Y: at.Y + 4.5}}, palette.Translucent(palette.White, 0.8))
	s.write(style, at, label)
}

func fits(label string, r vg.Rectangle) bool {
	style, room := figure.Text(smallText), r.Size()
	return room.X > 4 && style.Width(label)+2 <= room.X && style.Height(label) <= room.Y
}

// caption writes the label in the middle of r, if it fits.
func (s sheet) caption(r vg.Rectangle, background color.NRGBA, label string) {
	if !fits(label, r) {
		return
	}
	style := figure.Text(smallText)
	style.Color = palette.TextOn(background)
	// A plain ground keeps hatching off the letters.
	centre, half := r.Min.Add(r.Max).Scale(0.5), vg.Point{X: style.Width(label)/2 + 0.6, Y: style.Height(label) / 2}
	s.fill(vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}, background)
	s.write(style, centre, label)
}

// captionName is caption for a name, which is shortened if a few letters fit.
func (s sheet) captionName(r vg.Rectangle, background color.NRGBA, name string) {
	s.caption(r, background, shortName(name, r.Size().X-4))
}

// shortName shortens a name to the width, unless too little would be left to recognise it.
func shortName(name string, width vg.Length) string {
	const fewestLetters, narrowest = 5, 24
	if width > narrowest {
		if short := lettering.Shorten(figure.Text(smallText), name, width); utf8.RuneCountInString(short) > fewestLetters {
			return short
		}
	}
	return name
}

func stroke(shade color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: shade, Width: width, Dashes: dashes}
}

// verticalGrid and horizontalGrid draw a faint line at each labelled tick.
func verticalGrid(s sheet) {
	for _, tick := range s.plot.X.Tick.Marker.Ticks(s.plot.X.Min, s.plot.X.Max) {
		if !tick.IsMinor() && tick.Value > s.plot.X.Min {
			s.rule(stroke(palette.Faint, 0.5), tick.Value)
		}
	}
}

func horizontalGrid(s sheet) {
	for _, tick := range s.plot.Y.Tick.Marker.Ticks(s.plot.Y.Min, s.plot.Y.Max) {
		if y := s.y(tick.Value); !tick.IsMinor() && tick.Value > s.plot.Y.Min && s.ContainsY(y) {
			s.StrokeLine2(stroke(palette.Faint, 0.5), s.Min.X, y, s.Max.X, y)
		}
	}
}
