package chart

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
)

// A table reads the columns of a chart and keeps the first failure, after which
// it returns columns of zeros.
type table struct {
	*frame.Frame
	err error
}

func readTable(source frame.Source) (*table, error) {
	f, err := frame.From(source)
	if err != nil {
		return nil, err
	}
	if f.Len() == 0 {
		return nil, errors.New("the frame has no rows, so there is nothing to draw; check the filters that made it")
	}
	return &table{Frame: f}, nil
}

func (t *table) fail(err error) { t.err = cmp.Or(t.err, err) }

func (t *table) has(column string) bool { return slices.Contains(t.Names(), column) }

// numbers returns a column with NaN where a value is missing or infinite.
func (t *table) numbers(column string) []float64 {
	values, err := t.Floats(column)
	if err != nil {
		t.fail(err)
		return make([]float64, t.Len())
	}
	const smallest, largest = 1e-300, 1e300 // so that differences and quotients stay finite
	for i, value := range values {
		if math.Abs(value) > largest {
			values[i] = math.NaN()
		} else if math.Abs(value) < smallest {
			values[i] = 0
		}
	}
	return values
}

// numericColumns returns the columns of numbers other than the given ones.
func (t *table) numericColumns(except ...string) []string {
	return slices.DeleteFunc(t.Names(), func(column string) bool {
		return slices.Contains(except, column) || !t.isNumeric(column)
	})
}

func (t *table) isNumeric(column string) bool {
	_, notNumbers := t.Floats(column)
	_, notTruths := t.Bools(column)
	return notNumbers == nil && notTruths != nil
}

// levels are the different values of a column.
type levels struct {
	names []string
	// of has the index in names for each row.
	of []int
}

// levels lists text in order of appearance and numbers in ascending order.
// With no column named, all rows have one level.
func (t *table) levels(column string) levels {
	one := levels{names: []string{""}, of: make([]int, t.Len())}
	if column == "" {
		return one
	}
	cells, err := t.Strings(column)
	if err != nil {
		t.fail(err)
		return one
	}
	ordered := cells
	if t.isNumeric(column) {
		ordered, _ = t.Select(column).Sort(column).Strings(column)
	}
	found := levels{of: one.of}
	index := map[string]int{}
	for _, cell := range ordered {
		if _, seen := index[cell]; !seen {
			index[cell] = len(found.names)
			found.names = append(found.names, cell)
		}
	}
	for row, cell := range cells {
		found.of[row] = index[cell]
	}
	if t.isNumeric(column) {
		found.names = rounded(found.names)
	}
	if i := slices.Index(found.names, ""); i >= 0 {
		found.names[i] = "(none)"
	}
	return found
}

// rounded writes ascending numbers with few digits, but enough to tell them apart.
func rounded(numbers []string) []string {
	for digits := 3; digits < 17; digits++ {
		short := slices.Clone(numbers)
		for i, number := range numbers {
			if x, err := strconv.ParseFloat(number, 64); err == nil {
				short[i] = brief(x, digits)
			}
		}
		if len(slices.Compact(slices.Clone(short))) == len(numbers) {
			return short
		}
	}
	return numbers
}

// brief writes x with that many significant digits, but all of its whole part.
func brief(x float64, digits int) string {
	if size := math.Abs(x); size >= 1 && size < 1e8 {
		digits = max(digits, int(math.Log10(size))+1)
	}
	return figure.Number(x, digits)
}

// groups is levels for a column that names series or panels, where a bare
// number or truth value would not explain itself.
func (t *table) groups(column, what string, most int) levels {
	found := t.levels(column)
	if len(found.names) > most {
		t.fail(fmt.Errorf("column %q has %d different values, and at most %d %s can be told apart; filter or group the frame first", column, len(found.names), most, what))
	}
	if _, err := t.Floats(column); err == nil && column != "" {
		for i, name := range found.names {
			found.names[i] = quantity(column) + " = " + name
		}
	}
	return found
}

const (
	mostSeries = 28
	mostPanels = 12
)

// A series is the values of one curve or one colour of bars, with NaN in the rows of others.
type series struct {
	name   string
	values []float64
}

// series splits one column of values by the levels of another, or makes a series
// of each column.
func (t *table) series(columns []string, by string) []series {
	groups := t.groups(by, "series", mostSeries/len(columns))
	if t.err != nil {
		return nil
	}
	var all []series
	for _, column := range columns {
		for level, name := range groups.names {
			s := series{name: name, values: t.numbers(column)}
			if len(columns) > 1 && name != "" {
				s.name = quantity(column) + ", " + name
			} else if len(columns) > 1 {
				s.name = quantity(column)
			}
			for row := range s.values {
				if groups.of[row] != level {
					s.values[row] = math.NaN()
				}
			}
			all = append(all, s)
		}
	}
	return all
}

// valueColumns returns the named column, or else every column of numbers that has no other use.
func (t *table) valueColumns(named, option string, used ...string) ([]string, error) {
	if named != "" {
		return []string{named}, nil
	}
	columns := t.numericColumns(used...)
	if len(columns) == 0 || len(columns) > mostSeries {
		return nil, fmt.Errorf("cannot tell which of the columns %q to draw; name one in the option %s", t.Names(), option)
	}
	return columns, nil
}

// requireUnique fails if two rows agree in all the named columns, since a chart
// would draw one over the other.
func (t *table) requireUnique(columns ...string) {
	columns = slices.DeleteFunc(columns, func(column string) bool { return column == "" })
	places := make([]string, t.Len())
	for _, column := range columns {
		cells, err := t.Strings(column)
		t.fail(err)
		for row, cell := range cells {
			places[row] += fmt.Sprintf(", %s %q", column, cell)
		}
	}
	first := map[string]int{}
	for row, place := range places {
		if earlier, seen := first[place]; seen && t.err == nil {
			t.fail(fmt.Errorf("rows %d and %d both have %s; filter the frame, aggregate it, or name the column that tells them apart in the options (the columns are %q)", earlier+1, row+1, place[2:], t.Names()))
			return
		}
		first[place] = row
	}
}

// present returns the values that are not missing.
func present(columns ...[]float64) []float64 {
	return slices.DeleteFunc(slices.Concat(columns...), math.IsNaN)
}

func errNoValues(columns ...string) error {
	return fmt.Errorf("no row has finite numbers in the columns %q, so there is nothing to draw", columns)
}

// firstColumn returns the first column that has no other use, or the very first.
func (t *table) firstColumn(used ...string) string {
	names := t.Names()
	return names[max(0, slices.IndexFunc(names, func(name string) bool { return !slices.Contains(used, name) }))]
}
