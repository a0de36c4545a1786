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
	table.Rows = r.withoutTotal(table.Rows, columns)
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
	r.settleOldModes(columns, table)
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

// settleOldModes catches two spellings of one enablement_deadline_from_MODE.
func (r *reader) settleOldModes(columns []*column, table grid.Table) {
	r.settleRivals(withField(columns, heading.EnablementFrom), table)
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

// modesOfRows lists the draft's modes in order of appearance, and returns each row's.
func (r *reader) modesOfRows(d *draft, columns []*column, rows []grid.Row) [][]string {
	modes := slices.Repeat([][]string{{defaultMode}}, len(rows))
	isBlank := func(text string) bool { return isAbsent(text) && !strings.EqualFold(text, "none") }
	if found := withField(columns, heading.Mode); len(found) > 0 && !all(found[0], rows, isBlank) {
		c, spelling := found[0], map[string]string{}
		for i, row := range rows {
			at, text := place{row.Line, c.name}, row.Cell(c.index).Text
			if modes[i] = r.splitModes(text, c, at); isBlank(text) || len(modes[i]) == 0 {
				r.failf(at, "%s is no mode, but other rows have one; name it in every row, or write * for a task that runs through all modes", quote(text))
				modes[i] = nil
			}
			for _, mode := range modes[i] {
				r.noteMode(d, mode, spelling, at)
			}
		}
		r.doubtModes(d, c)
	}
	if len(d.modes) == 0 {
		d.modes = []draftMode{{name: defaultMode}}
	}
	return modes
}

func (r *reader) splitModes(text string, c *column, at place) []string {
	if c.Form != heading.List {
		return []string{text}
	}
	modes := listed(text)
	if len(modes) > 1 && !strings.ContainsAny(text, listSeparators) && !r.spacedModes {
		r.spacedModes = true
		r.warnf(at, `%s is read as %d modes, here and below; if names hold spaces, separate modes with ; or call the column "mode"`, quote(text), len(modes))
	}
	return modes
}

const listSeparators = ";,|+"

func listed(text string) []string {
	if !strings.ContainsAny(text, listSeparators) {
		return strings.Fields(text)
	}
	var parts []string
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(listSeparators, r) }) {
		if part = grid.Clean(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// noteMode refuses "Auto" beside "auto": as two modes, each would be easier to prove.
func (r *reader) noteMode(d *draft, mode string, spelling map[string]string, at place) {
	key := strings.ToLower(strings.Join(strings.Fields(mode), " "))
	switch first, known := spelling[key]; {
	case mode == everyMode:
	case !known:
		spelling[key], d.modes = mode, append(d.modes, draftMode{name: mode, line: at.line})
	case first != mode:
		r.failf(at, "%s differs from the mode %s only in case or spacing; spell both alike, or name them apart", quote(mode), quote(first))
	}
}

// doubtModes warns of a mode whose name suggests that it stands for others.
func (r *reader) doubtModes(d *draft, c *column) {
	known := map[string]bool{}
	for _, mode := range d.modes {
		known[mode.name] = true
	}
	for _, mode := range d.modes {
		parts := listed(mode.name)
		isList := len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !known[part] })
		if isList || len(d.modes) > 1 && slices.Contains([]string{"all", "any", "both", "always", "common"}, strings.ToLower(mode.name)) {
			r.warnf(place{mode.line, c.name}, `%s is read as one more mode; write * for a task that runs through all modes, or call the column "modes" to list several`, quote(mode.name))
		}
	}
}
