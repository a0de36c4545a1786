package frame

import (
	"fmt"
	"math"
)

// Row is one row of a frame, as [Frame.Filter], [Frame.Derive] and [Frame.Label]
// hand it to a function. Asking it for a column that does not exist, or for the
// wrong type, gives a zero value and fails the operation.
type Row struct {
	frame *Frame
	row   int
	err   *error
}

// Float returns a number, or NaN if it is missing. False and true are 0 and 1.
func (r Row) Float(name string) float64 {
	column := r.column(name)
	if column == nil {
		return 0
	}
	if column.kind == stringKind && !column.isMissing(r.row) {
		r.reject(column, "a number")
		return 0
	}
	return column.float(r.row)
}

// Int returns a whole number, which must not be missing.
func (r Row) Int(name string) int {
	column := r.column(name)
	if column == nil {
		return 0
	}
	if column.kind == intKind && !column.isMissing(r.row) {
		return column.ints[r.row]
	}
	if x := column.float(r.row); column.kind == floatKind && isWhole(x) && math.Abs(x) <= math.MaxInt {
		return int(x)
	}
	r.reject(column, "a whole number")
	return 0
}

// Bool returns a truth value, which must not be missing.
func (r Row) Bool(name string) bool {
	column := r.column(name)
	if column == nil {
		return false
	}
	if column.kind != boolKind || column.isMissing(r.row) {
		r.reject(column, "true or false")
		return false
	}
	return column.bools[r.row]
}

// String returns any value as text with every digit, or "" if it is missing.
func (r Row) String(name string) string {
	if column := r.column(name); column != nil {
		return column.text(r.row)
	}
	return ""
}

// IsMissing reports whether the row has no value in that column.
func (r Row) IsMissing(name string) bool {
	column := r.column(name)
	return column != nil && column.isMissing(r.row)
}

func (r Row) column(name string) *Column {
	column, err := r.frame.column(name)
	if err != nil {
		r.fail(err)
	}
	return column
}

func (r Row) reject(column *Column, want string) {
	if column.isMissing(r.row) {
		r.fail(fmt.Errorf("frame: row %d has no value in column %q; leave out such rows first, with Filter and IsMissing", r.row+1, column.name))
		return
	}
	r.fail(fmt.Errorf("frame: row %d has the %s %q in column %q, which is not %s", r.row+1, column.kind, column.text(r.row), column.name, want))
}

func (r Row) fail(err error) {
	if r.err != nil && *r.err == nil {
		*r.err = err
	}
}

// eachRow applies value to every row, and stops at the first that it misreads.
func eachRow[T any](f *Frame, value func(Row) T) ([]T, error) {
	err := f.Err()
	values := make([]T, f.Len())
	for row := 0; row < len(values) && err == nil; row++ {
		values[row] = value(Row{frame: f, row: row, err: &err})
	}
	if err != nil {
		return nil, err
	}
	return values, nil
}

// isWhole reports whether x is a whole number with no digit lost to rounding.
func isWhole(x float64) bool { return x == math.Trunc(x) && math.Abs(x) <= 1<<53 }
