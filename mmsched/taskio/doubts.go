package taskio

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// doubtIgnored warns of each ignored column that could change the answer.
func (r *reader) doubtIgnored(columns []*column, table grid.Table) {
	for _, c := range columns {
		if c.Field != "" || c.note != "" {
			continue
		}
		at := place{table.Header.Line, c.name}
		concern, isConcern := heading.ConcernOf(c.text)
		switch near := heading.Resembles(c.text); {
		case all(c, table.Rows, isAbsent):
			c.note = noteEmpty
		case isConcern && concern.ZeroIsHarmless && all(c, table.Rows, func(text string) bool { return isAbsent(text) || isZero(text) }):
			c.note = "all zero"
		case isConcern:
			c.note = "outside the model"
			// A format of its own, so that many columns of one kind cannot crowd out another.
			r.warnf(at, "this column is ignored, and the verdicts assume that "+concern.Assumption+"; accept that with %s", useIgnore)
		case near != "":
			c.note = "resembles " + string(near)
			r.warnf(at, "this column is ignored, but its heading resembles %s; read it with %s, or leave it out with %s", near, useColumn(near, c.text), useIgnore)
		case isIndex(c, table.Rows):
			c.note = "an index"
		case c.text == "" && c.index > 0:
			r.warnf(at, "this column has values but no heading, and is ignored; give it one, or leave it out with %s", useIgnore)
		default:
			r.doubtValues(c, table.Rows)
		}
	}
}

// doubtValues looks in a column such as "type" for tasks that are outside the model.
func (r *reader) doubtValues(c *column, rows []grid.Row) {
	for _, row := range rows {
		text := row.Cell(c.index).Text
		if len(text) > len("non-preemptable") || len(text) < len("aperiodic") {
			continue
		}
		if key := heading.Key(text); key == "aperiodic" || strings.HasPrefix(key, "nonpreempt") {
			r.warnf(place{row.Line, c.name}, "%s is ignored here and below: every task is taken to be preemptive, with releases at least a period apart; accept that with %s", quote(text), useIgnore)
			return
		}
	}
}

// doubtAbove looks above the header for tasks, and for units that the header lacks.
func (r *reader) doubtAbove(columns []*column, table grid.Table) {
	hasUnits := r.hasUnits(columns)
	units := map[quantity.Unit]bool{}
	for _, row := range table.Above {
		if !row.IsComment() && looksLikeTask(row, columns) {
			r.warnf(place{line: row.Line}, "this looks like a task, but stands above the header and is skipped; move it below")
		}
		for word := range strings.FieldsFuncSeq(strings.Join(row.Texts(), " "), func(r rune) bool { return !unicode.IsLetter(r) }) {
			if unit, known := quantity.ParseUnit(word); known && len(word) > 1 && word != "min" {
				units[unit] = true
			}
		}
		if len(units) > 1 && !hasUnits {
			r.warnf(place{line: row.Line}, "the text above the table names several units, but the headings name none, so all times are taken to be in one; put units in the headings, as in wcet_us")
			hasUnits = true
		}
	}
}

// refuseMinutes reports a heading such as "period (min)" wherever it matters
// whether that is the minimum or minutes.
func (r *reader) refuseMinutes(columns []*column, line int) {
	hasMaximum := slices.ContainsFunc(columns, func(c *column) bool { return strings.HasSuffix(heading.Key(c.text), "max") })
	if hasMaximum || !r.hasUnits(columns) {
		return
	}
	for _, c := range columns {
		if c.Field.IsTime() && c.Field != heading.EnablementFrom && !c.Unit.IsSet() && strings.HasSuffix(heading.Key(c.text), "min") {
			r.failf(place{line, c.name}, `"min" could be the minimum or minutes; state the unit, as in %s`, useColumn(c.Field+"_minutes", c.text))
		}
	}
}

func (r *reader) hasUnits(columns []*column) bool {
	return r.unit.IsSet() || slices.ContainsFunc(columns, func(c *column) bool { return c.Field.IsTime() && c.Unit.IsSet() })
}

func isZero(text string) bool {
	digits, _ := quantity.Split(text)
	number, err := quantity.Parse(digits, 0)
	return err == nil && number.Sign() == 0
}
