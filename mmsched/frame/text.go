package frame

import (
	"strings"
	"unicode"
)

// String returns every row as aligned text, without a final line break. Missing
// values are blank. A frame that has failed gives its error.
func (f *Frame) String() string {
	if err := f.Err(); err != nil {
		return err.Error()
	}
	return f.aligned(firstRows(f.Len()))
}

// Preview is [Frame.String] with a long frame shortened as in [Frame.HTML].
func (f *Frame) Preview() string {
	if err := f.Err(); err != nil {
		return err.Error()
	}
	rows, note := f.previewRows()
	if note != "" {
		note = "\n(" + note + ")"
	}
	return f.aligned(rows) + note
}

func (f *Frame) aligned(rows []int) string {
	// One long cell should not push every other row off the screen.
	const widestPadding = 100
	lines := make([][]byte, len(rows)+1)
	cells := make([]string, len(lines))
	for i := range f.columns {
		column := &f.columns[i]
		cells[0] = printable(column.name)
		widest := width(cells[0])
		for line, row := range rows {
			cells[line+1] = f.cell(column, row)
			widest = max(widest, width(cells[line+1]))
		}
		spaces := strings.Repeat(" ", min(widest, widestPadding))
		for line, cell := range cells {
			before, after := "", spaces[min(width(cell), len(spaces)):]
			if column.isNumeric() {
				before, after = after, before
			}
			lines[line] = append(lines[line], before+cell+after+"  "...)
		}
	}
	return strings.Join(collect(len(lines), func(i int) string { return strings.TrimRight(string(lines[i]), " ") }), "\n")
}

// width counts the cells that text takes in a terminal.
func width(text string) int {
	cells := 0
	for _, r := range text {
		switch {
		case r < 0x300:
			cells++
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case unicode.In(r, unicode.Han, unicode.Hangul), r >= 0x3000 && r <= 0x30ff, r >= 0xff01 && r <= 0xff60:
			cells += 2
		default:
			cells++
		}
	}
	return cells
}
