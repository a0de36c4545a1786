package chart

import (
	"errors"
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
// λ: a marker for each platform, and a line through the mean. The source is the
// Frame or the Errors of a makespan sweep, or any frame with the columns lambda
// and exact and one for each bound; a column count weights the means. With no
// bounds named, it draws all.
//
// Each axis is linear or logarithmic, whichever spreads the markers better.
func BoundErrors(source frame.Source, bounds ...string) (*plot.Plot, error) {
	t, err := readTable(source)
	if err != nil {
		return nil, err
	}
	lambdas, weights := t.numbers("lambda"), slices.Repeat([]float64{1}, t.Len())
	if t.has("count") {
		weights = t.numbers("count")
	}
	all := errorSeries(t, bounds)
	if t.err != nil {
		return nil, t.err
	}
	clouds, names := make([]cloud, len(all)), make([]string, len(all))
	var xs, ys []float64
	for i, s := range all {
		names[i] = s.name
		for row, excess := range s.values {
			if weights[row] > 0 && isFinite(excess+lambdas[row]) {
				// Dropping the last digits lets an exact bound lie at 0.
				excess = math.Round(1e8*excess) / 1e8
				clouds[i] = append(clouds[i], sample{lambdas[row], excess, weights[row]})
				xs, ys = append(xs, lambdas[row]), append(ys, excess)
			}
		}
	}
	if len(xs) == 0 {
		return nil, errors.New("no row has a finite lambda and a bound to set against the exact makespan, so there is nothing to draw")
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
		p.Add(layer(func(s sheet) { c.drawMarkers(s, boundSeries(names, i)) }))
	}
	for i, c := range clouds {
		if len(c) > 0 {
			p.Add(layer(func(s sheet) { c.drawMean(s, boundSeries(names, i)) }))
			addLegend(p, fmt.Sprintf("%s, mean %s %%", boundName(names[i]), percent(c.mean().y)), seriesKey(boundSeries(names, i)))
		}
	}
	return p, nil
}

// errorSeries returns each bound's error in percent, from a table of either form.
func errorSeries(t *table, bounds []string) []series {
	if !t.has("error_percent") {
		if len(bounds) == 0 {
			bounds = t.numericColumns("speeds", "count", "lambda", "exact")
		}
		truths, all := t.numbers("exact"), make([]series, len(bounds))
		for i, bound := range bounds {
			all[i] = series{bound, t.numbers(bound)}
			for row, value := range all[i].values {
				all[i].values[row] = 100 * (value/truths[row] - 1)
			}
		}
		return all
	}
	all := t.series([]string{"error_percent"}, "bound")
	if len(bounds) == 0 {
		return all
	}
	var named []series
	for _, bound := range bounds {
		i := slices.IndexFunc(all, func(s series) bool { return s.name == bound })
		if i < 0 {
			t.fail(fmt.Errorf("there is no bound %q; the frame has %q", bound, t.levels("bound").names))
			return nil
		}
		named = append(named, all[i])
	}
	return named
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
