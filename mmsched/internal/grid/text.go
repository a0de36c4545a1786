package grid

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// layout is one way to cut text into cells.
type layout struct {
	separator byte
	gaps      spacing
}

// layouts are in order of preference: a comma may be a decimal mark, and a space
// part of a name.
var layouts = []layout{{separator: '\t'}, {separator: ';'}, {separator: '|'}, {separator: ','}, {' ', wideGaps}, {' ', anyGaps}}

var separatorLine = regexp.MustCompile(`(?i)^"?sep=(\\t|[[:punct:]\t ])"?[,;\t ]*(?m:$)`)

// FromText finds the table in decoded text, with the separator that a first line
// "sep=;" names, or else the one under which match recognises a header, or else
// the one that gives the most regular rows. Match may be nil.
func FromText(text string, match Matcher) (Table, error) {
	candidates := layouts
	if found := separatorLine.FindStringSubmatch(text); found != nil {
		text = text[len(found[0]):]
		if candidates = []layout{{separator: strings.Replace(found[1], `\t`, "\t", 1)[0]}}; found[1] == " " {
			candidates = layouts[len(layouts)-2:]
		}
	}
	chosen, err := choose(text, candidates, match)
	if err != nil {
		return Table{}, err
	}
	rows, err := chosen.split(text, MaxRows+1)
	if err != nil {
		return Table{}, err
	}
	table := Locate(rows, match)
	switch {
	case chosen.separator == ' ' && len(table.Header.Cells) > 0:
		if rows, err = alignUnder(text, table.Header.Line, chosen.gaps); err != nil {
			return Table{}, err
		}
		if at := slices.IndexFunc(rows, func(row Row) bool { return row.Line == table.Header.Line }); at >= 0 {
			table = tableAt(rows, at, table.Matched)
		}
	case chosen.separator == '\t':
		table.dropPaddingTabs()
	}
	table.Separator, table.Format = rune(chosen.separator), chosen.String()
	return table, nil
}

func choose(text string, candidates []layout, match Matcher) (layout, error) {
	var pastLimit error
	const headerInComment, header = 1, 2
	best, bestRank, bestFit := candidates[0], -1, -1
	for _, candidate := range candidates {
		rows, err := candidate.split(text, searchedRows)
		if err != nil {
			pastLimit = err
			continue
		}
		rank := 0
		_, fit := usualWidth(rows)
		if at, inComment := recognise(rows, match); at >= 0 {
			if rank, fit = header, rowsAsWideAs(rows[at], rows[at+1:]); inComment {
				rank = headerInComment
			}
		}
		if rank > bestRank || rank == bestRank && fit > bestFit && (rank == 0 || best.separator == ' ' || bestFit == 0) {
			best, bestRank, bestFit = candidate, rank, fit
		}
	}
	if bestRank > 0 {
		return best, nil
	}
	return best, pastLimit
}

func rowsAsWideAs(header Row, rows []Row) int {
	width := len(header.Cells)
	if first := header.Cells[0]; first.Text != "" && first.Text == commentMarker(first.Text) {
		width--
	}
	count := 0
	for _, row := range rows {
		if len(row.Cells) == width || len(row.Cells) == len(header.Cells) {
			count++
		}
	}
	return count
}

func (l layout) split(text string, limit int) ([]Row, error) {
	if l.separator == ' ' {
		return splitAligned(text, l.gaps, limit)
	}
	return splitDelimited(text, l.separator, limit)
}

func (l layout) String() string {
	if l.separator == ' ' {
		return "text aligned with spaces"
	}
	name, known := map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "bars"}[l.separator]
	if !known {
		name = fmt.Sprintf("%q", l.separator)
	}
	return "text separated by " + name
}

// dropPaddingTabs handles columns that are lined up with as many tabs as it takes:
// the rows differ in length, but each has a value for every heading.
func (t *Table) dropPaddingTabs() {
	ragged := false
	for _, row := range t.Rows {
		if row.IsComment() {
			continue
		}
		if row.count(isFilled) != t.Header.count(isFilled) {
			return
		}
		ragged = ragged || len(row.Cells) != len(t.Header.Cells)
	}
	if ragged {
		t.Header.Cells = slices.DeleteFunc(t.Header.Cells, Cell.isEmpty)
		for i := range t.Rows {
			t.Rows[i].Cells = slices.DeleteFunc(t.Rows[i].Cells, Cell.isEmpty)
		}
	}
}
