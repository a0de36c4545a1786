package taskio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
)

// column is a column of a table, or a key of a document. Its Field is empty if it
// is ignored.
type column struct {
	heading.Heading
	index int
	text  string
	// name places the column in messages.
	name string
	// note says why the column is ignored, once that is settled.
	note   string
	mapped bool
}

const (
	noteEmpty   = "empty"
	noteAsAsked = "as asked"
)

func (c *column) valueIn(row grid.Row) value {
	cell := row.Cell(c.index)
	return value{text: cell.Text, line: row.Line, column: c, stored: cell.Stored}
}

func (c *column) ignore(why string) { c.Field, c.From, c.note = "", "", why }

// matchTasks recognises a header that has both of the required fields.
func (r *reader) matchTasks(headings []string) int {
	score, hasWCET, hasPeriod := 0, false, false
	for i, text := range headings {
		if !strings.ContainsFunc(text, unicode.IsLetter) {
			continue
		}
		field := heading.Parse(text).Field
		for _, m := range r.mappings {
			if heading.Key(text) == heading.Key(m.text) || field != "" && m.text == strconv.Itoa(i+1) {
				field = m.field.Field
			}
		}
		if field != "" {
			score++
		}
		hasWCET, hasPeriod = hasWCET || field == heading.WCET, hasPeriod || field == heading.Period
	}
	if !hasWCET || !hasPeriod {
		return 0
	}
	return score
}

// columnsOf gives each heading its field, from its text and from the options.
func (r *reader) columnsOf(header grid.Row) []*column {
	columns := make([]*column, len(header.Cells))
	for i, text := range header.Texts() {
		columns[i] = &column{Heading: heading.Parse(text), index: i, text: text, name: r.columnName(i, text)}
	}
	for _, m := range r.mappings {
		r.applyMapping(m, columns, header)
	}
	for _, text := range r.ignored {
		for _, c := range findColumns(columns, text) {
			c.ignore(noteAsAsked)
		}
	}
	return columns
}

func (r *reader) applyMapping(m mapping, columns []*column, header grid.Row) {
	found := findColumns(columns, m.text)
	switch {
	case len(found) == 0:
		r.failf(place{line: header.Line}, "there is no column %s to read %s from; the columns are %s", quote(m.text), m.field.Field, quoteAll(header.Texts()))
		return
	case len(found) > 1:
		r.failf(place{line: header.Line}, "%s and %s have the same heading; choose one by its number, as in %s", found[0].name, found[1].name, useColumn(m.field.Field, strconv.Itoa(found[0].index+1)))
		return
	}
	chosen := found[0]
	if chosen.mapped { // one column for two fields would leave the first without any
		r.failf(place{header.Line, chosen.name}, "the column is mapped to both %s and %s; keep one", chosen.Field, m.field.Field)
		return
	}
	for _, c := range columns {
		if c != chosen && !c.mapped && c.Field == m.field.Field && strings.EqualFold(c.From, m.field.From) {
			c.ignore("another column was chosen")
		}
	}
	unit, isRate := cmp.Or(m.field.Unit, chosen.Unit), chosen.Form == heading.Rate && m.field.Field == heading.Period
	chosen.Heading, chosen.note, chosen.mapped = m.field, "", true
	if chosen.Unit = unit; isRate {
		chosen.Form = heading.Rate
	}
}

// findColumns looks for the exact heading, then a number, then any spelling.
func findColumns(columns []*column, text string) []*column {
	for _, matches := range []func(*column) bool{
		func(c *column) bool { return c.text == text },
		func(c *column) bool { return strconv.Itoa(c.index+1) == text },
		func(c *column) bool { return heading.Key(text) != "" && heading.Key(c.text) == heading.Key(text) },
	} {
		if found := where(columns, matches); len(found) > 0 {
			return found
		}
	}
	return nil
}

func where(columns []*column, keep func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !keep(c) })
}

func withField(columns []*column, field heading.Field) []*column {
	return where(columns, func(c *column) bool { return c.Field == field })
}

// requireFields reports the lack of a WCET or a period, which leaves nothing to read.
func (r *reader) requireFields(columns []*column, header grid.Row) bool {
	complete := true
	for _, field := range []heading.Field{heading.WCET, heading.Period} {
		if len(withField(columns, field)) > 0 {
			continue
		}
		complete = false
		if near := where(columns, func(c *column) bool { return c.Field == "" && c.note == "" && heading.Resembles(c.text) == field }); len(near) > 0 {
			r.failf(place{line: header.Line}, "no column gives the %s; if %s does, correct its heading or use %s", field, near[0].name, useColumn(field, near[0].text))
		} else {
			r.failf(place{line: header.Line}, "no column gives the %s; the headings are %s; name the right one with %s", field, quoteAll(header.Texts()), useColumn(field, "HEADING"))
		}
	}
	return complete
}
