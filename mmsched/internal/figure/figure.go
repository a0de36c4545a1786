// Package figure lays out and encodes gonum plots. A plot says how large its
// data area should be, and the figure grows around that to hold the title, the
// axes and the legend.
package figure

import (
	"cmp"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/lettering"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// Layout is what a plot.Plot has no field for. It travels as the plot's
// TextHandler, so it follows copies of the plot and is collected with it.
type Layout struct {
	text.Handler
	// Area is the size that suits the data area.
	Area vg.Point
	// Size, if set, is the size of the whole figure and overrides Area.
	Size *vg.Point
	// panels describes the plots inside a grid.
	panels string
	// entries repeats the legend's, which gonum hides, so that panels can share them.
	entries []entry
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
		Color:   palette.Ink,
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
		axis.Color, axis.Tick.Color = palette.Ink, palette.Ink
		axis.Tick.Length = 3.5
		axis.Tick.Marker = Ticks{}
	}
	p.Legend = legendOf(nil)
	p.Add(legendMargin{})
	return p
}

func restyle(style *text.Style, size vg.Length) {
	look := Text(size)
	style.Color, style.Font, style.Handler = look.Color, look.Font, look.Handler
}

// Describe returns a few words that stand in for p where it cannot be seen.
func Describe(p *plot.Plot) string {
	axes := p.Y.Label.Text + p.X.Label.Text
	if p.Y.Label.Text != "" && p.X.Label.Text != "" {
		axes = p.Y.Label.Text + " against " + p.X.Label.Text
	}
	return strings.ReplaceAll(cmp.Or(p.Title.Text, axes, LayoutOf(p).panels), "\n", " ")
}
