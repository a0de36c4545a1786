package chart

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/makespan"
)

// MakespanOptions adjusts [Staircase] and [Distribution].
type MakespanOptions struct {
	// Bounds names the bounds of the comparison to mark. Nil means "tight" and
	// "fjp", and "ftp" too in a distribution; an empty list means none.
	Bounds []string
	// TimeUnit labels the time axis.
	TimeUnit string
	Title    string
}

// pick returns the bounds to mark. Of the usual ones, it skips those that are absent.
func (o MakespanOptions) pick(comparison makespan.Comparison, usual ...string) ([]makespan.Bound, error) {
	names := o.Bounds
	if names == nil {
		names = usual
	}
	var picked []makespan.Bound
	for _, name := range names {
		bound, ok := comparison.Bound(name)
		switch {
		case ok && !isFinite(bound.Makespan):
			return nil, fmt.Errorf("the bound %q is %v; give a finite makespan", name, bound.Makespan)
		case ok:
			picked = append(picked, bound)
		case o.Bounds != nil:
			var known []string
			for _, bound := range comparison.Bounds {
				known = append(known, bound.Name)
			}
			return nil, fmt.Errorf("there is no bound %q; the comparison has %q", name, known)
		}
	}
	return picked, nil
}

// boundName returns what to call a bound in a legend.
func boundName(name string) string {
	return cmp.Or(map[string]string{
		"fjp":   "Theorem 2",
		"ftp":   "given order",
		"tight": "tight bound",
		"lower": "lower bound",
		"naive": "naive (unsafe)",
	}[name], quantity(name))
}

// boundSeries returns the series whose look a bound has. The usual ones look the
// same in every chart, and the others take what is left.
func boundSeries(names []string, i int) int {
	usual := []string{"tight", "fjp"}
	if series := slices.Index(usual, names[i]); series >= 0 {
		return series
	}
	others := slices.DeleteFunc(slices.Clone(names[:i]), func(name string) bool { return slices.Contains(usual, name) })
	return len(usual) + len(others)
}

// boundLines returns a line for each bound. Bounds often coincide, so the tight
// one is a broad band on which the dashes of the others can be seen.
func boundLines(bounds []makespan.Bound) []draw.LineStyle {
	names := make([]string, len(bounds))
	lines := make([]draw.LineStyle, len(bounds))
	for i, bound := range bounds {
		names[i] = bound.Name
		series := boundSeries(names, i)
		lines[i] = stroke(palette.Line(series), 1.3, dashPatterns[1+(series+2)%3]...)
		if series == 0 {
			lines[i] = stroke(palette.Translucent(palette.Blue, 0.45), 3)
		}
	}
	return lines
}

// closeNumbers writes each value with four digits, or more where different values would look the same.
func closeNumbers(values []float64) []string {
	different := len(slices.Compact(slices.Sorted(slices.Values(values))))
	for digits := 4; ; digits++ {
		texts := make([]string, len(values))
		for i, value := range values {
			texts[i] = brief(value, digits)
		}
		if digits == 9 || len(slices.Compact(slices.Sorted(slices.Values(texts)))) == different {
			return texts
		}
	}
}
