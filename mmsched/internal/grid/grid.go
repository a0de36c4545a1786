// Package grid finds the table in a text file or a spreadsheet: its encoding,
// separator, header and rows. It does not know what the columns mean.
package grid

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// Limits on one table.
const (
	MaxColumns = 2048
	MaxRows    = 1_100_000
	MaxCells   = 16_000_000
)

// Cell is one value, trimmed.
type Cell struct {
	Text string
	// Quoted is set for text that was marked as text, and so is no comment.
	Quoted bool
	// Stored is set for a number that a program kept as a number: it has a decimal
	// point whatever the rest of the table has.
	Stored bool
}

// Row is a row that is not empty.
type Row struct {
	// Line counts from 1.
	Line  int
	Cells []Cell
	// Fault says why the cells cannot be trusted to be in their columns.
	Fault string
}

// Table is a header with the rows above and below it.
type Table struct {
	// Format describes the file, as in "text separated by semicolons".
	Format string
	// Separator is 0 for a spreadsheet, and ' ' for aligned text.
	Separator rune
	// Header has no cells if the table has none.
	Header      Row
	Above, Rows []Row
	// Matched is set if the header was recognised, and not just the first full row.
	Matched bool
}

// Matcher scores a row as the header that is sought: 0 if it is not, and more
// the more of it is recognised.
type Matcher func(headings []string) int

// Texts returns the text of each cell.
func (r Row) Texts() []string {
	texts := make([]string, len(r.Cells))
	for i, cell := range r.Cells {
		texts[i] = cell.Text
	}
	return texts
}

// Cell returns the cell in a column, which is empty beyond the row's end.
func (r Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// IsComment reports whether the row starts with #, // or %.
func (r Row) IsComment() bool {
	first := r.Cell(0)
	return commentMarker(first.Text) != "" && (!first.Quoted || r.count(isFilled) == 1)
}

// Uncommented returns the row without the mark that makes it a comment.
func (r Row) Uncommented() Row {
	if r.IsComment() {
		r.Cells = slices.Clone(r.Cells)
		r.Cells[0].Text = strings.TrimLeft(r.Cells[0].Text, "#/% ")
	}
	return r
}

func commentMarker(text string) string {
	for _, marker := range []string{"#", "//", "%"} {
		if strings.HasPrefix(text, marker) {
			return marker
		}
	}
	return ""
}

// Numbers counts the cells that hold a number.
func (r Row) Numbers() int { return r.count(quantity.IsQuantity) }

func (r Row) count(is func(string) bool) int {
	count := 0
	for _, cell := range r.Cells {
		if is(cell.Text) {
			count++
		}
	}
	return count
}

func isFilled(text string) bool { return text != "" }

// isBlank is true of an empty row, and of one that is only drawn: ---+---.
func (r Row) isBlank() bool {
	return !slices.ContainsFunc(r.Cells, func(cell Cell) bool { return strings.Trim(cell.Text, "-=_+:| ─┼`") != "" })
}

// Clean removes the spaces and invisible marks around text, and composes its
// accents, so that names which look the same are the same. A number typed in
// full-width digits gets plain ones.
func Clean(text string) string {
	if strings.HasPrefix(text, "\xef") && strings.Trim(text, "０１２３４５６７８９．，－ ") == "" {
		text = norm.NFKC.String(text)
	}
	return norm.NFC.String(strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
	}))
}

// Collector gathers rows, and refuses a table that is past the limits.
type Collector struct {
	rows  []Row
	cells int
}

// Add keeps row unless it is blank.
func (c *Collector) Add(row Row) error {
	if len(row.Cells) > MaxColumns {
		return errTooWide(row.Line)
	}
	if row.isBlank() {
		return nil
	}
	c.rows, c.cells = append(c.rows, row), c.cells+len(row.Cells)
	if len(c.rows) > MaxRows || c.cells > MaxCells {
		return fmt.Errorf("the table is past the limit of %d rows or %d cells; split it", MaxRows, MaxCells)
	}
	return nil
}

// Take returns the rows added since the last call. The limit on cells runs on.
func (c *Collector) Take() []Row {
	rows := c.rows
	c.rows = nil
	return rows
}

func errTooWide(line int) error {
	return fmt.Errorf("line %d is past the limit of %d columns; give one row for each task", line, MaxColumns)
}
