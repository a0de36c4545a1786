package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/xmlwalk"
)

// sheetReader holds what has been seen of the current row and cell.
type sheetReader struct {
	*workbook
	row            grid.Row
	line, column   int
	value, formula []byte
	hasValue       bool
	merged         []string
}

func (w *workbook) readSheet(part string) ([]grid.Row, error) {
	sheet := sheetReader{workbook: w}
	if err := w.walk(part, sheet.visit); err != nil {
		return nil, err
	}
	rows := w.rows.Take()
	return rows, fillMerged(rows, sheet.merged)
}

func (s *sheetReader) visit(e *xmlwalk.Element) error {
	switch {
	case e.Name == "v" && e.Parent.Name == "c", isText(e):
		s.value, s.hasValue = append(s.value, e.Text...), len(e.Text) > 0 || e.Parent.Attribute("t") == "str"
	case e.Name == "f" && e.Parent.Name == "c":
		s.formula = append(append(s.formula[:0], '='), e.Text...)
	case e.Name == "c":
		return s.endCell(e)
	case e.Name == "row":
		if s.line++; e.Attribute("r") != "" {
			s.line, _ = strconv.Atoi(e.Attribute("r"))
		}
		row := grid.Row{Line: s.line, Cells: slices.Clone(s.row.Cells)}
		s.row.Cells, s.column = s.row.Cells[:0], 0
		return s.rows.Add(row)
	case e.Name == "mergeCell":
		s.merged = append(s.merged, e.Attribute("ref"))
	}
	return nil
}

func (s *sheetReader) endCell(e *xmlwalk.Element) error {
	if s.column++; e.Attribute("r") != "" {
		s.column, _ = position(e.Attribute("r"))
	}
	cell, err := s.cell(e)
	s.value, s.formula, s.hasValue = s.value[:0], s.formula[:0], false
	switch {
	case err != nil || cell.Text == "":
		return err
	case s.column > grid.MaxColumns:
		return fmt.Errorf("cell %s is past the limit of %d columns; clear it", e.Attribute("r"), grid.MaxColumns)
	case s.column <= len(s.row.Cells):
		return fmt.Errorf("the workbook is damaged: cell %q is out of place; save it again", e.Attribute("r"))
	}
	s.row.Cells = append(append(s.row.Cells, make([]grid.Cell, s.column-1-len(s.row.Cells))...), cell)
	return nil
}

func (s *sheetReader) cell(e *xmlwalk.Element) (grid.Cell, error) {
	value := string(s.value)
	switch kind := e.Attribute("t"); {
	case len(s.formula) > 0 && !s.hasValue:
		value = string(s.formula) + " (a formula that was never calculated)"
	case value == "":
	case kind == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(s.strings) {
			return grid.Cell{}, fmt.Errorf("the workbook is damaged: cell %s refers to no text; save it again", e.Attribute("r"))
		}
		return grid.Cell{Text: s.strings[i], Quoted: true}, nil
	case kind == "b":
		value = strconv.FormatBool(value == "1")
	case kind == "" || kind == "n":
		return s.number(value, e.Attribute("s")), nil
	}
	return grid.Cell{Text: grid.Clean(unescape(value)), Quoted: true}, nil
}

func (s *sheetReader) number(text, styleIndex string) grid.Cell {
	if x, err := strconv.ParseFloat(text, 64); err == nil && len(text) > 15 && strings.ContainsAny(text, ".eE") {
		text = strconv.FormatFloat(x, 'g', -1, 64) // Excel saves 0.1 as 0.10000000000000001
	}
	var format style
	if i, err := strconv.Atoi(styleIndex); err == nil && i >= 0 && i < len(s.styles) {
		format = s.styles[i]
	}
	if format.isDate {
		return grid.Cell{Text: "day " + text + " (the cell is formatted as a date or time)", Quoted: true}
	}
	return grid.Cell{Text: strings.TrimSpace(text + " " + format.unit), Stored: true}
}

// fillMerged repeats the value of a range such as A2:A5 in each of its rows.
func fillMerged(rows []grid.Row, ranges []string) error {
	work := 0
	for _, cells := range ranges {
		topLeft, bottomRight, _ := strings.Cut(cells, ":")
		column, top := position(topLeft)
		_, bottom := position(bottomRight)
		first, found := slices.BinarySearchFunc(rows, top, func(row grid.Row, line int) int { return cmp.Compare(row.Line, line) })
		if !found || rows[first].Cell(column-1).Text == "" {
			continue
		}
		for i := first + 1; i < len(rows) && rows[i].Line <= bottom; i++ {
			padding := max(0, column-len(rows[i].Cells))
			if work += 1 + padding; work > grid.MaxCells {
				return errors.New("the sheet has too many merged cells; unmerge them")
			}
			rows[i].Cells = append(rows[i].Cells, make([]grid.Cell, padding)...)
			rows[i].Cells[column-1] = rows[first].Cells[column-1]
		}
	}
	return nil
}

// position reads a reference such as C12. Both results count from 1.
func position(reference string) (column, line int) {
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range reference[:min(len(reference)-len(digits), 4)] {
		column = column*26 + int(letter-'A') + 1
	}
	line, _ = strconv.Atoi(digits)
	return column, line
}

// ColumnName returns A for column 0, and AA for column 26.
func ColumnName(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return ColumnName(column/26-1) + ColumnName(column%26)
}

// Excel writes a character that XML cannot hold as _x000D_.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(match string) string {
		code, _ := strconv.ParseUint(match[2:6], 16, 16)
		return string(rune(code))
	})
}
