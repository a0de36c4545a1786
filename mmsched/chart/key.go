package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/lettering"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// A key is the picture of a legend's entry: any of an area, a line and a marker.
type key struct {
	area   color.Color
	line   draw.LineStyle
	marker draw.GlyphStyle
	// upright says that the line is a vertical rule.
	upright bool
	hatched bool
	outline draw.LineStyle
}

var hatchedKey = key{area: palette.White, hatched: true, outline: stroke(palette.Grey, 0.4)}

func (k key) Thumbnail(c *draw.Canvas) {
	const gapToName = 3
	c = new(draw.Crop(*c, 0, -gapToName, 0, 0))
	centre := c.Center()
	if k.area != nil {
		half := vg.Point{X: c.Size().X / 2, Y: 4}
		s, r := sheet{Canvas: *c}, vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
		s.fill(r, k.area)
		if k.hatched {
			s.hatch(r)
		}
		if k.outline.Width > 0 {
			s.outline(r, k.outline)
		}
	}
	switch {
	case k.line.Width > 0 && k.upright:
		c.StrokeLine2(k.line, centre.X, centre.Y-5.5, centre.X, centre.Y+5.5)
	case k.line.Width > 0:
		c.StrokeLine2(k.line, c.Min.X, centre.Y, c.Max.X, centre.Y)
	}
	c.DrawGlyphNoClip(k.marker, centre)
}

var dashPatterns = [][]vg.Length{nil, {5, 2.5}, {1.5, 1.5}, {5, 1.5, 1.5, 1.5}}

// seriesKey returns the look of series i. Colour and marker both tell series
// apart, and dashes join in when the colours run out.
func seriesKey(i int) key {
	const colours, shapes = 7, 5
	return key{
		line:   stroke(palette.Line(i), 1.3, dashPatterns[i/colours%len(dashPatterns)]...),
		marker: marker(shape(i%shapes), palette.Line(i), 2.3),
	}
}

func addLegend(p *plot.Plot, name string, k key) {
	const widest = 190
	figure.AddLegend(p, lettering.Shorten(p.Legend.TextStyle, name, widest), k)
}
