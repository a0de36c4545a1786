package taskio

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// ReadFrame returns any table as a frame, with all of its columns under their own
// headings. Encodings, separators, comments and number formats are dealt with as by
// [Read], but nothing is converted or required. [FromFrame] makes a system of it
// later, and is the one to take the options on fields and units. A YAML, JSON or XML file gives its system's task table.
func ReadFrame(path string, options ...Option) (*frame.Frame, error) {
	r, file, err := open(path, options)
	if err != nil {
		return nil, err
	}
	var f *frame.Frame
	if file.kind != textFile && file.kind != workbookFile {
		reading, _ := r.finish(r.draft(file))
		f = reading.System.Frame()
	} else if table, found := r.table(file, r.matchTasks); found {
		f = r.frameOf(table)
	}
	printWarnings(inOrder(r.warnings)...)
	if r.failed() {
		return nil, r.err()
	}
	return f, nil
}

func (r *reader) frameOf(table grid.Table) *frame.Frame {
	table, found := r.withHeader(table)
	if !found {
		return nil
	}
	table.Rows = r.dataRows(table, func(row grid.Row) bool { return row.Numbers() > 1 })
	var columns, numeric []*column
	for _, c := range r.withUnheaded(r.columnsOf(table.Header), table) {
		if c.note == noteAsAsked || c.text == "" && all(c, table.Rows, func(text string) bool { return text == "" }) {
			continue
		}
		if columns = append(columns, c); all(c, table.Rows, func(text string) bool { return isAbsent(text) || isInfinite(text) || isNumber(text) }) {
			numeric = append(numeric, c)
		}
	}
	numbers := r.notationOf(func(yield func(value) bool) {
		for _, c := range numeric {
			for _, row := range table.Rows {
				if !yield(c.valueIn(row)) {
					return
				}
			}
		}
	}, table.Separator)

	var texts []frame.Column
	taken := map[string]bool{}
	for _, c := range columns {
		cells, isNumeric := make([]string, len(table.Rows)), slices.Contains(numeric, c)
		for i, row := range table.Rows {
			if cells[i] = row.Cell(c.index).Text; isNumeric {
				cells[i] = numbers.normal(c.valueIn(row))
			}
		}
		texts = append(texts, frame.Parse(freeName(c, taken), cells))
	}
	return frame.New(texts...)
}

func isNumber(text string) bool {
	digits, unit := quantity.Split(text)
	return unit == "" && quantity.IsQuantity(digits)
}

// normal rewrites a number as Go reads it. Plain digits stay, so that 007 can.
func (n *notation) normal(v value) string {
	switch {
	case isAbsent(v.text) && !isMinusOne(v.text):
		return ""
	case isInfinite(v.text):
		return "Inf"
	case strings.Trim(v.text, "0123456789") == "":
		return v.text
	}
	number, _ := n.parse(v, v.text)
	if whole, isWhole := number.Int(); isWhole && !strings.ContainsAny(v.text, "eE") && !strings.HasSuffix(strings.TrimRight(v.text, "0"), ".") {
		return strconv.Itoa(whole)
	}
	return strconv.FormatFloat(number.Float(), 'e', -1, 64)
}

func freeName(c *column, taken map[string]bool) string {
	name := c.text
	if name == "" || name == "-" {
		name = "column_" + strconv.Itoa(c.index+1)
	}
	for taken[name] {
		name += "_" + strconv.Itoa(c.index+1)
	}
	taken[name] = true
	return name
}
