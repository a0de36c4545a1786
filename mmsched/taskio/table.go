package taskio

import (
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
)

const (
	// defaultMode names the one mode of a table that names none.
	defaultMode = "main"
	// everyMode is the mode of a mode-independent task.
	everyMode = "*"
)

// draftTable reads a task table: one row per task per mode.
func (r *reader) draftTable(table grid.Table) *draft {
	table, found := r.withHeader(table)
	if !found {
		return nil
	}
	columns := r.columnsOf(table.Header)
	if r.failed() || !r.requireFields(columns, table.Header) {
		return nil
	}
	table.Rows = r.dataRows(table, func(row grid.Row) bool { return looksLikeTask(row, columns) })
	table.Rows = r.withoutTotal(table.Rows, where(columns, func(c *column) bool { return c.Field == heading.WCET || c.Field == heading.Period }))
	if len(table.Rows) == 0 {
		if !r.failed() {
			r.failf(place{line: table.Header.Line}, "there are no tasks below the header")
		}
		return nil
	}
	columns = r.withUnheaded(columns, table)
	d := &draft{format: table.Format, columns: columns, separator: table.Separator}
	r.settleRivals(columns, table)
	modes := r.modesOfRows(d, columns, table.Rows)
	if len(d.modes) > maxModes {
		return d // for build to refuse
	}
	r.resolveOldModes(columns, d.modeNames(), table.Header.Line)
	r.settleRivals(withField(columns, heading.EnablementFrom), table) // two spellings of one mode
	r.refuseMinutes(columns, table.Header.Line)
	r.doubtIgnored(columns, table)
	r.doubtAbove(columns, table)

	used := where(columns, func(c *column) bool { return c.Field != "" })
	literal := usesNegativePriorities(columns, table.Rows)
	d.tasks = make([]draftTask, 0, len(table.Rows))
	for i, row := range table.Rows {
		task := draftRow(row, used, literal)
		for _, task.mode = range modes[i] {
			if d.tasks = append(d.tasks, task); len(d.tasks) > maxTasks {
				return d // for build to refuse
			}
		}
	}
	return d
}

// withUnheaded adds the columns of a sheet that run past its header.
func (r *reader) withUnheaded(columns []*column, table grid.Table) []*column {
	for _, row := range table.Rows {
		for i := len(columns); table.Separator == 0 && i < len(row.Cells); i++ {
			c := &column{index: i, name: r.columnName(i, "")}
			columns = append(columns, c)
			if slices.ContainsFunc(r.ignored, func(text string) bool { return len(findColumns([]*column{c}, text)) > 0 }) {
				c.ignore(noteAsAsked)
			}
		}
	}
	return columns
}

func draftRow(row grid.Row, columns []*column, negativePriorities bool) draftTask {
	task := draftTask{line: row.Line}
	for _, c := range columns {
		v := c.valueIn(row)
		switch {
		case c.Field == heading.Task:
			task.name = v
		case c.Field == heading.WCET, c.Field == heading.Period && (task.period.column == nil || isAbsent(task.period.text)):
			task.set(c.Field, v) // even if absent, for the error to name it
		case c.Field == heading.Period:
		case !isAbsent(v.text) || c.Field == heading.Priority && negativePriorities && isMinusOne(v.text):
			task.set(c.Field, v)
		}
	}
	return task
}

// usesNegativePriorities tells whether -1 is a priority and not the lack of one.
func usesNegativePriorities(columns []*column, rows []grid.Row) bool {
	return slices.ContainsFunc(withField(columns, heading.Priority), func(c *column) bool {
		return !all(c, rows, func(text string) bool { return isAbsent(text) || !strings.HasPrefix(text, "-") })
	})
}
