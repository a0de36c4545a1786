package grid

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// word is a cell of aligned text, with the screen columns [start, end) it covers.
type word struct {
	Cell
	start, end int
	// wide is set if a tab or two spaces come before it.
	wide bool
}

// spacing says which gaps separate cells.
type spacing bool

const (
	wideGaps spacing = true  // names may hold single spaces
	anyGaps  spacing = false // except before a unit
)

// splitAligned reads at most limit rows, each split on its own.
func splitAligned(text string, gaps spacing, limit int) ([]Row, error) {
	return alignedRows(text, limit, func(_ int, words []word) Row { return rowOf(join(words, gaps)) })
}

// alignUnder reads the rows below a header into its columns. The place of a value
// on the screen tells its column when some cells are empty.
func alignUnder(text string, headerLine int, gaps spacing) ([]Row, error) {
	var header []word
	return alignedRows(text, MaxRows+1, func(line int, words []word) Row {
		if line == headerLine {
			if first := &words[0]; !first.Quoted && first.Text == commentMarker(first.Text) {
				words = words[1:]
			}
			if header = join(words, gaps); len(header) == len(join(words, wideGaps)) {
				gaps = wideGaps
			}
			return rowOf(header)
		}
		if line < headerLine || len(header) == 0 {
			return rowOf(join(words, gaps))
		}
		return underHeader(header, words, gaps)
	})
}

func alignedRows(text string, limit int, rowFrom func(line int, words []word) Row) ([]Row, error) {
	var table Collector
	var words []word
	line := 0
	for content := range strings.Lines(text) {
		if line++; len(table.rows) == limit {
			break
		}
		content = strings.TrimSuffix(content, "\n")
		if !strings.ContainsAny(content, " \t") || strings.Contains(content, "\u00a0\u00a0") { // pasted from a web page
			content = strings.ReplaceAll(content, "\u00a0", " ")
		}
		words = splitWords(words[:0], content)
		if len(words) > MaxColumns {
			return nil, errTooWide(line)
		}
		if rowOf(words).isBlank() {
			continue
		}
		row := rowFrom(line, words)
		row.Line = line
		if err := table.Add(row); err != nil {
			return nil, err
		}
	}
	return table.rows, nil
}

func underHeader(header, words []word, gaps spacing) Row {
	if first := words[0]; !first.Quoted && first.Text == commentMarker(first.Text) && len(words) > 1 {
		words = slices.Clone(words[1:]) // so that a task which is commented out is seen as one
		words[0].Text, words[0].Quoted = first.Text+" "+words[0].Text, false
	}
	narrow := join(words, anyGaps)
	// pandas and R print an index that has no heading.
	if first := words[0]; len(narrow) > len(header) && isWhole(first.Text) && (first.end <= header[0].start || first.Quoted) {
		words, narrow = words[1:], narrow[1:]
	}
	wide := join(words, wideGaps)
	if len(wide) == len(header) {
		return rowOf(wide)
	}
	placed, fits := byPosition(header, wide)
	fits = fits && len(wide) > 1
	switch {
	case fits && len(narrow) != len(header):
		return placed
	case fits && slices.ContainsFunc(wide, isSpacedNumber): // 1 100 is one number or two
	case fits && gaps == wideGaps: // "task 1" beside an empty cell has the right count by accident
		return placed
	case len(narrow) == len(header):
		return rowOf(narrow)
	default:
		if placed, fits = byPosition(header, narrow); fits {
			return placed
		}
	}
	row := rowOf(narrow)
	row.Fault = fmt.Sprintf("the values do not line up under the %d headings; write - in an empty cell, and put quotes around a name with spaces", len(header))
	return row
}

func isSpacedNumber(w word) bool {
	digits, _ := quantity.Split(w.Text)
	return strings.Contains(digits, " ") && quantity.IsQuantity(w.Text)
}

// byPosition puts each word under the one heading that it overlaps.
func byPosition(header, words []word) (Row, bool) {
	row := Row{Cells: make([]Cell, len(header))}
	column := 0
	for _, w := range words {
		for column < len(header) && header[column].end <= w.start {
			column++
		}
		if column == len(header) || w.end <= header[column].start || column+1 < len(header) && w.end > header[column+1].start {
			return Row{}, false
		}
		row.Cells[column] = w.Cell
		column++
	}
	return row, true
}

// splitWords appends to an empty slice, so that one can serve every line.
func splitWords(words []word, line string) []word {
	const tabStop = 8
	position, gap := 0, 0
	for line != "" && len(words) <= MaxColumns {
		switch line[0] {
		case ' ':
			line, position, gap = line[1:], position+1, gap+1
			continue
		case '\t':
			line, position, gap = line[1:], position+tabStop-position%tabStop, gap+2
			continue
		}
		cell, rest := cutWord(line)
		if len(words) > 0 && gap > 1 && !cell.Quoted && cell.Text == "#" && quantity.IsQuantity(words[len(words)-1].Text) {
			break // a remark at the end of the row
		}
		end := position + utf8.RuneCountInString(line[:len(line)-len(rest)])
		words = append(words, word{Cell: cell, start: position, end: end, wide: gap > 1})
		line, position, gap = rest, end, 0
	}
	return words
}

func cutWord(line string) (Cell, string) {
	if line[0] == '"' {
		if content, rest, closed := cutQuoted(line[1:]); closed && (rest == "" || rest[0] == ' ' || rest[0] == '\t') {
			return Cell{Text: Clean(content), Quoted: true}, rest
		}
	}
	end := strings.IndexAny(line, " \t")
	if end < 0 {
		end = len(line)
	}
	return Cell{Text: Clean(line[:end])}, line[end:]
}

// join puts together the words that belong to one cell.
func join(words []word, gaps spacing) []word {
	cells := make([]word, 0, len(words))
	for start := 0; start < len(words); {
		cell, texts := words[start], []string{words[start].Text}
		for start++; start < len(words) && continues(words[start-1], words[start], gaps); start++ {
			cell.end, texts = words[start].end, append(texts, words[start].Text)
		}
		cell.Text = strings.Join(texts, " ")
		cells = append(cells, cell)
	}
	return cells
}

func continues(previous, next word, gaps spacing) bool {
	if next.wide || previous.Quoted || next.Quoted {
		return false
	}
	return gaps == wideGaps || isUnit(next.Text)
}

func rowOf(words []word) Row {
	row := Row{Cells: make([]Cell, len(words))}
	for i, w := range words {
		row.Cells[i] = w.Cell
	}
	return row
}

func isWhole(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func isUnit(text string) bool {
	_, known := quantity.ParseUnit(strings.Trim(text, "()[]"))
	return known
}
