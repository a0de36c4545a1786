package chart

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/lettering"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// A colourBar maps values to colours, and draws its scale to the right of a plot.
type colourBar struct {
	label     string
	low, high float64
	colour    func(value float64) color.NRGBA
}

// newColourBar has one hue for each sign if the values have both.
func newColourBar(label string, low, high float64) colourBar {
	if high-low <= 1e-12*math.Abs(high) {
		low, high = fromZero(low, high)
	}
	step := figure.RoundStep((high - low) / 25)
	low, high = step*math.Floor(low/step+1e-9), step*math.Ceil(high/step-1e-9)
	if low < 0 && high > 0 {
		return colourBar{label, low, high, func(value float64) color.NRGBA { return palette.Diverging(value / max(high, -low)) }}
	}
	return colourBar{label, low, high, func(value float64) color.NRGBA { return palette.Sequential((value - low) / (high - low)) }}
}

// newSlackBar has no neutral colour: the least negative slack is clearly red, and 0 clearly blue.
func newSlackBar(label string, slacks []float64) colourBar {
	withZero := append([]float64{0}, slacks...)
	low, high := fromZero(slices.Min(withZero), slices.Max(withZero))
	return colourBar{label, low, high, func(slack float64) color.NRGBA {
		const faintest, strongest = 0.2, 0.85
		depth := faintest + (strongest-faintest)*math.Abs(slack)/max(high, -low)
		if slack < 0 {
			depth = -depth
		}
		return palette.Diverging(depth)
	}}
}

// fromZero widens a range to include 0, and to have a length.
func fromZero(low, high float64) (float64, float64) {
	if low == 0 && high == 0 {
		return 0, 1
	}
	return min(low, 0), max(high, 0)
}

// number writes value to about a hundredth of the scale. Trailing zeros show
// that it is rounded, so that a ratio of 0.997 does not read as exactly 1.
func (b colourBar) number(value float64) string {
	decimals := -int(math.Floor(math.Log10((b.high - b.low) / 30)))
	if decimals < 1 || decimals > 5 || value == math.Trunc(value) {
		return brief(value, 3)
	}
	return strings.Replace(strconv.FormatFloat(value, 'f', decimals, 64), "-", "−", 1)
}

const (
	colourBarGap   vg.Length = 10
	colourBarWidth vg.Length = 9
)

func (b colourBar) ticks() []plot.Tick { return figure.Ticks{Intervals: 6}.Ticks(b.low, b.high) }

// labelOffset returns the distance from the data to the bar's label.
func (b colourBar) labelOffset() vg.Length {
	var widest vg.Length
	for _, tick := range b.ticks() {
		widest = max(widest, figure.Text(9).Width(tick.Label))
	}
	return colourBarGap + colourBarWidth + 4 + widest + 5
}

func (b colourBar) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	const labelHeight = 14
	return []plot.GlyphBox{{X: 1, Rectangle: vg.Rectangle{Max: vg.Point{X: b.labelOffset() + labelHeight}}}}
}

func (b colourBar) Plot(c draw.Canvas, p *plot.Plot) {
	s := sheet{c, p}
	left := c.Max.X + colourBarGap
	right := left + colourBarWidth
	const bands = 64
	for i := range bands {
		// Each band runs to the top and is covered by the next, which leaves no seams.
		bottom := vg.Point{X: left, Y: c.Y(float64(i) / bands)}
		s.fill(vg.Rectangle{Min: bottom, Max: vg.Point{X: right, Y: c.Max.Y}}, b.colour(b.low+(b.high-b.low)*(float64(i)+0.5)/bands))
	}
	style := figure.Text(9)
	style.XAlign = draw.XLeft
	previous := vg.Length(math.Inf(-1))
	for _, tick := range b.ticks() {
		if y := c.Y((tick.Value - b.low) / (b.high - b.low)); y-previous >= style.Height(tick.Label) {
			c.StrokeLine2(stroke(palette.Ink, 0.5), right, y, right+2.5, y)
			s.write(style, vg.Point{X: right + 4, Y: y}, tick.Label)
			previous = y
		}
	}
	style = figure.Text(10)
	style.Rotation, style.YAlign = math.Pi/2, draw.YTop
	c.FillText(style, vg.Point{X: c.Max.X + b.labelOffset(), Y: c.Center().Y}, lettering.Shorten(style, b.label, c.Size().Y))
}
