package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/lettering"
)

// The usual data area, and the width of one whose axis is time.
const (
	usualWidth  vg.Length = 360
	usualHeight vg.Length = 220
	timeWidth   vg.Length = 460
)

// widestName is the room for a name on an axis.
const widestName vg.Length = 150

// nameRows makes the y axis a list of names, with row i at height i and the first on top.
func nameRows(p *plot.Plot, names []string) {
	nameAxis(&p.Y, names)
	p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
}

// nameColumns makes the x axis a list of names, slanted if they are wider than a column.
func nameColumns(p *plot.Plot, names []string, columnWidth vg.Length) {
	const slantBeyond = 30 // shorter labels are numbers, of which some can be skipped
	if widest := nameAxis(&p.X, names); widest+4 > columnWidth && widest > slantBeyond {
		label := &p.X.Tick.Label
		label.Rotation, label.XAlign, label.YAlign = math.Pi/4, draw.XRight, draw.YTop
	}
}

func nameAxis(axis *plot.Axis, names []string) (widest vg.Length) {
	ticks := make(plot.ConstantTicks, len(names))
	for i, name := range lettering.ShortenAll(axis.Tick.Label, names, widestName) {
		ticks[i] = plot.Tick{Value: float64(i), Label: name}
		widest = max(widest, axis.Tick.Label.Width(name))
	}
	axis.Tick.Marker = ticks
	axis.Tick.Length = 0
	axis.Min, axis.Max = -0.5, float64(len(names))-0.5
	return widest
}

// rowsHeight returns the height for that many rows, each as tall as wanted while they are few.
func rowsHeight(rows int, wanted vg.Length) vg.Length {
	const comfortable, lowestRow, tallest = 480, 15, 3000
	n := vg.Length(rows)
	return min(n*wanted, max(comfortable, n*lowestRow), tallest)
}

// cover sets the range of an axis to hold the values, with a margin at both ends.
func cover(axis *plot.Axis, values []float64, margin float64) {
	low, high := slices.Min(values), slices.Max(values)
	spread := high - low
	if spread <= 1e-12*math.Abs(high) {
		spread = math.Abs(high) / (10 * margin)
	}
	if spread == 0 {
		spread = 1 / margin
	}
	axis.Min, axis.Max = low-margin*spread, high+margin*spread
}

// quantity returns the label of an axis that shows a column.
func quantity(column string) string {
	if column == "lambda" {
		return "λ"
	}
	return strings.ReplaceAll(column, "_", " ")
}

func withUnit(label, unit string) string {
	if unit == "" {
		return label
	}
	return label + " (" + unit + ")"
}

// processorNames returns the rows of a schedule: the fastest processor first,
// numbered from the slowest as in every result.
func processorNames(speeds []float64) []string {
	names := make([]string, len(speeds))
	for i, speed := range speeds {
		names[len(speeds)-1-i] = fmt.Sprintf("P%d (speed %s)", i+1, brief(speed, 4))
	}
	return names
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
