package frame

import (
	"math"
	"slices"
	"strconv"
)

// Groups is a frame whose rows are split by the values of some columns.
type Groups struct {
	frame *Frame
	keys  []string
}

// GroupBy puts rows together that agree in the named columns. With no names,
// all rows form one group.
func (f *Frame) GroupBy(names ...string) Groups {
	return Groups{frame: f, keys: slices.Clone(names)}
}

// Aggregate returns one row for each group, in order of first appearance: its
// keys, and then the statistics.
func (g Groups) Aggregate(statistics ...Statistic) *Frame {
	keys, err := g.frame.columnsNamed(g.keys)
	if err != nil {
		return failed(err)
	}
	groups := groupRows(keys, g.frame.Len())
	var columns []Column
	for _, key := range keys {
		columns = append(columns, key.take(collect(len(groups), func(i int) int { return groups[i][0] })))
	}
	for _, statistic := range statistics {
		column, err := statistic.over(g.frame, groups)
		if err != nil {
			return failed(err)
		}
		columns = append(columns, column)
	}
	return g.frame.derived(columns)
}

func groupRows(keys []Column, count int) [][]int {
	if len(keys) == 0 {
		return [][]int{firstRows(count)}
	}
	var groups [][]int
	var key []byte
	groupOf := map[string]int{}
	for row := range count {
		key = key[:0]
		for i := range keys {
			if !keys[i].isMissing(row) {
				key = strconv.AppendQuote(key, keys[i].text(row))
			}
			key = append(key, ',')
		}
		group, known := groupOf[string(key)]
		if !known {
			group, groups = len(groups), append(groups, nil)
			groupOf[string(key)] = group
		}
		groups[group] = append(groups[group], row)
	}
	return groups
}

// Describe returns one row for each column of numbers: column, count (of the
// values present), mean, std_dev, min, q1, median, q3 and max.
func (f *Frame) Describe() *Frame {
	if err := f.Err(); err != nil {
		return failed(err)
	}
	type description struct {
		Column                                 string
		Count                                  int
		Mean, StdDev, Min, Q1, Median, Q3, Max float64
	}
	var rows []description
	for _, column := range f.columns {
		if !column.isNumeric() {
			continue
		}
		values := slices.DeleteFunc(collect(f.Len(), column.float), math.IsNaN)
		slices.Sort(values)
		rows = append(rows, description{
			Column: column.name, Count: len(values), Mean: mean(values), StdDev: stdDev(values),
			Min: quantile(values, 0), Q1: quantile(values, 0.25), Median: quantile(values, 0.5),
			Q3: quantile(values, 0.75), Max: quantile(values, 1),
		})
	}
	return f.derived(FromStructs(rows).columns)
}
