package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
)

// A softLog scale is logarithmic beyond ±knee and linear through 0, so that it
// can show a bound that is exact, or too low, beside one that is far too high.
type softLog struct{ knee float64 }

func (s softLog) stretch(x float64) float64 { return math.Asinh(x / s.knee) }

func (s softLog) Normalize(low, high, x float64) float64 {
	return (s.stretch(x) - s.stretch(low)) / (s.stretch(high) - s.stretch(low))
}

func (s softLog) Ticks(low, high float64) []plot.Tick {
	decades := (s.stretch(high) - s.stretch(low)) / math.Ln10
	if decades < 0.8 {
		return figure.Ticks{}.Ticks(low, high)
	}
	multiples := []float64{1}
	if decades < 3 {
		multiples = []float64{1, 2, 5}
	} else if decades < 5.5 {
		multiples = []float64{1, 3}
	}
	values := []float64{0}
	for power := s.knee; power <= max(high, -low); power *= 10 {
		for _, multiple := range multiples {
			values = append(values, multiple*power, -multiple*power)
		}
	}
	slices.Sort(values)
	var ticks []plot.Tick
	for _, value := range values {
		if low <= value && value <= high {
			ticks = append(ticks, plot.Tick{Value: value, Label: figure.Number(value, 3)})
		}
	}
	return ticks
}

// spreadOut gives the axis a range that holds the values, and whichever of a
// linear and a logarithmic scale spreads them more evenly. It reports whether
// the scale is logarithmic.
func spreadOut(axis *plot.Axis, values []float64) bool {
	const margin = 0.03
	cover(axis, values, margin)
	sorted := slices.Sorted(slices.Values(values))
	low, high := sorted[0], sorted[len(sorted)-1]
	if high-low <= 1e-9*max(high, -low) {
		return false
	}
	scale := softLog{knee: knee(sorted)}
	// A linear scale is easier to read, so it has to lose clearly.
	if bunching(sorted, scale) > 0.7*bunching(sorted, plot.LinearScale{}) {
		return false
	}
	from, to := scale.stretch(low), scale.stretch(high)
	axis.Min, axis.Max = scale.knee*math.Sinh(from-margin*(to-from)), scale.knee*math.Sinh(to+margin*(to-from))
	axis.Scale, axis.Tick.Marker = scale, scale
	return true
}

// knee returns a power of ten below most of the values that are not negligible.
func knee(values []float64) float64 {
	largest := max(slices.Max(values), -slices.Min(values))
	var sizes []float64
	for _, value := range values {
		if size := math.Abs(value); size > 1e-4*largest {
			sizes = append(sizes, size)
		}
	}
	slices.Sort(sizes)
	return math.Pow(10, math.Floor(math.Log10(sizes[len(sizes)/50])))
}

// bunching measures how far ascending values lie, on a scale, from even spacing.
func bunching(sorted []float64, scale plot.Normalizer) float64 {
	last := len(sorted) - 1
	var sum float64
	for i, value := range sorted {
		sum += math.Abs(scale.Normalize(sorted[0], sorted[last], value) - float64(i)/float64(last))
	}
	return sum
}
