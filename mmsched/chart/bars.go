package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// BarOptions names the columns that [Bars] draws.
type BarOptions struct {
	// Label names the bars. It is the first column by default.
	Label string
	// Value is by default every other column of numbers, each in its colour.
	Value string
	// By gives each value of that column its own colour of bars.
	By string
	// Threshold, unless zero, is marked by a line.
	Threshold float64
	Title     string
}

// Bars draws a horizontal bar for each row of a frame, in the frame's order,
// with its value at its end. A missing or infinite value gets no bar.
// The frame of a sweep over one axis needs no options.
func Bars(source frame.Source, options BarOptions) (*plot.Plot, error) {
	t, err := readTable(source)
	if err != nil {
		return nil, err
	}
	if !isFinite(options.Threshold) {
		return nil, fmt.Errorf("the threshold is %v; give a finite number, or 0 for none", options.Threshold)
	}
	sweep := t.sweepColumns(options.Label, options.By)
	sweep.assign(&options.Label)
	if options.Label == "" {
		options.Label = sweep.series
	} else {
		options.By = cmp.Or(options.By, sweep.series)
	}
	options.Value = cmp.Or(options.Value, sweep.value)
	options.Label = cmp.Or(options.Label, t.firstColumn(options.Value, options.By))
	columns, err := t.valueColumns(options.Value, "Value", options.Label, options.By)
	if err != nil {
		return nil, err
	}
	all, rows := t.series(columns, options.By), t.levels(options.Label)
	t.requireUnique(options.Label, options.By)
	if t.err != nil {
		return nil, t.err
	}
	if len(all) > palette.Hues {
		return nil, fmt.Errorf("there would be %d colours of bars, and %d can be told apart; name one column in Value, or filter the frame", len(all), palette.Hues)
	}

	var drawn bars
	ends := []float64{0, options.Threshold}
	thickness := 0.74 / float64(len(all))
	for i, s := range all {
		for row, value := range s.values {
			if !math.IsNaN(value) {
				centre := float64(rows.of[row]) + (float64(i)-float64(len(all)-1)/2)*thickness
				drawn = append(drawn, valueBar{value, centre, thickness, i})
				ends = append(ends, value)
			}
		}
	}
	if len(drawn) == 0 {
		return nil, errNoValues(columns...)
	}

	const tallest = 3000
	p := figure.New(usualWidth, min(vg.Length(len(rows.names)*(7+13*len(all))), tallest))
	p.Title.Text, p.X.Label.Text = options.Title, t.valueLabel(columns...)
	if t.isNumeric(options.Label) {
		p.Y.Label.Text = quantity(options.Label)
	}
	nameRows(p, rows.names)
	cover(&p.X, ends, 0.03)
	if slices.Min(ends) == 0 {
		p.X.Min = 0
	}
	p.Add(layer(verticalGrid))
	if p.X.Min < 0 {
		p.Y.Width = 0
		p.Add(layer(func(s sheet) { s.rule(stroke(palette.Ink, 0.5), 0) }))
	}
	for i, s := range all {
		if s.name != "" {
			addLegend(p, s.name, key{area: palette.Fill(i)})
		}
	}
	if options.Threshold != 0 {
		line := stroke(palette.Ink, 0.9, 4, 2)
		p.Add(layer(func(s sheet) { s.rule(line, options.Threshold) }))
	}
	p.Add(drawn)
	return p, nil
}

type valueBar struct {
	value, centre, thickness float64
	series                   int
}

func (b valueBar) label() string { return brief(b.value, 3) }

type bars []valueBar

const labelGap vg.Length = 3

func (all bars) Plot(c draw.Canvas, p *plot.Plot) {
	s := sheet{c, p}
	style := figure.Text(smallText)
	style.XAlign = draw.XLeft
	for _, b := range all {
		// The axis may have been made logarithmic, and then has no 0.
		base := max(0, p.X.Min)
		if r, visible := s.box(base, b.centre-b.thickness/2, b.value, b.centre+b.thickness/2); visible {
			s.bar(r, palette.Fill(b.series))
		}
		end := s.at(max(b.value, base), b.centre)
		if room := s.y(b.centre) - s.y(b.centre+b.thickness); s.Contains(end) && room >= style.Height("0") {
			s.annotate(style, end.Add(vg.Point{X: labelGap}), b.label())
		}
	}
}

// GlyphBoxes reserves room for the labels.
func (all bars) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	var widest vg.Length
	for _, b := range all {
		widest = max(widest, figure.Text(smallText).Width(b.label()))
	}
	return []plot.GlyphBox{{X: 1, Rectangle: vg.Rectangle{Max: vg.Point{X: labelGap + widest}}}}
}
