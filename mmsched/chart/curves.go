package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// CurveOptions names the columns that [Curves] draws.
type CurveOptions struct {
	// X is the first column by default.
	X string
	// Y is by default every other column of numbers, each as a curve.
	Y string
	// Low and High are the edges of a band around Y.
	Low, High string
	// By gives each value of that column its own curve.
	By string
	// Panel gives each value of that column its own plot, on the same axes.
	Panel string
	Title string
}

// Curves draws columns of a frame against another, with confidence bands. Rows
// with a missing or infinite value are left out.
//
// The frame of a sweep needs no options: its ratio or mean is drawn against the
// load, with a curve for each series and a panel for each value of a second axis.
func Curves(source frame.Source, options CurveOptions) (*plot.Plot, error) {
	t, err := readTable(source)
	if err != nil {
		return nil, err
	}
	options = options.completed(t)
	if (options.Low == "") != (options.High == "") {
		return nil, fmt.Errorf("a band needs two edges, but Low is %q and High is %q; name both columns", options.Low, options.High)
	}
	columns, err := t.valueColumns(options.Y, "Y", options.X, options.By, options.Panel, options.Low, options.High)
	if err != nil {
		return nil, err
	}
	all := t.series(columns, options.By)
	panels := t.groups(options.Panel, "panels", mostPanels)
	xs := t.numbers(options.X)
	var lows, highs []float64
	if options.Low != "" {
		lows, highs = t.numbers(options.Low), t.numbers(options.High)
	}
	t.requireUnique(options.X, options.By, options.Panel)
	if t.err != nil {
		return nil, t.err
	}

	keys := curveKeys(all, t.isAcceptance(options.Y))
	curves := make([][]curve, len(panels.names))
	for panel := range curves {
		for i, s := range all {
			c := curve{key: keys[i]}
			for row, y := range s.values {
				if panels.of[row] == panel && !math.IsNaN(y) && !math.IsNaN(xs[row]) {
					c.points = append(c.points, newCurvePoint(xs[row], y, lows, highs, row))
				}
			}
			slices.SortFunc(c.points, func(a, b curvePoint) int { return cmp.Compare(a.x, b.x) })
			curves[panel] = append(curves[panel], c)
		}
	}
	across, up := extents(slices.Concat(curves...))
	if len(across) == 0 {
		return nil, errNoValues(append(columns, options.X)...)
	}
	if t.isAcceptance(options.Y) {
		up = append(up, 0, 1)
	}

	plots := make([]*plot.Plot, len(curves))
	for panel := range plots {
		p := curvePlot(curves[panel], across, up)
		if len(plots) > 1 {
			figure.Change(p, func(layout *figure.Layout) { layout.Area.Y = 165 })
		}
		p.Title.Text = cmp.Or(panels.names[panel], options.Title)
		p.X.Label.Text, p.Y.Label.Text = quantity(options.X), t.valueLabel(columns...)
		for i, s := range all {
			if s.name != "" {
				addLegend(p, s.name, keys[i])
			}
		}
		plots[panel] = p
	}
	if options.Panel == "" {
		return plots[0], nil
	}
	return inPanels(plots, options.Title)
}

func (o CurveOptions) completed(t *table) CurveOptions {
	sweep := t.sweepColumns(o.X, o.By, o.Panel)
	o.Y = cmp.Or(o.Y, sweep.value)
	if o.Y == sweep.value && o.Low == "" && o.High == "" {
		o.Low, o.High = sweep.low, sweep.high
	}
	if o.By == "" {
		o.By = sweep.series
	} else {
		o.Panel = cmp.Or(o.Panel, sweep.series)
	}
	sweep.assign(&o.X, &o.By, &o.Panel)
	o.X = cmp.Or(o.X, t.firstColumn(o.Y, o.By, o.Panel))
	return o
}

// curveKeys gives each series a look that shows through those drawn over it,
// since acceptance curves often coincide. Their series "any" is the envelope of
// the rest, and would always hide the best of them.
func curveKeys(all []series, acceptance bool) []key {
	keys := make([]key, len(all))
	for i, s := range all {
		keys[i] = seriesKey(i)
		keys[i].marker.Shape, keys[i].marker.Radius = hollow(keys[i].marker.Shape.(shape)), 2.7
		if acceptance && s.name == "any" {
			keys[i] = key{line: stroke(palette.Ink, 1, 2, 3), marker: marker(disc, palette.Ink, 0.9)}
		}
	}
	return keys
}

type curvePoint struct{ x, y, low, high float64 }

func newCurvePoint(x, y float64, lows, highs []float64, row int) curvePoint {
	if lows == nil || math.IsNaN(lows[row]) || math.IsNaN(highs[row]) {
		return curvePoint{x, y, y, y}
	}
	return curvePoint{x, y, lows[row], highs[row]}
}

type curve struct {
	key    key
	points []curvePoint
}

func extents(curves []curve) (xs, ys []float64) {
	for _, c := range curves {
		for _, point := range c.points {
			xs, ys = append(xs, point.x), append(ys, point.y, point.low, point.high)
		}
	}
	return xs, ys
}

func curvePlot(curves []curve, xs, ys []float64) *plot.Plot {
	p := figure.New(usualWidth, usualHeight)
	cover(&p.X, xs, 0.025)
	cover(&p.Y, ys, 0.035)
	p.Add(layer(verticalGrid), layer(horizontalGrid))
	// Where all the bands coincide, they should still be lighter than the lines.
	opacity := min(0.18, 0.45/float64(len(curves)))
	for _, c := range curves {
		p.Add(layer(func(s sheet) { c.drawBand(s, opacity) }))
	}
	for _, c := range curves {
		p.Add(layer(c.drawLine))
	}
	return p
}

func (c curve) drawBand(s sheet, opacity float64) {
	if !slices.ContainsFunc(c.points, func(p curvePoint) bool { return p.low != p.high }) {
		return
	}
	edge := make([]vg.Point, 2*len(c.points))
	for i, point := range c.points {
		edge[i], edge[len(edge)-1-i] = s.at(point.x, point.low), s.at(point.x, point.high)
	}
	if len(c.points) == 1 {
		s.line(c.key.line, edge...)
		return
	}
	s.FillPolygon(palette.Translucent(c.key.line.Color, opacity), s.ClipPolygonXY(edge))
}

func (c curve) drawLine(s sheet) {
	points := make([]vg.Point, len(c.points))
	for i, point := range c.points {
		points[i] = s.at(point.x, point.y)
	}
	s.line(c.key.line, points...)
	const mostMarkers = 30 // more would hide the line
	for i := 0; i < len(points); i += 1 + (len(points)-1)/mostMarkers {
		s.DrawGlyph(c.key.marker, points[i])
	}
}
