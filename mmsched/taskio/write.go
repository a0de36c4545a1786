package taskio

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
	"github.com/mmsched/toolkit/mmsched/internal/xlsx"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// Write saves a system in the format that the extension of path names: see
// [Marshal]. The file is replaced in one step, or not at all.
func Write(path string, system mmsched.System) error {
	data, err := Marshal(system, filepath.Ext(path))
	return save(path, data, err)
}

// WriteFrame saves a frame or a Gota DataFrame as .csv or .xlsx, with every digit,
// or as a .md or .tex table, with the digits that it prints. The file is replaced
// in one step, or not at all.
func WriteFrame(path string, source frame.Source) error {
	f, err := frame.From(source)
	if err != nil {
		return save(path, nil, err)
	}
	data, err := marshalFrame(f, formatOf(filepath.Ext(path)), "csv, xlsx, md or tex")
	return save(path, data, err)
}

func save(path string, data []byte, err error) error {
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return atomicfile.Write(path, data)
}

// Marshal returns a system in a format: "yaml" or "json", which [Read] gets all of
// it back from, or its task table as "csv", "xlsx", "md" (Markdown) or "tex"
// (LaTeX). A workbook has the speeds on a second sheet. What a CSV file or a
// workbook leaves out is named in a warning on standard error.
//
// Every format keeps every digit, and names stay text.
func Marshal(system mmsched.System, format string) ([]byte, error) {
	validate := system.Validate
	if len(system.Platform) == 0 {
		validate = system.ValidateModes
	}
	if err := validate(); err != nil {
		return nil, err
	}
	format = formatOf(format)
	for _, mode := range system.Modes {
		if _, builtIn := sched.Of(mode).(sched.Policy); !builtIn && format != "md" && format != "tex" {
			return nil, fmt.Errorf("mode %q has the scheduler %q, which is code and cannot be saved; set its Scheduler to nil or to one of package sched", mode.Name, mode.Scheduler)
		}
	}
	switch format {
	case "yaml":
		return marshalYAML(system)
	case "json":
		return marshalJSON(system)
	case "csv", "xlsx":
		if lost := lostInTable(system, format); len(lost) > 0 {
			printWarnings(fmt.Sprintf("%s does not keep %s; YAML and JSON do", format, strings.Join(lost, ", or ")))
		}
	}
	table := taskTable(system)
	if format == "xlsx" && len(system.Platform) > 0 {
		return xlsx.Write(xlsx.Table{Name: "tasks", Frame: table}, xlsx.Table{Name: "speeds", Frame: system.Platform.Frame()})
	}
	return marshalFrame(table, format, "yaml, json, csv, xlsx, md or tex")
}

func formatOf(name string) string {
	name = strings.ToLower(strings.TrimPrefix(name, "."))
	if short, known := map[string]string{"yml": "yaml", "markdown": "md", "latex": "tex"}[name]; known {
		return short
	}
	return name
}

func marshalFrame(f *frame.Frame, format, choices string) ([]byte, error) {
	switch format {
	case "csv":
		var text bytes.Buffer
		err := f.WriteCSV(&text)
		return text.Bytes(), err
	case "xlsx":
		return xlsx.Write(xlsx.Table{Name: "table", Frame: f})
	case "md":
		return []byte(f.Markdown()), nil
	case "tex":
		return []byte(f.LaTeX()), nil
	}
	return nil, fmt.Errorf("unknown format %q; choose %s", format, choices)
}

// taskTable is the system's frame as a file has it: nothing derived, and the unit
// in the headings.
func taskTable(system mmsched.System) *frame.Frame {
	table := system.Frame().Drop("utilization").Digits(17)
	if name := system.Modes[0].Name; len(system.Modes) == 1 && (name == "" || name == defaultMode) &&
		!slices.ContainsFunc(system.Modes[0].Tasks, func(task mmsched.Task) bool { return task.Independent }) {
		table = table.Drop("mode")
	}
	if priorities, err := table.Ints("priority"); err == nil && slices.Min(priorities) == -1 {
		for i := range priorities { // a lone -1 would read as no priority
			priorities[i] = max(priorities[i], priorities[i]+1)
		}
		table = table.With(frame.Ints("priority", priorities))
	}
	if unit, known := quantity.ParseUnit(system.TimeUnit); known && !unit.IsRate() {
		for _, name := range table.Names() {
			if heading.Parse(name).Field.IsTime() {
				table = table.Rename(name, name+" ("+unit.String()+")")
			}
		}
	}
	return table
}

func lostInTable(system mmsched.System, format string) []string {
	var lost []string
	if len(system.Platform) > 0 && format == "csv" {
		lost = append(lost, "the speeds")
	}
	if len(system.Transitions) > 0 {
		lost = append(lost, "the list of transitions")
	}
	var names, written []string
	for _, mode := range system.Modes {
		names = append(names, mode.Name)
	}
	rows, _ := system.Frame().Strings("mode")
	for _, name := range slices.Compact(rows) {
		if name != everyMode && !slices.Contains(written, name) {
			written = append(written, name)
		}
	}
	if len(written) < len(names) {
		lost = append(lost, "modes without tasks of their own")
	} else if !slices.Equal(names, written) {
		lost = append(lost, "the order of the modes")
	}
	return lost
}
