package chart

import (
	"image/color"
	"math"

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
		s.SetLineStyle(stroke(palette.Mix(shade, palette.Ink, 0.55), 0.4))
		s.Stroke(r.Path())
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

// write sets text with the middle of its capitals at the height of the point.
func (s sheet) write(style text.Style, at vg.Point, label string) {
	at.Y += style.Font.Size * 0.12
	s.FillText(style, at, label)
}

// caption writes in r the first of the labels that fits, if any does.
func (s sheet) caption(r vg.Rectangle, background color.NRGBA, labels ...string) {
	style := figure.Text(smallText)
	style.Color = palette.TextOn(background)
	for _, label := range labels {
		if r.Size().X > 4 && style.Width(label)+2 <= r.Size().X && style.Height(label) <= r.Size().Y {
			s.write(style, r.Min.Add(r.Max).Scale(0.5), label)
			return
		}
	}
}

// captionName is caption for a name, which is shortened if a few letters fit.
func (s sheet) captionName(r vg.Rectangle, background color.NRGBA, name string) {
	const roomForFiveLetters = 30
	if width := r.Size().X; width > roomForFiveLetters {
		name = lettering.Shorten(figure.Text(smallText), name, width-4)
	}
	s.caption(r, background, name)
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

// A shape is a marker.
type shape int

const (
	disc shape = iota
	square
	triangle
	diamond
	downTriangle
	cross
	upArrow
	downArrow
	post
)

func marker(form shape, shade color.Color, radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Shape: form, Color: shade, Radius: radius}
}

func (form shape) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	// path joins corners given in radii from the centre.
	path := func(xys ...vg.Length) vg.Path {
		var p vg.Path
		p.Move(at.Add(vg.Point{X: xys[0], Y: xys[1]}.Scale(style.Radius)))
		for i := 2; i < len(xys); i += 2 {
			p.Line(at.Add(vg.Point{X: xys[i], Y: xys[i+1]}.Scale(style.Radius)))
		}
		return p
	}
	switch form {
	case disc:
		var circle vg.Path
		circle.Move(at.Add(vg.Point{X: style.Radius}))
		circle.Arc(at, style.Radius, 0, 2*math.Pi)
		c.Fill(circle)
	case square:
		c.Fill(path(-0.88, -0.88, 0.88, -0.88, 0.88, 0.88, -0.88, 0.88))
	case triangle:
		c.Fill(path(-1.15, -0.8, 1.15, -0.8, 0, 1.25))
	case diamond:
		c.Fill(path(-1.25, 0, 0, -1.25, 1.25, 0, 0, 1.25))
	case downTriangle:
		c.Fill(path(-1.15, 0.8, 1.15, 0.8, 0, -1.25))
	case cross:
		c.SetLineStyle(stroke(style.Color, style.Radius/2))
		c.Stroke(append(path(-1, -1, 1, 1), path(-1, 1, 1, -1)...))
	case post:
		c.SetLineStyle(stroke(style.Color, 1.6))
		c.Stroke(path(0, -1, 0, 1))
	case upArrow, downArrow:
		tip := vg.Length(1)
		if form == downArrow {
			tip = -1
		}
		head := min(0.5, 4/style.Radius)
		c.Fill(path(0, tip, -head/2, tip*(1-head), head/2, tip*(1-head)))
		c.SetLineStyle(stroke(style.Color, 0.6))
		c.Stroke(path(0, -tip, 0, tip*(1-head)))
	}
}

// A key is the picture of a legend's entry: any of an area, a line and a marker.
type key struct {
	area   color.Color
	line   draw.LineStyle
	marker draw.GlyphStyle
	// upright says that the line is a vertical rule.
	upright bool
}

func (k key) Thumbnail(c *draw.Canvas) {
	centre := c.Center()
	if k.area != nil {
		half := vg.Point{X: c.Size().X / 2, Y: 4}
		c.SetColor(k.area)
		c.Fill(vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}.Path())
	}
	switch {
	case k.line.Width > 0 && k.upright:
		c.StrokeLine2(k.line, centre.X, centre.Y-5.5, centre.X, centre.Y+5.5)
	case k.line.Width > 0:
		c.StrokeLine2(k.line, c.Min.X, centre.Y, c.Max.X, centre.Y)
	}
	c.DrawGlyphNoClip(k.marker, centre)
}

// seriesKey returns the look of series i. Colour and marker both tell series
// apart, and dashes join in when the colours run out.
func seriesKey(i int) key {
	const colours, shapes = 7, 5
	dashes := [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {5, 1.5, 1.5, 1.5}}
	return key{
		line:   stroke(palette.Line(i), 1.3, dashes[i/colours%len(dashes)]...),
		marker: marker(shape(i%shapes), palette.Line(i), 2.3),
	}
}

func addLegend(p *plot.Plot, name string, k key) {
	const widest = 190
	figure.AddLegend(p, lettering.Shorten(p.Legend.TextStyle, name, widest), k)
}
