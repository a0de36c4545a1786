package taskio

import (
	"fmt"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

// Reading is a system with an account of how its file was understood.
type Reading struct {
	System mmsched.System
	// Format describes the file, as in "text separated by semicolons".
	Format string
	// Columns is empty for YAML and JSON, whose keys are fixed.
	Columns  []ColumnUse
	Warnings []string
}

// ColumnUse says what became of one column of a table.
type ColumnUse struct {
	// Number counts from 1.
	Number  int    `frame:"column" json:"column"`
	Heading string `json:"heading"`
	// Field is empty if the column was ignored.
	Field string `json:"field"`
	// Note gives the column's unit, or why it was ignored.
	Note string `json:"note"`
}

// Frame returns the columns' uses: column, heading, field and note.
func (r Reading) Frame() *frame.Frame { return frame.FromStructs(r.Columns) }

// Summary says in a sentence what was read.
func (r Reading) Summary() string {
	summary := fmt.Sprintf("Read %s in %s from %s", readable.Count(r.System.Frame().Len(), "task"), readable.Count(len(r.System.Modes), "mode"), r.Format)
	if r.System.TimeUnit != "" {
		summary += "; times are in " + plain(r.System.TimeUnit)
	}
	return summary + "."
}

func uses(columns []*column) []ColumnUse {
	var all []ColumnUse
	for _, c := range columns {
		use := ColumnUse{Number: c.index + 1, Heading: c.text, Field: string(c.Field) + c.From, Note: c.note}
		switch {
		case c.Field == "" && c.text == "" && c.note == noteEmpty:
			continue
		case c.Field == "":
			use.Note = strings.TrimSuffix("ignored: "+c.note, ": ")
		case c.Field == heading.Period && (c.Form == heading.Rate || c.Unit.IsRate()):
			use.Note = strings.TrimSuffix("from a rate in "+c.Unit.String(), " in ")
		case c.Field.IsTime() && c.Unit.IsSet():
			use.Note = "in " + c.Unit.String()
		}
		all = append(all, use)
	}
	return all
}

// plain is quote without the quotes.
func plain(text string) string {
	quoted := quote(text)
	return quoted[1 : len(quoted)-1]
}

func inBrackets(text string) string {
	if text == "" {
		return ""
	}
	return " (" + plain(text) + ")"
}
