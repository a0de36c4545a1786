// Package figure lays out and encodes gonum plots. A plot says how large its
// data area should be, and the figure grows around that to hold the title, the
// axes and the legend.
package figure

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/lettering"
)

// Ink is the colour of text and axes.
var Ink = color.NRGBA{R: 0x26, G: 0x26, B: 0x26, A: 0xff}

// Layout is what a plot.Plot has no field for. It travels as the plot's
// TextHandler, so it follows copies of the plot and is collected with it.
type Layout struct {
	text.Handler
	// Area is the size that suits the data area.
	Area vg.Point
	// Size, unless zero, is the size of the whole figure and overrides Area.
	Size vg.Point
	// Legend identifies the legend's entries, so that panels can share one.
	Legend string
	// legendOutside is false for plots made elsewhere, which keep gonum's rules.
	legendOutside bool
}

// LayoutOf returns the layout of p, or the default one.
func LayoutOf(p *plot.Plot) Layout {
	if layout, ok := p.TextHandler.(Layout); ok {
		return layout
	}
	return Layout{Handler: p.TextHandler, Area: vg.Point{X: 380, Y: 230}}
}

// Change edits the layout of p.
func Change(p *plot.Plot, edit func(*Layout)) {
	layout := LayoutOf(p)
	edit(&layout)
	p.TextHandler = layout
}

// Text returns the figures' text style, centred both ways.
func Text(size vg.Length) text.Style {
	return text.Style{
		Color:   Ink,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign:  draw.XCenter,
		YAlign:  draw.YCenter,
		Handler: lettering.Handler{},
	}
}

// New returns an empty plot in the shared look, with a data area of that size.
func New(width, height vg.Length) *plot.Plot {
	p := plot.New()
	p.TextHandler = Layout{Handler: lettering.Handler{}, Area: vg.Point{X: width, Y: height}, legendOutside: true}
	restyle(&p.Title.TextStyle, 11)
	p.Title.Padding = 7
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		restyle(&axis.Label.TextStyle, 10)
		restyle(&axis.Tick.Label, 9)
		axis.Label.Padding = 4
		axis.Padding = 0
		axis.Color, axis.Tick.Color = Ink, Ink
		axis.Tick.Length = 3.5
		axis.Tick.Marker = Ticks{}
	}
	restyle(&p.Legend.TextStyle, 9)
	p.Legend.Top = true
	p.Legend.Padding = 5
	p.Legend.ThumbnailWidth = 18
	p.Legend.YPosition = draw.PosCenter
	p.Add(legendMargin{})
	return p
}

func restyle(style *text.Style, size vg.Length) {
	look := Text(size)
	style.Color, style.Font, style.Handler = look.Color, look.Font, look.Handler
}

const legendGap vg.Length = 12

// legendSize returns the room that the legend needs beside the data. Only the
// top right corner stands for "outside"; the others are gonum's.
func legendSize(p *plot.Plot) vg.Point {
	if !LayoutOf(p).legendOutside || !p.Legend.Top || p.Legend.Left {
		return vg.Point{}
	}
	size := p.Legend.Rectangle(draw.Canvas{}).Size()
	if size.X > 0 {
		size.X += legendGap
	}
	return size
}

// legendMargin keeps the legend off the data when gonum's own Save or Draw is used.
type legendMargin struct{}

func (legendMargin) Plot(draw.Canvas, *plot.Plot) {}

func (legendMargin) GlyphBoxes(p *plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{{X: 1, Rectangle: vg.Rectangle{Max: vg.Point{X: legendSize(p).X}}}}
}
