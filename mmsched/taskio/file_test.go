package taskio

import (
	"errors"
	"io/fs"
	"path/filepath"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/mmsched/toolkit/mmsched"
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// workbook has excelize write the sheets, each from cell B2.
func workbook(t *testing.T, sheets map[string][][]any, change func(*excelize.File)) string {
	t.Helper()
	book := excelize.NewFile()
	for name, rows := range sheets {
		_, err := book.NewSheet(name)
		check(t, err)
		for i, row := range rows {
			cell, err := excelize.CoordinatesToCellName(2, i+2)
			check(t, err, book.SetSheetRow(name, cell, &row))
		}
	}
	if change != nil {
		change(book)
	}
	data, err := book.WriteToBuffer()
	check(t, err)
	return data.String()
}

func TestWorkbook(t *testing.T) {
	content := workbook(t, map[string][][]any{
		"Notes": {{"Read me"}, {"first", "second"}},
		"Tasks": {
			{"Flight software"},
			{"Mode", "Task", "WCET (ms)", "Period (ms)"},
			{"run", "a", 1.125, 10},
			{nil, 7, "0,5", 2},
			{},
			{"stop", "=A1", 0.1, "20"},
		},
		"Speeds": {{"speed", "count"}, {0.5, 2}, {1}},
	}, func(book *excelize.File) {
		seconds, err := book.NewStyle(&excelize.Style{CustomNumFmt: new(`0.0 "s"`)})
		check(t, err, book.SetCellStyle("Tasks", "E5", "E5", seconds), book.MergeCell("Tasks", "B4", "B5"))
	})
	reading := mustInspect(t, "book.xlsx", content)
	requireSystem(t, mmsched.System{TimeUnit: "ms", Platform: mmsched.Platform{0.5, 0.5, 1}, Modes: []mmsched.Mode{
		{Name: "run", Tasks: []mmsched.Task{task("a", 1.125, 10, 10), task("7", 0.5, 2000, 2000)}},
		{Name: "stop", Tasks: []mmsched.Task{task("=A1", 0.1, 20, 20)}},
	}}, reading.System)
	requireLines(t, reading.Warnings)
}

func TestWorkbookFaults(t *testing.T) {
	content := workbook(t, map[string][][]any{"Tasks": {{"wcet", "period", "deadline"}, {time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC), 10}, {1, 10}}},
		func(book *excelize.File) { check(t, book.SetCellFormula("Tasks", "D4", "C4/2")) })
	_, err := inspectText("book.xlsx", content)
	requireFaults(t, err,
		`book.xlsx: sheet "Tasks", row 3, column B (wcet): "day 45413 (the cell is formatted as a date or time)" is not a number`,
		`row 4, column D (deadline): "=C4/2 (a formula that was never calculated)" is not a number`)
}

func TestSheetIsNotGuessed(t *testing.T) {
	sheets := map[string][][]any{"old": {{"wcet", "period"}, {1, 10}}, "new": {{"wcet", "period"}, {2, 10}}}
	content, want := workbook(t, sheets, nil), oneMode("", task("T1", 2, 10, 10))
	_, err := inspectText("book.xlsx", content)
	requireFaults(t, err, "each hold a table; choose one with --sheet")
	_, err = inspectText("book.xlsx", content, Sheet("newer"))
	requireFaults(t, err, `there is no sheet "newer"`)
	requireSystem(t, want, mustInspect(t, "book.xlsx", content, Sheet("NEW")).System)

	hidden := workbook(t, sheets, func(book *excelize.File) { check(t, book.SetSheetVisible("old", false)) })
	requireSystem(t, want, mustInspect(t, "book.xlsx", hidden).System)
}

func TestMissingFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent.csv")
	_, err := Read(path)
	if requireFaults(t, err, "cannot read "+path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v does not wrap fs.ErrNotExist", err)
	}
	_, err = Read(t.TempDir())
	requireFaults(t, err, "cannot read ")
}

func TestReadPrintsWarnings(t *testing.T) {
	path := writeFile(t, "tasks.csv", "wcet,period,jitter\n1,10,2\n")
	requireLines(t, stderrOf(t, func() {
		_, err := Read(path)
		check(t, err)
	}), "warning: "+path+": line 1, column 3 (jitter)")
	requireLines(t, stderrOf(t, func() {
		_, err := Inspect(path)
		check(t, err)
	}))
}
