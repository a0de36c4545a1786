package taskio

import (
	"slices"
	"strconv"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
)

// settleRivals leaves one column for each field, or reports that it cannot. The
// period may keep several, if in each row they agree or only one is filled.
func (r *reader) settleRivals(columns []*column, table grid.Table) {
	rivals := map[string][]*column{}
	for _, c := range columns {
		if c.Field == heading.Task && c.Form == heading.Identifier && isIndex(c, table.Rows) {
			c.ignore("an index")
		}
		if c.Field != "" {
			rivals[string(c.Field)+c.From] = append(rivals[string(c.Field)+c.From], c)
		}
	}
	for _, c := range columns {
		if group := rivals[string(c.Field)+c.From]; len(group) > 1 {
			delete(rivals, string(c.Field)+c.From)
			r.settle(group, table)
		}
	}
}

func (r *reader) settle(rivals []*column, table grid.Table) {
	field := rivals[0].Field
	giveWay := func(why string, isWeak func(*column) bool) {
		if weak := where(rivals, isWeak); len(weak) < len(rivals) {
			for _, c := range weak {
				c.ignore(why)
			}
			rivals = withField(rivals, field)
		}
	}
	giveWay(noteEmpty, func(c *column) bool { return all(c, table.Rows, isAbsent) })
	if field == heading.Task {
		giveWay("an identifier beside the name", func(c *column) bool { return c.Form == heading.Identifier })
		giveWay("an index", func(c *column) bool { return isIndex(c, table.Rows) })
	}
	first := rivals[0]
	for _, other := range rivals[1:] {
		if !agree(first, other, table.Rows) {
			r.failf(place{line: table.Header.Line}, "%s and %s could each be the %s; choose one, as in %s", first.name, other.name, field, useColumn(field, choiceOf(first, other)))
			other.ignore("a rival")
		} else if field != heading.Period {
			other.ignore("the same as column " + strconv.Itoa(first.index+1))
		}
	}
}

func choiceOf(chosen, other *column) string {
	if chosen.text == other.text {
		return strconv.Itoa(chosen.index + 1)
	}
	return chosen.text
}

func agree(a, b *column, rows []grid.Row) bool {
	if a.Unit != b.Unit || (a.Form == heading.Rate) != (b.Form == heading.Rate) {
		return false
	}
	return !slices.ContainsFunc(rows, func(row grid.Row) bool {
		x, y := row.Cell(a.index).Text, row.Cell(b.index).Text
		return x != y && (a.Field != heading.Period || !isAbsent(x) && !isAbsent(y))
	})
}

func all(c *column, rows []grid.Row, is func(text string) bool) bool {
	return !slices.ContainsFunc(rows, func(row grid.Row) bool { return !is(row.Cell(c.index).Text) })
}

// isIndex reports whether the column numbers the rows, from 0 or 1.
func isIndex(c *column, rows []grid.Row) bool {
	next := 1
	if len(rows) > 0 && rows[0].Cell(c.index).Text == "0" {
		next = 0
	}
	return all(c, rows, func(text string) bool { next++; return text == strconv.Itoa(next-1) })
}
