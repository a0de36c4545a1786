package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// HeatMapOptions names the columns that [HeatMap] draws.
type HeatMapOptions struct {
	// X and Y hold numbers or names. They are the first two columns by default.
	X, Y string
	// Value sets the colour. It is the next column by default.
	Value string
	// Panel gives each value of that column its own map, on the same colour scale.
	Panel string
	Title string
}

// HeatMap draws one cell for each row of a frame, with its value inside if that
// fits. Values of both signs run from red through white at 0 to blue. A missing
// or infinite value leaves its cell grey.
//
// The frame of a sweep over two axes needs no options, and gets a panel for each series.
func HeatMap(source frame.Source, options HeatMapOptions) (*plot.Plot, error) {
	t, err := readTable(source)
	if err != nil {
		return nil, err
	}
	sweep := t.sweepColumns(options.X, options.Y, options.Panel)
	if sweep.series != "" {
		sweep.axes = append(sweep.axes, sweep.series)
	}
	sweep.assign(&options.X, &options.Y, &options.Panel)
	options.Value = cmp.Or(options.Value, sweep.value)
	options.X = cmp.Or(options.X, t.firstColumn(options.Y, options.Value, options.Panel))
	options.Y = cmp.Or(options.Y, t.firstColumn(options.X, options.Value, options.Panel))
	options.Value = cmp.Or(options.Value, t.firstColumn(options.X, options.Y, options.Panel))
	if options.X == options.Y || options.Value == options.X || options.Value == options.Y {
		return nil, fmt.Errorf("a heat map needs three columns, for X, Y and Value; name them among %q", t.Names())
	}
	columns, rows, values := t.levels(options.X), t.levels(options.Y), t.numbers(options.Value)
	panels := t.groups(options.Panel, "panels", mostPanels)
	t.requireUnique(options.X, options.Y, options.Panel)
	if t.err != nil {
		return nil, t.err
	}
	known := present(values)
	if len(known) == 0 {
		return nil, errNoValues(options.Value)
	}

	scale := newColourBar(t.valueLabel(options.Value), slices.Min(known), slices.Max(known))
	grids := make([]cells, len(panels.names))
	for row, value := range values {
		if !math.IsNaN(value) {
			grids[panels.of[row]] = append(grids[panels.of[row]], cell{column: columns.of[row], row: rows.of[row], colour: scale.colour(value), labels: []string{scale.number(value)}})
		}
	}
	across := panelColumns(len(grids))
	width := min(48*vg.Length(len(columns.names)), 480/vg.Length(across)+20)
	height := min(26*vg.Length(len(rows.names)), 300)
	if !t.isNumeric(options.Y) {
		height = rowsHeight(len(rows.names), 26)
	}
	if !t.isNumeric(options.X) {
		width = max(width, min(16*vg.Length(len(columns.names)), 1500))
	}
	width, height = max(width, 120), max(height, 90)

	plots := make([]*plot.Plot, len(grids))
	for panel, grid := range grids {
		p := cellPlot(columns.names, rows.names, width, height)
		if t.isNumeric(options.Y) {
			p.Y.Scale = plot.LinearScale{} // numbers grow upwards
		}
		p.Title.Text = cmp.Or(panels.names[panel], options.Title)
		p.X.Label.Text, p.Y.Label.Text = quantity(options.X), quantity(options.Y)
		p.Add(layer(func(s sheet) { s.fill(s.Rectangle, palette.Faint) }), layer(grid.draw))
		if panel == across-1 {
			p.Add(scale)
		}
		plots[panel] = p
	}
	if options.Panel == "" {
		return plots[0], nil
	}
	return inPanels(plots, options.Title)
}
