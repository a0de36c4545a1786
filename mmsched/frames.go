package mmsched

import (
	"maps"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched/frame"
)

// Frame returns the task table, one row per task per mode: mode, task, wcet,
// period, deadline and utilization, and then those of enablement_deadline,
// enablement_deadline_from_MODE, scheduler, priority and offset that the system
// uses. A mode-independent task has one row, with the mode "*".
func (s System) Frame() *frame.Frame {
	rows := s.tableRows()
	table := frame.New(frame.Strings("mode", valuesOf(rows, func(r tableRow) string { return r.mode })))
	return withTasks(table, rows)
}

// Frame returns the mode's tasks, as [System.Frame] does but without the mode.
func (m Mode) Frame() *frame.Frame {
	rows := make([]tableRow, len(m.Tasks))
	for i := range rows {
		rows[i] = m.tableRow(i)
	}
	return withTasks(frame.New(), rows)
}

// Frame returns the columns processor and speed, slowest first.
func (p Platform) Frame() *frame.Frame {
	numbers := make([]int, len(p))
	for i := range numbers {
		numbers[i] = i + 1
	}
	return frame.New(frame.Ints("processor", numbers), frame.Floats("speed", p.Speeds()))
}

type tableRow struct {
	Task
	mode, scheduler string
}

func (m Mode) tableRow(i int) tableRow {
	row := tableRow{Task: m.Tasks[i], mode: m.Name}
	row.Name = m.TaskName(i)
	if m.Scheduler != nil {
		row.scheduler = m.Scheduler.String()
	}
	return row
}

// tableRows lists each mode-independent task once. Order breaks priority ties,
// so the modes' own tasks are grouped by how many of those stand before them.
func (s System) tableRows() []tableRow {
	var independent []tableRow
	own := map[int][]tableRow{}
	for _, mode := range s.Modes {
		before := 0
		for i, task := range mode.Tasks {
			row := mode.tableRow(i)
			if !task.Independent {
				own[before] = append(own[before], row)
				continue
			}
			if before++; before > len(independent) {
				row.mode, row.scheduler = "*", ""
				independent = append(independent, row)
			}
		}
	}
	rows := own[0]
	for i, row := range independent {
		rows = append(append(rows, row), own[i+1]...)
	}
	return rows
}

func withTasks(table *frame.Frame, rows []tableRow) *frame.Frame {
	used := func(has func(tableRow) bool) bool { return slices.ContainsFunc(rows, has) }
	floats := func(name string, value func(tableRow) float64) frame.Column {
		return frame.Floats(name, valuesOf(rows, value))
	}
	columns := []frame.Column{
		frame.Strings("task", valuesOf(rows, func(r tableRow) string { return r.Name })),
		floats("wcet", func(r tableRow) float64 { return r.WCET }),
		floats("period", func(r tableRow) float64 { return r.Period }),
		floats("deadline", tableRow.RelativeDeadline),
		floats("utilization", tableRow.Utilization),
	}
	if used(func(r tableRow) bool { return r.EnablementDeadline.set }) {
		columns = append(columns, floats("enablement_deadline", func(r tableRow) float64 {
			return orMissing(r.EnablementDeadline.time, r.EnablementDeadline.set)
		}))
	}
	for _, oldMode := range oldModes(rows) {
		columns = append(columns, floats("enablement_deadline_from_"+oldMode, func(r tableRow) float64 {
			limit, given := r.EnablementDeadlineFrom[oldMode]
			return orMissing(limit, given)
		}))
	}
	if used(func(r tableRow) bool { return r.scheduler != "" }) {
		columns = append(columns, frame.Strings("scheduler", valuesOf(rows, func(r tableRow) string { return r.scheduler })))
	}
	if used(func(r tableRow) bool { return r.Priority != 0 }) {
		columns = append(columns, frame.Ints("priority", valuesOf(rows, func(r tableRow) int { return r.Priority })))
	}
	if used(func(r tableRow) bool { return r.Offset != 0 }) {
		columns = append(columns, floats("offset", func(r tableRow) float64 { return r.Offset }))
	}
	return table.With(columns...)
}

func oldModes(rows []tableRow) []string {
	named := map[string]float64{}
	for _, row := range rows {
		maps.Copy(named, row.EnablementDeadlineFrom)
	}
	return slices.Sorted(maps.Keys(named))
}

func orMissing(value float64, present bool) float64 {
	if !present {
		return math.NaN()
	}
	return value
}

func valuesOf[T any](rows []tableRow, value func(tableRow) T) []T {
	values := make([]T, len(rows))
	for i, row := range rows {
		values[i] = value(row)
	}
	return values
}
