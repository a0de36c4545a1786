package frame

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/formula"
)

// WriteCSV writes a header and every row, with every digit. Missing values are
// empty. Text that a spreadsheet would run as a formula, such as =A1, gets an
// apostrophe in front, which [ReadCSV] takes off again.
func (f *Frame) WriteCSV(w io.Writer) error {
	if err := f.Err(); err != nil || len(f.columns) == 0 {
		return err
	}
	// Both writers keep their first error until the final Flush.
	buffer := bufio.NewWriter(w)
	writer := csv.NewWriter(buffer)
	write := func(cell func(*Column) string) {
		record := collect(len(f.columns), func(i int) string { return cell(&f.columns[i]) })
		if len(record) == 1 && record[0] == "" { // readers skip a blank line
			writer.Flush()
			_, _ = buffer.WriteString("\"\"\n")
			return
		}
		_ = writer.Write(record)
	}
	write(func(column *Column) string { return formula.Escape(column.name) })
	for row := range f.Len() {
		write(func(column *Column) string {
			if column.kind == stringKind {
				return formula.Escape(column.text(row))
			}
			return column.text(row)
		})
	}
	writer.Flush()
	return buffer.Flush()
}

// ReadCSV reads clean, comma-separated UTF-8 with a header. A column is whole
// numbers, numbers or truth values if all of its cells are, and otherwise text.
// An empty cell is missing, as are NA and NaN outside text. For files as people
// keep them, use taskio.ReadFrame.
func ReadCSV(r io.Reader) (*Frame, error) {
	buffer := bufio.NewReader(r)
	if mark, _ := buffer.Peek(3); string(mark) == "\ufeff" {
		_, _ = buffer.Discard(len(mark))
	}
	records, err := csv.NewReader(buffer).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("frame: %w", err)
	}
	if len(records) == 0 {
		return nil, errors.New("frame: the CSV is empty; it needs at least a header")
	}
	header, rows := records[0], records[1:]
	return From(New(collect(len(header), func(i int) Column {
		return parseColumn(formula.Unescape(header[i]), collect(len(rows), func(row int) string { return rows[row][i] }))
	})...))
}

func parseColumn(name string, cells []string) Column {
	column := Column{name: name, kind: stringKind}
	values := make([]any, len(cells))
	switch {
	case parseAll(cells, values, func(string) (any, bool) { return nil, false }):
		column.kind = floatKind
	case parseAll(cells, values, parseInt):
		column.kind = intKind
	case parseAll(cells, values, parseFloat):
		column.kind = floatKind
	case parseAll(cells, values, parseBool):
		column.kind = boolKind
	default:
		for row, cell := range cells {
			if values[row] = nil; cell != "" {
				values[row] = formula.Unescape(cell)
			}
		}
	}
	column.fill(values)
	return column
}

func parseAll(cells []string, values []any, parse func(string) (any, bool)) bool {
	for row, cell := range cells {
		if cell = strings.TrimSpace(cell); cell == "" || cell == "NA" || cell == "NaN" {
			continue
		}
		var ok bool
		if values[row], ok = parse(cell); !ok {
			return false
		}
	}
	return true
}

// parseInt leaves 007 alone: as a number it would lose digits.
func parseInt(cell string) (any, bool) {
	n, err := strconv.Atoi(cell)
	return n, err == nil && strconv.Itoa(n) == strings.TrimPrefix(cell, "+")
}

func parseFloat(cell string) (any, bool) {
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil || strings.ContainsAny(cell, "xX_") {
		return nil, false
	}
	wholeDigits := strings.Trim(cell, "+-0123456789") == ""
	return x, !wholeDigits || strconv.FormatFloat(x, 'f', -1, 64) == strings.TrimPrefix(cell, "+")
}

func parseBool(cell string) (any, bool) {
	truth := strings.EqualFold(cell, "true")
	return truth, truth || strings.EqualFold(cell, "false")
}
