package taskio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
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

// resolveOldModes finds the mode, and the unit after it, in each heading
// enablement_deadline_from_MODE.
func (r *reader) resolveOldModes(columns []*column, modes []string, line int) {
	exactly, loosely := map[string]bool{}, map[string][]string{}
	for _, mode := range modes {
		exactly[mode], loosely[heading.Key(mode)] = true, append(loosely[heading.Key(mode)], mode)
	}
	resolve := func(c *column, name string) bool {
		if like := loosely[heading.Key(name)]; !exactly[name] && len(like) == 1 {
			name = like[0]
		}
		if exactly[name] {
			c.From = name
		}
		return exactly[name]
	}
	for _, c := range withField(columns, heading.EnablementFrom) {
		stem := strings.TrimRight(c.From, ")] ")
		cut := strings.LastIndexAny(stem, " _([")
		unit, hasUnit := quantity.ParseUnit(stem[cut+1:])
		switch {
		case exactly[c.From]:
		case hasUnit && cut > 0 && resolve(c, strings.TrimSpace(stem[:cut])):
			c.Unit = unit
		case !resolve(c, c.From):
			r.failf(place{line, c.name}, "there is no mode %s; the modes are %s", quote(c.From), quoteAll(modes))
			c.ignore("an unknown mode")
		}
	}
}
