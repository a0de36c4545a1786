package figure

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// Ticks marks an axis at multiples of 1, 2 or 5 times a power of ten.
type Ticks struct {
	// Intervals is the most there may be. Drawing sets it from the axis's length.
	Intervals int
}

// Ticks returns the marks between low and high.
func (t Ticks) Ticks(low, high float64) []plot.Tick {
	intervals := t.Intervals
	if intervals == 0 {
		intervals = 7
	}
	step := RoundStep((high - low) / float64(intervals))
	if !(step > 0) || math.IsInf(step, 0) || low+step == low {
		return []plot.Tick{{Value: low, Label: Number(low, 15)}}
	}
	digits := 2 + int(math.Log10(max(math.Abs(low), math.Abs(high))/step))
	const rounding = 1e-9
	first := math.Ceil(low/step - rounding)
	var ticks []plot.Tick
	for i := range intervals + 2 {
		value := (first + float64(i)) * step
		if value > high+rounding*step {
			break
		}
		ticks = append(ticks, plot.Tick{Value: min(max(value, low), high), Label: Number(value, max(digits, 2))})
	}
	return ticks
}

// RoundStep returns the least of 1, 2 and 5 times a power of ten that is at least x.
func RoundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= x*(1-1e-9) {
			return multiple * power
		}
	}
	return 10 * power
}

// Number writes x with at most that many significant digits, and an exponent
// only when it is very large or small.
func Number(x float64, digits int) string {
	if math.IsInf(x, 1) {
		return "∞"
	}
	if x < 0 {
		return "−" + Number(-x, digits)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(math.Abs(x), 'g', digits, 64), 64)
	if rounded != 0 && (rounded < 1e-5 || rounded >= 1e8) {
		return strconv.FormatFloat(rounded, 'e', -1, 64)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

type direction int

const (
	horizontal direction = iota
	vertical
)

// fitTicks gives the axis as many ticks as suit its length, and keeps only
// every second, third, … label if they would collide.
func fitTicks(axis *plot.Axis, length vg.Length, along direction) {
	if _, automatic := axis.Tick.Marker.(Ticks); automatic {
		spacing := [...]vg.Length{horizontal: 36, vertical: 24}[along]
		// Rounding the step up can more than halve their number, so short axes are allowed more.
		intervals := max(int(length/spacing), min(int(2*length/spacing), 6))
		axis.Tick.Marker = Ticks{Intervals: max(3, min(intervals, 12))}
	}
	ticks := slices.Clone(axis.Tick.Marker.Ticks(axis.Min, axis.Max))
	var labelled []*plot.Tick
	var spans []span
	for i, tick := range ticks {
		if tick.IsMinor() || tick.Value < axis.Min || tick.Value > axis.Max {
			ticks[i].Label = ""
			continue
		}
		labelled = append(labelled, &ticks[i])
		spans = append(spans, span{vg.Length(axis.Norm(tick.Value)) * length, labelExtent(axis, tick.Label, along)})
	}
	stride := 1
	for collide(spans, stride) {
		stride++
	}
	for i, tick := range labelled {
		if i%stride != 0 {
			tick.Label = ""
		}
	}
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}

// labelExtent returns how much of the axis a label takes up.
func labelExtent(axis *plot.Axis, label string, along direction) vg.Length {
	style := axis.Tick.Label
	switch {
	case along == vertical:
		return style.Height(label)
	case style.Rotation != 0:
		return min(style.Width(label)+4, style.Height(label)/vg.Length(math.Abs(math.Sin(style.Rotation))))
	}
	return style.Width(label) + 4
}

type span struct{ centre, extent vg.Length }

func collide(spans []span, stride int) bool {
	for i := stride; i < len(spans); i += stride {
		a, b := spans[i-stride], spans[i]
		if max(a.centre-b.centre, b.centre-a.centre) < (a.extent+b.extent)/2 {
			return true
		}
	}
	return false
}
