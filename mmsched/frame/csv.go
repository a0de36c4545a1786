package frame

import (
	"bufio"
	"cmp"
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
	buffer := bufio.NewWriter(w)
	write := func(cell func(*Column) string) {
		line := strings.Join(collect(len(f.columns), func(i int) string { return cell(&f.columns[i]) }), ",")
		fmt.Fprintln(buffer, cmp.Or(line, `""`)) // readers skip a blank line
	}
	write(func(column *Column) string { return csvText(column.name) })
	for row := range f.Len() {
		write(func(column *Column) string {
			if column.kind == stringKind {
				return csvText(column.text(row))
			}
			return column.text(row)
		})
	}
	return buffer.Flush()
}

// csvText quotes more than encoding/csv would: also what other readers take for
// a separator or for the start of a comment.
func csvText(text string) string {
	text = formula.Escape(text)
	if strings.ContainsAny(text, "\",;\t\r\n#") || strings.TrimLeft(text, " %/\ufeff") != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// ReadCSV reads clean, comma-separated UTF-8 with a header, and types each column
// as [Parse] does. For files as people keep them, use taskio.ReadFrame.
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
		return Parse(formula.Unescape(header[i]), collect(len(rows), func(row int) string { return formula.Unescape(rows[row][i]) }))
	})...))
}

// Parse returns a column of whole numbers, numbers or truth values if all of the
// cells are such, and otherwise of text. An empty cell is missing, as are NA and
// NaN outside text.
func Parse(name string, cells []string) Column {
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
				values[row] = cell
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
