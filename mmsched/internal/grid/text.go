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
	table, err := chosen.read(text, match)
	if chosen.separator == '\t' {
		table.dropPaddingTabs()
	}
	table.Separator, table.Format = rune(chosen.separator), chosen.String()
	return table, err
}

func (l layout) read(text string, match Matcher) (Table, error) {
	if l.separator == ' ' {
		rows, err := l.split(text, searchedRows)
		if head := Locate(rows, match); err == nil && len(head.Header.Cells) > 0 {
			rows, err = alignUnder(text, head.Header.Line, l.gaps)
			if at := slices.IndexFunc(rows, func(row Row) bool { return row.Line == head.Header.Line }); at >= 0 {
				return tableAt(rows, at, head.Matched), nil
			}
			return Table{}, err
		}
	}
	rows, err := l.split(text, MaxRows+1)
	return Locate(rows, match), err
}

// trial is how well a layout suits the first rows.
type trial struct {
	layout
	evidence evidence
	// headings counts those of a recognised header, and fit the rows that are as wide
	// as it is, or without one as most rows are.
	headings, fit int
	bare          bool
}

type evidence int

const (
	noHeader evidence = iota
	headerInComment
	header
)

func choose(text string, candidates []layout, match Matcher) (layout, error) {
	var pastLimit error
	best := trial{layout: candidates[0], evidence: -1}
	for _, candidate := range candidates {
		rows, err := candidate.split(text, searchedRows)
		if err != nil {
			pastLimit = err
		} else if next := try(candidate, rows, match); next.beats(best) {
			best = next
		}
	}
	if best.evidence > noHeader {
		return best.layout, nil
	}
	return best.layout, pastLimit
}

func try(candidate layout, rows []Row, match Matcher) trial {
	at, inComment := recognise(rows, match)
	if at < 0 {
		_, regular := usualWidth(rows)
		return trial{layout: candidate, fit: regular, bare: len(Locate(rows, nil).Header.Cells) == 0}
	}
	result := trial{layout: candidate, evidence: header, headings: len(rows[at].Cells), fit: rowsAsWideAs(rows[at], rows[at+1:])}
	if inComment {
		result.evidence = headerInComment
	}
	return result
}

// beats reports whether t is better than a layout that comes earlier in layouts.
func (t trial) beats(earlier trial) bool {
	switch {
	case t.evidence != earlier.evidence:
		return t.evidence > earlier.evidence
	case earlier.headings == 1 && t.headings > 1: // "core;speed" is no one heading
		return t.fit > 0
	case earlier.separator == ' ' && t.bare: // no header shows that two words are one cell
		return t.fit >= earlier.fit
	}
	return t.fit > earlier.fit && (t.evidence == noHeader || earlier.separator == ' ' || earlier.fit == 0)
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
