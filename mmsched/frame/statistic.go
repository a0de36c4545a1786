package frame

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

// Statistic reduces a group of rows to one number, for [Groups.Aggregate]. It
// skips missing values, and reads false and true as 0 and 1. Its column is named
// like "mean_wcet" unless [Statistic.As] says otherwise.
type Statistic struct {
	name   string
	inputs []string
	// reduce gets one slice for each input, without the rows that lack a value.
	// It is nil for Count.
	reduce func(inputs [][]float64) float64
	err    error
}

// As names the statistic's column.
func (s Statistic) As(name string) Statistic {
	s.name = name
	return s
}

// Count is the number of rows, in a column named "count".
func Count() Statistic { return Statistic{name: "count"} }

// Sum adds up a column.
func Sum(column string) Statistic { return statisticOf("sum", column, sum) }

// Mean is the average of a column; of truth values, the share that are true.
func Mean(column string) Statistic { return statisticOf("mean", column, mean) }

// StdDev is the sample standard deviation of a column.
func StdDev(column string) Statistic { return statisticOf("std_dev", column, stdDev) }

// Min is the least value of a column.
func Min(column string) Statistic { return Quantile(column, 0).As("min_" + column) }

// Max is the greatest value of a column.
func Max(column string) Statistic { return Quantile(column, 1).As("max_" + column) }

// Median is the middle value of a column.
func Median(column string) Statistic { return Quantile(column, 0.5).As("median_" + column) }

// Quantile is the value that a share p, from 0 to 1, of a column lies below,
// interpolated as R and NumPy do by default. Its column is named like "p95_wcet".
func Quantile(column string, p float64) Statistic {
	if !(p >= 0 && p <= 1) {
		return Statistic{err: fmt.Errorf("frame: quantile %v of %q; give a share from 0 to 1", p, column)}
	}
	return statisticOf("p"+readable.Rounded(100*p, readable.Digits), column, func(values []float64) float64 {
		slices.Sort(values)
		return quantile(values, p)
	})
}

// WeightedMean is the mean of a column when each row counts as often as another
// column says. Its column is named as that of [Mean].
func WeightedMean(column, weight string) Statistic {
	return Statistic{name: "mean_" + column, inputs: []string{column, weight}, reduce: func(inputs [][]float64) float64 {
		values, weights := inputs[0], inputs[1]
		return sum(collect(len(values), func(i int) float64 { return values[i] * weights[i] })) / sum(weights)
	}}
}

func statisticOf(prefix, column string, reduce func([]float64) float64) Statistic {
	return Statistic{name: prefix + "_" + column, inputs: []string{column}, reduce: func(inputs [][]float64) float64 {
		return reduce(inputs[0])
	}}
}

func (s Statistic) over(f *Frame, groups [][]int) (Column, error) {
	switch {
	case s.err != nil:
		return Column{}, s.err
	case s.name == "":
		return Column{}, errors.New("frame: a statistic has no name; make it with Count, Sum, Mean or the like")
	case s.reduce == nil:
		return Ints(s.name, collect(len(groups), func(i int) int { return len(groups[i]) })), nil
	}
	columns := make([]*Column, len(s.inputs))
	for i, name := range s.inputs {
		var err error
		if columns[i], err = f.numbers(name); err != nil {
			return Column{}, err
		}
	}
	return Floats(s.name, collect(len(groups), func(group int) float64 {
		inputs := make([][]float64, len(columns))
		for _, row := range groups[group] {
			if slices.ContainsFunc(columns, func(c *Column) bool { return c.isMissing(row) }) {
				continue
			}
			for i, column := range columns {
				inputs[i] = append(inputs[i], column.float(row))
			}
		}
		return s.reduce(inputs)
	})), nil
}

// sum carries the rounding error along (Neumaier), so that ten tenths make 1.
func sum(values []float64) float64 {
	var total, lost float64
	for _, value := range values {
		next := total + value
		if math.Abs(total) >= math.Abs(value) {
			lost += (total - next) + value
		} else {
			lost += (value - next) + total
		}
		total = next
	}
	if math.IsInf(total, 0) {
		return total
	}
	return total + lost
}

func mean(values []float64) float64 { return sum(values) / float64(len(values)) }

func stdDev(values []float64) float64 {
	if len(values) < 2 {
		return math.NaN()
	}
	centre := mean(values)
	squares := collect(len(values), func(i int) float64 { return (values[i] - centre) * (values[i] - centre) })
	return math.Sqrt(sum(squares) / float64(len(values)-1))
}

func quantile(sorted []float64, p float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	whole, part := math.Modf(p * float64(len(sorted)-1))
	below := sorted[int(whole)]
	if part == 0 || math.IsInf(below, 0) {
		return below
	}
	return below + float64(part*(sorted[int(whole)+1]-below)) // the conversion forbids a fused multiply-add
}
