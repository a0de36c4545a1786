package frame

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

// kind is the type of a column, spelt as Gota spells it.
type kind string

const (
	floatKind  kind = "float"
	intKind    kind = "int"
	stringKind kind = "string"
	boolKind   kind = "bool"
)

// Column is a name and values of one type.
type Column struct {
	name string
	kind kind
	// Only the slice of the column's kind is in use.
	floats  []float64
	ints    []int
	strings []string
	bools   []bool
	// missing is nil when no value is missing. Floats use NaN instead.
	missing []bool
}

// Floats returns a column with a copy of values, where NaN is a missing value.
func Floats(name string, values []float64) Column {
	return Column{name: name, kind: floatKind, floats: slices.Clone(values)}
}

// Ints returns a column with a copy of values.
func Ints(name string, values []int) Column {
	return Column{name: name, kind: intKind, ints: slices.Clone(values)}
}

// Strings returns a column with a copy of values.
func Strings(name string, values []string) Column {
	return Column{name: name, kind: stringKind, strings: slices.Clone(values)}
}

// Bools returns a column with a copy of values.
func Bools(name string, values []bool) Column {
	return Column{name: name, kind: boolKind, bools: slices.Clone(values)}
}

func (c *Column) len() int { return len(c.floats) + len(c.ints) + len(c.strings) + len(c.bools) }

func (c *Column) isNumeric() bool { return c.kind == floatKind || c.kind == intKind }

func (c *Column) isMissing(row int) bool {
	if c.kind == floatKind {
		return math.IsNaN(c.floats[row])
	}
	return c.missing != nil && c.missing[row]
}

// float reads a truth value as 0 or 1, so that its mean is a share.
func (c *Column) float(row int) float64 {
	switch {
	case c.isMissing(row) || c.kind == stringKind:
		return math.NaN()
	case c.kind == floatKind:
		return c.floats[row]
	case c.kind == intKind:
		return float64(c.ints[row])
	case c.bools[row]:
		return 1
	}
	return 0
}

// text keeps every digit.
func (c *Column) text(row int) string {
	switch {
	case c.isMissing(row):
		return ""
	case c.kind == floatKind:
		return readable.Rounded(c.floats[row], readable.AllDigits)
	case c.kind == intKind:
		return strconv.Itoa(c.ints[row])
	case c.kind == boolKind:
		return strconv.FormatBool(c.bools[row])
	}
	return c.strings[row]
}

func (c *Column) value(row int) any {
	switch {
	case c.isMissing(row):
		return nil
	case c.kind == floatKind:
		return c.floats[row]
	case c.kind == intKind:
		return c.ints[row]
	case c.kind == boolKind:
		return c.bools[row]
	}
	return c.strings[row]
}

// compare orders two rows whose values are present.
func (c *Column) compare(a, b int) int {
	switch c.kind {
	case intKind:
		return cmp.Compare(c.ints[a], c.ints[b])
	case stringKind:
		return cmp.Compare(c.strings[a], c.strings[b])
	}
	return cmp.Compare(c.float(a), c.float(b))
}

func (c *Column) take(rows []int) Column {
	return Column{
		name: c.name, kind: c.kind,
		floats: pick(c.floats, rows), ints: pick(c.ints, rows), strings: pick(c.strings, rows),
		bools: pick(c.bools, rows), missing: pick(c.missing, rows),
	}
}

func pick[T any](values []T, rows []int) []T {
	if len(values) == 0 {
		return nil
	}
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = values[row]
	}
	return picked
}

// collect calls value for each of count rows.
func collect[T any](count int, value func(row int) T) []T {
	values := make([]T, count)
	for row := range values {
		values[row] = value(row)
	}
	return values
}
