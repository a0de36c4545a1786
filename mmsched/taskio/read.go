package taskio

import (
	"fmt"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/grid"
)

// Read returns the system in a file, and prints any warnings to standard error.
//
// The modes are valid, and every task has its name and deadline filled in. A table
// without modes gives one mode named "main". The system has a platform only if the
// file or the option [Speeds] gives one; [mmsched.System.On] adds one later.
func Read(path string, options ...Option) (mmsched.System, error) {
	reading, err := Inspect(path, options...)
	printWarnings(reading.Warnings...)
	return reading.System, err
}

// Inspect is [Read] with an account of how the file was understood. It prints
// nothing. On an error, the reading holds only its warnings.
func Inspect(path string, options ...Option) (Reading, error) {
	r, content, err := open(path, options)
	if err != nil {
		return Reading{}, err
	}
	return r.finish(r.draft(content))
}

// FromFrame returns the system in a frame or a Gota DataFrame, whose columns are
// understood as those of a file are. Warnings go to standard error.
func FromFrame(source frame.Source, options ...Option) (mmsched.System, error) {
	r, err := newReader("frame", options)
	if err != nil {
		return mmsched.System{}, err
	}
	table, err := tableOf(source)
	if err != nil {
		return mmsched.System{}, err
	}
	r.lineWord = "row"
	reading, err := r.finish(r.draftTable(table))
	printWarnings(reading.Warnings...)
	return reading.System, err
}

// reader reads one file.
type reader struct {
	settings
	*report
	// platform is that of the option Speeds.
	platform mmsched.Platform
	// columnName is how the file's own program names a column, counted from 0.
	columnName func(index int, heading string) string
	// spacedModes is set once the warning about a list of modes has been given.
	spacedModes bool
}

func newReader(source string, options []Option) (*reader, error) {
	chosen, err := settingsOf(options)
	if err != nil {
		return nil, err
	}
	r := plainReader(source)
	if r.settings = chosen; r.speeds != nil {
		r.platform, r.warnings, err = platformOf(*r.speeds, func(s *settings) error {
			s.mark, s.encoding = r.mark, r.encoding
			return nil
		})
	}
	return r, err
}

func plainReader(source string) *reader {
	return &reader{report: newReport(source), columnName: func(index int, heading string) string {
		return fmt.Sprintf("column %d%s", index+1, inBrackets(heading))
	}}
}

func (r *reader) draft(file content) *draft {
	switch file.kind {
	case yamlFile, jsonFile:
		return r.draftDocument(file)
	case xmlFile:
		return r.draftXML(file.text)
	}
	table, found := r.table(file, r.matchTasks)
	if !found {
		return nil
	}
	d := r.draftTable(table)
	if d != nil && r.platform == nil {
		d.platform = r.speedsSheet(file)
	}
	return d
}

// finish builds the draft, which is nil after a fault that leaves nothing to build.
func (r *reader) finish(d *draft) (Reading, error) {
	var reading Reading
	if d != nil {
		reading = Reading{System: r.build(d), Format: d.format, Columns: uses(d.columns)}
	}
	if r.failed() {
		reading = Reading{}
	}
	reading.Warnings = inOrder(r.warnings)
	return reading, r.err()
}

func tableOf(source frame.Source) (grid.Table, error) {
	f, err := frame.From(source)
	if err != nil {
		return grid.Table{}, err
	}
	table := grid.Table{Format: "frame", Rows: make([]grid.Row, f.Len()), Matched: true}
	names := f.Names()
	for i := range table.Rows {
		table.Rows[i] = grid.Row{Line: i + 1, Cells: make([]grid.Cell, len(names))}
	}
	for column, name := range names {
		table.Header.Cells = append(table.Header.Cells, grid.Cell{Text: grid.Clean(name)})
		texts, _ := f.Strings(name)
		_, notNumbers := f.Floats(name)
		for i, text := range texts {
			table.Rows[i].Cells[column] = grid.Cell{Text: grid.Clean(text), Quoted: true, Stored: notNumbers == nil}
		}
	}
	return table, nil
}
