package chart

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// BoundErrors draws how far bounds lie above the true worst makespan, against
// λ, from the frame of a makespan sweep: a marker for each platform, and a line
// through the mean. The source needs the columns lambda and exact; a column
// count weights the means. The bounds are names of columns, by default all the
// other numeric ones.
//
// Each axis is linear or logarithmic, whichever spreads the markers better.
func BoundErrors(source frame.Source, bounds ...string) (*plot.Plot, error) {
	t, err := readTable(source)
	if err != nil {
		return nil, err
	}
	if len(bounds) == 0 {
		bounds = t.numericColumns("speeds", "count", "lambda", "exact")
	}
	lambdas, truths, weights := t.numbers("lambda"), t.numbers("exact"), slices.Repeat([]float64{1}, t.Len())
	if t.has("count") {
		weights = t.numbers("count")
	}
	clouds := make([]cloud, len(bounds))
	var xs, ys []float64
	for i, bound := range bounds {
		for row, value := range t.numbers(bound) {
			// Rounding away the last digits lets an exact bound lie at 0.
			excess := math.Round(1e10*(value/truths[row]-1)) / 1e8
			if truths[row] > 0 && weights[row] > 0 && !math.IsNaN(excess+lambdas[row]) && !math.IsInf(excess, 0) {
				clouds[i] = append(clouds[i], sample{lambdas[row], excess, weights[row]})
				xs, ys = append(xs, lambdas[row]), append(ys, excess)
			}
		}
	}
	if t.err != nil {
		return nil, t.err
	}
	if len(xs) == 0 {
		return nil, errNoValues(slices.Concat([]string{"lambda", "exact"}, bounds)...)
	}

	p := figure.New(400, 270)
	p.X.Label.Text, p.Y.Label.Text = "λ (higher: more alike processors)", "error over the true maximum (%)"
	if spreadOut(&p.X, xs) {
		p.X.Label.Text += ", log scale"
	}
	if spreadOut(&p.Y, append(ys, 0)) {
		p.Y.Label.Text += ", log scale"
	}
	p.Add(layer(verticalGrid), layer(horizontalGrid))
	for i, c := range clouds {
		p.Add(layer(func(s sheet) { c.drawMarkers(s, boundSeries(bounds, i)) }))
	}
	for i, c := range clouds {
		if len(c) > 0 {
			p.Add(layer(func(s sheet) { c.drawMean(s, boundSeries(bounds, i)) }))
			addLegend(p, fmt.Sprintf("%s, mean %s %%", boundName(bounds[i]), percent(c.mean().y)), seriesKey(boundSeries(bounds, i)))
		}
	}
	return p, nil
}

func percent(x float64) string {
	if math.Abs(x) < 0.1 {
		return figure.Number(x, 2)
	}
	return figure.Number(math.Round(100*x)/100, 12)
}

type sample struct{ x, y, weight float64 }

type cloud []sample

func (c cloud) mean() sample {
	var sum sample
	for _, point := range c {
		sum = sample{sum.x + point.weight*point.x, sum.y + point.weight*point.y, sum.weight + point.weight}
	}
	return sample{sum.x / sum.weight, sum.y / sum.weight, sum.weight}
}

func (c cloud) isDense() bool { return len(c) > 100 }

func (c cloud) drawMarkers(s sheet, series int) {
	style := seriesKey(series).marker
	if c.isDense() {
		style.Color, style.Radius = palette.Translucent(palette.Line(series), 0.4), 1.3
	}
	for _, point := range c {
		s.DrawGlyph(style, s.at(point.x, point.y))
	}
}

// drawMean joins the means over equally wide strips of the plot.
func (c cloud) drawMean(s sheet, series int) {
	var strips [14]cloud
	for _, point := range c {
		if at := s.plot.X.Norm(point.x); at >= 0 && at < 1 {
			strip := &strips[int(at*float64(len(strips)))]
			*strip = append(*strip, point)
		}
	}
	var points []vg.Point
	for _, strip := range strips {
		if len(strip) > 0 {
			mean := strip.mean()
			points = append(points, s.at(mean.x, mean.y))
		}
	}
	line := seriesKey(series).line
	if c.isDense() {
		s.line(stroke(palette.Translucent(palette.White, 0.8), line.Width+1.6), points...)
	}
	s.line(line, points...)
}
