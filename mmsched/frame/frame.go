package frame

import (
	"errors"
	"fmt"
	"slices"
)

// Frame is a table of equally long columns with different names. The zero value
// is an empty frame.
type Frame struct {
	columns []Column
	index   map[string]int
	display display
	err     error
}

// New returns a frame of the columns, in that order.
func New(columns ...Column) *Frame {
	f := &Frame{columns: slices.Clone(columns), index: make(map[string]int, len(columns))}
	for i, column := range f.columns {
		if column.kind == "" {
			return failed(fmt.Errorf("frame: column %d is the zero Column; make it with Floats, Ints, Strings or Bools", i+1))
		}
		if _, taken := f.index[column.name]; taken {
			return failed(fmt.Errorf("frame: two columns are named %q; rename one", column.name))
		}
		if first := &f.columns[0]; column.len() != first.len() {
			return failed(fmt.Errorf("frame: column %q has %d values and %q has %d; give each the same number", first.name, first.len(), column.name, column.len()))
		}
		f.index[column.name] = i
	}
	return f
}

func failed(err error) *Frame { return &Frame{err: err} }

// derived returns a frame of other columns that prints the way f does.
func (f *Frame) derived(columns []Column) *Frame {
	next := New(columns...)
	next.display = f.display
	return next
}

// Err returns the first failure in the chain of operations that made f. A frame
// that has failed has no rows and no columns.
func (f *Frame) Err() error {
	if f == nil {
		return errors.New("frame: the frame is nil; check the error that came with it")
	}
	return f.err
}

// Len returns the number of rows.
func (f *Frame) Len() int {
	if f == nil || len(f.columns) == 0 {
		return 0
	}
	return f.columns[0].len()
}

// Names returns the names of the columns, in order.
func (f *Frame) Names() []string {
	if f == nil {
		return nil
	}
	return collect(len(f.columns), func(i int) string { return f.columns[i].name })
}

// Floats returns a copy of a column, with NaN where a value is missing. Whole
// numbers convert, and false and true are 0 and 1.
func (f *Frame) Floats(name string) ([]float64, error) {
	column, err := f.numbers(name)
	if err != nil {
		return nil, err
	}
	return collect(f.Len(), column.float), nil
}

// Strings returns any column as text with every digit, and with "" where a value
// is missing.
func (f *Frame) Strings(name string) ([]string, error) {
	column, err := f.column(name)
	if err != nil {
		return nil, err
	}
	return collect(f.Len(), column.text), nil
}

// Ints returns a copy of a column of whole numbers, none of them missing.
func (f *Frame) Ints(name string) ([]int, error) {
	return read(f, name, Row.Int)
}

// Bools returns a copy of a column of truth values, none of them missing.
func (f *Frame) Bools(name string) ([]bool, error) {
	return read(f, name, Row.Bool)
}

func read[T any](f *Frame, name string, get func(Row, string) T) ([]T, error) {
	if _, err := f.column(name); err != nil {
		return nil, err
	}
	return eachRow(f, func(row Row) T { return get(row, name) })
}

func (f *Frame) column(name string) (*Column, error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	i, ok := f.index[name]
	if !ok {
		return nil, fmt.Errorf("frame: there is no column %q; the columns are %q", name, f.Names())
	}
	return &f.columns[i], nil
}

func (f *Frame) columnsNamed(names []string) ([]Column, error) {
	columns := make([]Column, len(names))
	for i, name := range names {
		column, err := f.column(name)
		if err != nil {
			return nil, err
		}
		columns[i] = *column
	}
	return columns, f.Err()
}

// numbers returns a column that can be read as floats.
func (f *Frame) numbers(name string) (*Column, error) {
	column, err := f.column(name)
	if err != nil || column.kind != stringKind {
		return column, err
	}
	for row, text := range column.strings {
		if !column.isMissing(row) {
			return nil, fmt.Errorf("frame: column %q holds text such as %q, not numbers", name, text)
		}
	}
	return column, nil
}
