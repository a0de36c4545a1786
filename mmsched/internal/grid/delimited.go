package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/formula"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// splitDelimited reads at most limit rows of RFC 4180. Unlike encoding/csv it
// tells quoted cells from others, and keeps a quote that is not closed properly
// as text, so that a title or a comment cannot swallow the rows below it.
func splitDelimited(text string, separator byte, limit int) ([]Row, error) {
	var table Collector
	var cells []Cell
	for line := 1; text != "" && len(table.rows) < limit; {
		row := Row{Line: line}
		isComment := commentMarker(strings.TrimLeft(text, " ")) != ""
		cells = cells[:0]
		for more := true; more; {
			if len(cells) == MaxColumns {
				return nil, errTooWide(row.Line)
			}
			cell, rest := cutCell(text, separator, isComment)
			if breaks := strings.Count(text[:len(text)-len(rest)], "\n"); breaks > 0 {
				line += breaks
				if holdsRow(cell.Text, separator) {
					row.Fault = fmt.Sprintf("a quoted cell runs on to line %d and takes in what looks like another row; remove the stray quotes", line)
				}
			}
			cells = append(cells, cell)
			more = rest != "" && rest[0] == separator
			text = rest[min(1, len(rest)):]
		}
		line++
		row.Cells = slices.Clone(withoutTrailingComment(cells))
		if err := table.Add(row); err != nil {
			return nil, err
		}
	}
	return table.rows, nil
}

// cutCell returns the first cell, and the text from the separator or line break
// that ends it.
func cutCell(text string, separator byte, oneLine bool) (Cell, string) {
	if inside, quoted := strings.CutPrefix(strings.TrimLeft(text, " "), `"`); quoted {
		content, rest, closed := cutQuoted(inside)
		rest = strings.TrimLeft(rest, " ")
		ends := rest == "" || rest[0] == separator || rest[0] == '\n'
		if closed && ends && (!oneLine || !strings.Contains(content, "\n")) {
			return Cell{Text: cellText(content), Quoted: true}, rest
		}
	}
	end := 0
	for end < len(text) && text[end] != separator && text[end] != '\n' {
		end++
	}
	return Cell{Text: cellText(text[:end])}, text[end:]
}

// cutQuoted reads up to the closing quote; a doubled quote stands for one.
func cutQuoted(text string) (content, rest string, closed bool) {
	for end := 0; ; end += 2 {
		quote := strings.IndexByte(text[end:], '"')
		if quote < 0 {
			return "", "", false
		}
		if end += quote; !strings.HasPrefix(text[end:], `""`) {
			return strings.ReplaceAll(text[:end], `""`, `"`), text[end+1:], true
		}
	}
}

// cellText also undoes the two ways to keep text as text in a spreadsheet.
func cellText(raw string) string {
	text := Clean(raw)
	if len(text) > 2 && strings.HasPrefix(text, `="`) && strings.Count(text, `"`) == 2 && strings.HasSuffix(text, `"`) {
		return Clean(text[2 : len(text)-1])
	}
	return formula.Unescape(text)
}

// holdsRow recognises what two ditto marks in a column of notes enclose.
func holdsRow(content string, separator byte) bool {
	for line := range strings.Lines(content) {
		numbers := 0
		for cell := range strings.SplitSeq(line, string(separator)) {
			if quantity.IsQuantity(strings.TrimSpace(cell)) {
				numbers++
			}
		}
		if numbers >= 2 {
			return true
		}
	}
	return false
}

// withoutTrailingComment cuts the remark from a last cell such as "10 # why".
func withoutTrailingComment(cells []Cell) []Cell {
	last := &cells[len(cells)-1]
	if before, _, found := strings.Cut(last.Text, " #"); found && !last.Quoted && quantity.IsQuantity(Clean(before)) {
		last.Text = Clean(before)
	}
	return cells
}
