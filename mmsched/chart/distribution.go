package chart

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/makespan"
)

// Distribution draws a histogram of the makespan over priority orders, and marks
// its largest value and the bounds of the comparison, which may be the zero value.
func Distribution(makespans makespan.Makespans, comparison makespan.Comparison, options MakespanOptions) (*plot.Plot, error) {
	values := makespans.Values
	if len(values) == 0 {
		return nil, errors.New("there are no makespans; pass the result of makespan.Distribution, and check its error")
	}
	least, worst := slices.Min(values), slices.Max(values)
	if !isFinite(worst - least) {
		return nil, fmt.Errorf("the makespans run from %v to %v; give finite numbers", least, worst)
	}
	bounds, err := options.pick(comparison, "ftp", "tight", "fjp")
	if err != nil {
		return nil, err
	}
	marks := []float64{worst}
	for _, bound := range bounds {
		marks = append(marks, bound.Makespan)
	}

	p := figure.New(usualWidth+40, usualHeight-20)
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = options.Title, withUnit("makespan", options.TimeUnit), "share of orders (%)"
	cover(&p.X, append(slices.Clone(marks), least), 0.04)
	bins := newHistogram(values, least, worst, p.X.Max-p.X.Min)
	p.Y.Min, p.Y.Max = 0, 1.05*slices.Max(bins.percent)
	p.Add(layer(horizontalGrid), layer(bins.draw))

	orders, largest := "all %d orders", "worst order: "
	if makespans.Sampled {
		orders, largest = "%d random orders", "worst drawn: "
	}
	if len(values) == 1 {
		orders = "%d order"
	}
	addLegend(p, fmt.Sprintf(orders, len(values)), key{area: histogramColour})
	texts, edge := closeNumbers(marks), stroke(palette.Ink, 1)
	p.Add(layer(func(s sheet) { s.rule(edge, worst) }))
	addLegend(p, largest+texts[0], key{line: edge})
	for i, line := range boundLines(bounds) {
		p.Add(layer(func(s sheet) { s.rule(line, bounds[i].Makespan) }))
		addLegend(p, boundName(bounds[i].Name)+": "+texts[i+1], key{line: line})
	}
	return p, nil
}

var histogramColour = palette.Mix(palette.Sky, palette.White, 0.4)

type histogram struct {
	start, width float64
	percent      []float64
}

// newHistogram has bins that end exactly at the worst value, so that no bar
// seems to cross a bound, and that are wide enough to see on an axis of that span.
func newHistogram(values []float64, least, worst, span float64) histogram {
	const narrowest = 1.0 / 90
	bins := max(1, min(60, int((worst-least)/(narrowest*span))))
	h := histogram{width: max((worst-least)/float64(bins), narrowest*span), percent: make([]float64, bins)}
	h.start = worst - float64(bins)*h.width
	for _, value := range values {
		h.percent[max(0, min(int((value-h.start)/h.width), bins-1))] += 100 / float64(len(values))
	}
	return h
}

func (h histogram) draw(s sheet) {
	for i, percent := range h.percent {
		left := h.start + float64(i)*h.width
		if r, visible := s.box(left, s.plot.Y.Min, left+h.width, max(percent, s.plot.Y.Min)); visible {
			// The rare orders are the interesting ones, so they must not vanish.
			r.Max.Y = max(r.Max.Y, r.Min.Y+1)
			s.bar(r, histogramColour)
		}
	}
}
