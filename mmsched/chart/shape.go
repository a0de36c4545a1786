package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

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

// hollow draws a shape as an outline, through which markers at the same place can be seen.
type hollow shape

func (form shape) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	switch form {
	case cross:
		c.SetLineStyle(stroke(style.Color, style.Radius/2))
		c.Stroke(append(corners(at, style.Radius, -1, -1, 1, 1), corners(at, style.Radius, -1, 1, 1, -1)...))
	case upArrow, downArrow:
		length, head := style.Radius, min(0.5, 4/style.Radius)
		if form == downArrow {
			length = -length
		}
		c.Fill(corners(at, length, 0, 1, -head/2, 1-head, head/2, 1-head))
		c.SetLineStyle(stroke(style.Color, 0.6))
		c.Stroke(corners(at, length, 0, -1, 0, 1-head))
	default:
		c.Fill(form.edge(at, style.Radius))
	}
}

func (form hollow) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.SetLineStyle(stroke(style.Color, 0.9))
	c.Stroke(shape(form).edge(at, style.Radius))
}

// edge returns the outline of a shape that has an inside.
func (form shape) edge(at vg.Point, radius vg.Length) vg.Path {
	var path vg.Path
	switch form {
	case square:
		path = corners(at, 0.88*radius, -1, -1, 1, -1, 1, 1, -1, 1)
	case triangle:
		path = corners(at, radius, -1.15, -0.8, 1.15, -0.8, 0, 1.25)
	case downTriangle:
		path = corners(at, radius, -1.15, 0.8, 1.15, 0.8, 0, -1.25)
	case diamond:
		path = corners(at, 1.25*radius, -1, 0, 0, -1, 1, 0, 0, 1)
	case post:
		path = corners(at, radius, -0.18, -1, 0.18, -1, 0.18, 1, -0.18, 1)
	default:
		path.Move(at.Add(vg.Point{X: radius}))
		path.Arc(at, radius, 0, 2*math.Pi)
	}
	path.Close()
	return path
}

// corners joins points given as x, y, x, y, … in radii from the centre.
func corners(centre vg.Point, radius vg.Length, xys ...vg.Length) vg.Path {
	var path vg.Path
	path.Move(centre.Add(vg.Point{X: xys[0], Y: xys[1]}.Scale(radius)))
	for i := 2; i < len(xys); i += 2 {
		path.Line(centre.Add(vg.Point{X: xys[i], Y: xys[i+1]}.Scale(radius)))
	}
	return path
}
