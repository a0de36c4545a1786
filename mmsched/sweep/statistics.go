package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

// Ratios returns the share of samples that each series accepted at each point, in
// the columns samples, accepted, ratio, low and high. The interval is Wilson's,
// which keeps a width at ratios of 0 and 1.
func (r Result) Ratios() *frame.Frame {
	tallies := r.talliesOf(true)
	return r.table(tallies).With(
		frame.Ints("accepted", collect(tallies, func(t tally.Tally) int { return int(t.Sum) })),
	).With(intervalColumns("ratio", collect(tallies, func(t tally.Tally) interval { return wilson(t.Mean(), float64(t.Count)) }))...)
}

// Means sums up the numbers that each series recorded at each point, in the columns
// samples, mean, low, high, std_dev, min and max. The interval is Student's.
func (r Result) Means() *frame.Frame {
	tallies := r.talliesOf(false)
	column := func(name string, value func(tally.Tally) float64) frame.Column {
		return frame.Floats(name, collect(tallies, func(t tally.Tally) float64 {
			if t.Count == 0 {
				return math.NaN()
			}
			return value(t)
		}))
	}
	return r.table(tallies).With(intervalColumns("mean", collect(tallies, student))...).With(
		column("std_dev", deviation),
		column("min", func(t tally.Tally) float64 { return t.Min }),
		column("max", func(t tally.Tally) float64 { return t.Max }),
	)
}

// Weighted folds one axis, usually the load, into the weighted schedulability of
// Bastoni, Brandenburg and Anderson (OSPERT 2010): each sample counts in proportion
// to its value on that axis. The columns are samples, ratio, low and high; the
// interval is Wilson's for the effective number of samples.
func (r Result) Weighted(axis string) (*frame.Frame, error) {
	folded := r.grid.index(axis)
	if folded < 0 {
		return nil, fmt.Errorf("sweep: %w", r.grid.errNoAxis(axis))
	}
	type key struct {
		point  int
		series string
	}
	type sums struct{ accepted, weight, squares float64 }
	var rows []tally.Tally
	var totals []sums
	rowOf := map[key]int{}
	for _, t := range r.talliesOf(true) {
		position := r.grid.position(folded, t.Point)
		weight, ok := number(r.grid[folded].values[position])
		if !ok || weight <= 0 || !isFinite(weight) {
			return nil, fmt.Errorf("sweep: the axis %q has the value %s, which is no weight; choose an axis of numbers above 0", axis, r.grid[folded].labels[position])
		}
		at := key{t.Point - position*r.grid.stride(folded), t.Series}
		if _, known := rowOf[at]; !known {
			rowOf[at], rows, totals = len(rows), append(rows, tally.Tally{Point: at.point, Series: at.series}), append(totals, sums{})
		}
		rows[rowOf[at]].Count += t.Count
		total := &totals[rowOf[at]]
		total.accepted += weight * t.Sum
		total.weight += weight * float64(t.Count)
		total.squares += weight * weight * float64(t.Count)
	}
	intervals := collect(totals, func(s sums) interval { return wilson(s.accepted/s.weight, s.weight*s.weight/s.squares) })
	return r.table(rows).Drop(axis).With(intervalColumns("ratio", intervals)...), nil
}

func (r Result) talliesOf(ratio bool) []tally.Tally {
	return slices.DeleteFunc(slices.Clone(r.tallies), func(t tally.Tally) bool { return t.Ratio != ratio })
}

// table returns the columns that every summary starts with.
func (r Result) table(tallies []tally.Tally) *frame.Frame {
	return frame.New(append(r.grid.columns(collect(tallies, func(t tally.Tally) int { return t.Point })),
		frame.Strings(cmp.Or(r.seriesColumn, "series"), collect(tallies, func(t tally.Tally) string { return t.Series })),
		frame.Ints("samples", collect(tallies, func(t tally.Tally) int { return t.Count })),
	)...)
}

type interval struct{ estimate, low, high float64 }

func intervalColumns(name string, intervals []interval) []frame.Column {
	return []frame.Column{
		frame.Floats(name, collect(intervals, func(i interval) float64 { return i.estimate })),
		frame.Floats("low", collect(intervals, func(i interval) float64 { return i.low })),
		frame.Floats("high", collect(intervals, func(i interval) float64 { return i.high })),
	}
}

func wilson(ratio, n float64) interval {
	const z = 1.959963984540054
	// This form of the lower end is exactly 0 at a ratio of 0.
	lower := func(p float64) float64 {
		return 2 * n * p * p / (2*n*p + z*z + z*math.Sqrt(z*z+4*n*p*(1-p)))
	}
	return interval{ratio, lower(ratio), 1 - lower(1-ratio)}
}

func deviation(t tally.Tally) float64 { return math.Sqrt(t.Spread / float64(t.Count-1)) }

func student(t tally.Tally) interval {
	if t.Count < 2 {
		return interval{t.Mean(), math.NaN(), math.NaN()}
	}
	// Beyond a million degrees of freedom the quantile has settled to five digits.
	freedom := float64(min(t.Count-1, 1_000_000))
	quantile := math.Sqrt(freedom * (1/mathext.InvRegIncBeta(freedom/2, 0.5, 0.05) - 1))
	margin := quantile * deviation(t) / math.Sqrt(float64(t.Count))
	return interval{t.Mean(), t.Mean() - margin, t.Mean() + margin}
}
