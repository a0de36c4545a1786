package frame

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
)

// Source is a table: a *Frame, or a DataFrame of github.com/go-gota/gota, which
// has these methods already.
type Source interface {
	// Names returns the names of the columns, in order.
	Names() []string
	// Maps returns each row as a map from column name to value. A value is a
	// float64, an int, a string, a bool, or nil if it is missing.
	Maps() []map[string]any
}

// Maps returns each row as a map from column name to value, which makes a frame
// a [Source].
func (f *Frame) Maps() []map[string]any {
	return collect(f.Len(), func(row int) map[string]any {
		values := make(map[string]any, len(f.columns))
		for i := range f.columns {
			values[f.columns[i].name] = f.columns[i].value(row)
		}
		return values
	})
}

// From returns source as a frame, with every digit, type and the order of its
// columns. A frame or a Gota DataFrame that has failed gives its error.
func From(source Source) (*Frame, error) {
	f, isFrame := source.(*Frame)
	if !isFrame {
		f = fromForeign(source)
	}
	return f, f.Err()
}

func fromForeign(source Source) *Frame {
	if value := reflect.ValueOf(source); !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil() {
		return failed(errors.New("frame: the table is nil; check the error that came with it"))
	}
	if err := gotaError(source); err != nil {
		return failed(fmt.Errorf("frame: the DataFrame has failed: %w", err))
	}
	names, rows := source.Names(), source.Maps()
	kinds := gotaKinds(source, len(names))
	return fromValues(names, func(i int) ([]any, kind) {
		return collect(len(rows), func(row int) any { return rows[row][names[i]] }), kinds[i]
	})
}

// fromValues builds a frame from each column's values, and the kind to give a
// column in which all of them are missing.
func fromValues(names []string, values func(column int) ([]any, kind)) *Frame {
	columns := make([]Column, len(names))
	for i, name := range names {
		cells, fallback := values(i)
		var err error
		if columns[i], err = columnOf(name, cells, fallback); err != nil {
			return failed(err)
		}
	}
	return New(columns...)
}

func columnOf(name string, values []any, fallback kind) (Column, error) {
	column := Column{name: name}
	for row, value := range values {
		if value == nil {
			continue
		}
		var found kind
		values[row], found = plain(reflect.ValueOf(value))
		switch {
		case found == "":
			return Column{}, fmt.Errorf("frame: column %q holds a %T; give numbers, text or truth values", name, value)
		case column.kind == "" || column.kind == found:
			column.kind = found
		case column.isNumeric() && (found == floatKind || found == intKind):
			column.kind = floatKind
		default:
			return Column{}, fmt.Errorf("frame: column %q has the %s %v in row %d, below values of type %s; give a column one type", name, found, value, row+1, column.kind)
		}
	}
	if column.kind == "" {
		column.kind = fallback
	}
	column.fill(values)
	return column, nil
}

func (c *Column) fill(values []any) {
	switch c.kind {
	case floatKind:
		c.floats = collect(len(values), func(row int) float64 {
			switch value := values[row].(type) {
			case float64:
				return value
			case int:
				return float64(value)
			}
			return math.NaN()
		})
		return
	case intKind:
		c.ints = unbox[int](values)
	case boolKind:
		c.bools = unbox[bool](values)
	default:
		c.strings = unbox[string](values)
	}
	if slices.Contains(values, nil) {
		c.missing = collect(len(values), func(row int) bool { return values[row] == nil })
	}
}

func unbox[T any](values []any) []T {
	return collect(len(values), func(row int) T {
		value, _ := values[row].(T)
		return value
	})
}
