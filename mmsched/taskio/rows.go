package taskio

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// withHeader returns the table under its own header or that of [Columns].
func (r *reader) withHeader(table grid.Table) (grid.Table, bool) {
	switch {
	case len(r.header) > 0:
		own := table.Header
		if !table.Matched && own.Numbers() > 0 { // a first task with a fault, not a header
			table.Rows, own = slices.Concat([]grid.Row{own}, table.Rows), grid.Row{}
		}
		table.Header.Cells = make([]grid.Cell, len(r.header))
		for i, field := range r.header {
			if given, unit := heading.Parse(field), heading.Parse(own.Cell(i).Text).Unit; given.Field.IsTime() && !given.Unit.IsSet() && unit.IsSet() {
				field += inBrackets(unit.String())
			}
			table.Header.Cells[i].Text = field
		}
	case len(table.Header.Cells) == 0 && len(table.Rows) > 0:
		r.failf(place{line: table.Rows[0].Line}, "the table has no header, and bare columns come in many orders (C D T, T D C); add a header, or name them in order with %s, as in --columns task,wcet,period", useColumns)
		return table, false
	case len(table.Header.Cells) == 0:
		r.failf(place{}, "found no table; it needs a header with wcet and period, and a row for each task")
		return table, false
	}
	return table, true
}

// dataRows drops comments and repeats of the header, and reports rows whose cells
// may be in the wrong columns. A comment for which isData holds gets a warning.
func (r *reader) dataRows(table grid.Table, isData func(grid.Row) bool) []grid.Row {
	header := table.Header.Texts()
	rows := make([]grid.Row, 0, len(table.Rows))
	for _, row := range table.Rows {
		at := place{line: row.Line}
		switch {
		case row.IsComment() && (!numbered.MatchString(row.Cells[0].Text) || !isData(row)):
			if row.Fault == "" && isData(row.Uncommented()) {
				r.warnf(at, "skipped as a comment, although it looks like data; if %s is a name, put it in quotes", quote(row.Cells[0].Text))
			}
		case row.Fault != "":
			r.failf(at, "%s", row.Fault)
		case row.Cell(0).Text == header[0] && slices.Equal(row.Texts(), header):
			r.warnf(at, "the header is repeated; the rows above and below it are read as one table")
		case r.fits(row, table):
			rows = append(rows, row)
		}
	}
	return rows
}

// numbered is a name or an index such as #3, and no comment.
var numbered = regexp.MustCompile(`^#\d+$`)

func (r *reader) fits(row grid.Row, table grid.Table) bool {
	width := len(table.Header.Cells)
	if table.Separator == 0 { // a sheet's cells cannot slip
		return true
	}
	for i := width; i < len(row.Cells) && !strings.HasPrefix(row.Cells[i].Text, "#"); i++ {
		if extra := row.Cells[i].Text; extra != "" {
			r.failf(place{row.Line, r.columnName(i, "")}, "%s lies beyond the %d columns of the header; put quotes around a value that holds the separator %q", quote(extra), width, table.Separator)
			return false
		}
	}
	if last := len(row.Cells); last < width && last > 1 && table.Header.Cells[last].Text != "" {
		r.warnf(place{line: row.Line}, "the row has only %d of %d cells, and the last are taken to be the empty ones; check that none is missing before them", last, width)
	}
	return true
}

func looksLikeTask(row grid.Row, columns []*column) bool {
	hasWCET, hasPeriod := false, false
	for _, c := range columns {
		if (c.Field == heading.WCET || c.Field == heading.Period) && quantity.IsQuantity(row.Cell(c.index).Text) {
			hasWCET, hasPeriod = hasWCET || c.Field == heading.WCET, hasPeriod || c.Field == heading.Period
		}
	}
	return hasWCET && hasPeriod
}

// withoutTotal drops a last row that says "total", if each of the required columns
// is empty there or has the sum of the rows above.
func (r *reader) withoutTotal(rows []grid.Row, required []*column) []grid.Row {
	if len(rows) < 2 {
		return rows
	}
	above, last := rows[:len(rows)-1], rows[len(rows)-1]
	if !saysTotal(last) {
		return rows
	}
	for _, c := range required {
		if !isAbsent(last.Cell(c.index).Text) && !isSum(c, above, last) {
			r.warnf(place{last.Line, c.name}, "%s is not the sum of the rows above, so this row is read like them; remove it if it is a total", quote(last.Cell(c.index).Text))
			return rows
		}
	}
	r.warnf(place{line: last.Line}, "skipped as a row of totals")
	return above
}

func saysTotal(row grid.Row) bool {
	return slices.ContainsFunc(row.Texts(), func(text string) bool {
		return slices.Contains([]string{"total", "totals", "sum", "grandtotal"}, heading.Key(text))
	})
}

func isSum(c *column, above []grid.Row, last grid.Row) bool {
	return slices.ContainsFunc([]quantity.Mark{quantity.Point, quantity.Comma}, func(mark quantity.Mark) bool {
		amount := func(row grid.Row) float64 {
			digits, _ := quantity.Split(row.Cell(c.index).Text)
			number, _ := quantity.Parse(digits, mark)
			return number.Float()
		}
		sum := 0.0
		for _, row := range above {
			sum += amount(row)
		}
		return math.Abs(sum-amount(last)) <= 1e-6*sum
	})
}

// isAbsent recognises the ways to write that an optional value is not given.
func isAbsent(text string) bool {
	if len(text) > len("-1.000000") {
		return false
	}
	switch strings.ToLower(text) {
	case "", "-", "--", "–", "—", "−", "n/a", "n.a.", "na", "nan", "null", "none", "nil", "<nil>":
		return true
	}
	return isMinusOne(text)
}

func isMinusOne(text string) bool {
	rest, found := strings.CutPrefix(strings.Replace(text, "−", "-", 1), "-1")
	return found && (rest == "" || (rest[0] == '.' || rest[0] == ',') && strings.Trim(rest[1:], "0") == "")
}
