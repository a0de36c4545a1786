package frame

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

const (
	defaultMaxRows = 40
	// gap stands for the rows that a shortened table leaves out.
	gap = -1
)

// display says how a frame prints. Zero means the default.
type display struct{ digits, maxRows int }

// Digits sets how many significant digits of a number are printed, 6 by default.
// With 17, all are. Digits before the decimal point are always printed, and the
// values themselves and CSV are not affected.
func (f *Frame) Digits(digits int) *Frame {
	if digits < 1 {
		return failed(fmt.Errorf("frame: %d digits; give 1 or more", digits))
	}
	return f.displayed(func(d *display) { d.digits = digits })
}

// MaxRows sets how many rows [Frame.HTML] and [Frame.Preview] print, 40 by default.
func (f *Frame) MaxRows(rows int) *Frame {
	if rows < 1 {
		return failed(fmt.Errorf("frame: at most %d rows; give 1 or more", rows))
	}
	return f.displayed(func(d *display) { d.maxRows = rows })
}

func (f *Frame) displayed(change func(*display)) *Frame {
	if err := f.Err(); err != nil {
		return failed(err)
	}
	next := *f
	change(&next.display)
	return &next
}

// previewRows returns all rows, or else the first and last few around a gap.
func (f *Frame) previewRows() (rows []int, note string) {
	count := cmp.Or(f.display.maxRows, defaultMaxRows)
	if f.Len() <= count {
		return firstRows(f.Len()), ""
	}
	if f.display.maxRows == 0 {
		count = 15 // a table that must be cut anyway need not fill the screen
	}
	last := count / 3
	rows = append(firstRows(count-last), gap)
	for row := f.Len() - last; row < f.Len(); row++ {
		rows = append(rows, row)
	}
	return rows, fmt.Sprintf("%d of %d rows", count, f.Len())
}

func (f *Frame) cell(column *Column, row int) string {
	switch {
	case row == gap:
		return "…"
	case column.kind == floatKind && !column.isMissing(row):
		return readable.Rounded(column.floats[row], cmp.Or(f.display.digits, readable.Digits))
	}
	return printable(column.text(row))
}

// printable spells out control characters, which would break a row or drive a terminal.
func printable(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	quoted := strconv.QuoteToGraphic(text)
	return quoted[1 : len(quoted)-1]
}
