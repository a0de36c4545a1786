package figure

import (
	"reflect"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

type entry struct {
	name string
	key  plot.Thumbnailer
}

// AddLegend adds an entry to the legend of p. The key must be plain data, since
// panels compare keys to tell whether they can share a legend.
func AddLegend(p *plot.Plot, name string, key plot.Thumbnailer) {
	p.Legend.Add(name, key)
	Change(p, func(layout *Layout) { layout.entries = append(layout.entries, entry{name, key}) })
}

func legendOf(entries []entry) plot.Legend {
	legend := plot.NewLegend()
	restyle(&legend.TextStyle, 9)
	legend.Top = true
	legend.Padding = 5
	legend.ThumbnailWidth = 21
	legend.YPosition = draw.PosCenter
	for _, e := range entries {
		legend.Add(e.name, e.key)
	}
	return legend
}

// shareLegend moves the entries of the panels to whole, unless a legend has
// been restyled, or a name or a key would stand for two things.
func shareLegend(whole *plot.Plot, panels []*plot.Plot) {
	var shared []entry
	for _, panel := range panels {
		entries := LayoutOf(panel).entries
		if !reflect.DeepEqual(panel.Legend, legendOf(entries)) {
			return
		}
		earlier := shared
		for _, e := range entries {
			if slices.ContainsFunc(earlier, func(other entry) bool { return reflect.DeepEqual(e, other) }) {
				continue
			}
			if slices.ContainsFunc(earlier, func(other entry) bool { return e.name == other.name || reflect.DeepEqual(e.key, other.key) }) {
				return
			}
			shared = append(shared, e)
		}
	}
	for _, e := range shared {
		AddLegend(whole, e.name, e.key)
	}
	for _, panel := range panels {
		panel.Legend = legendOf(nil)
	}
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
