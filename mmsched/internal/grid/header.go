package grid

import (
	"slices"
	"strings"
)

// searchedRows is how far down a header may be.
const searchedRows = 500

// Locate finds the header among rows: the one that match recognises, or else the
// first full row if it holds no numbers. Match may be nil.
func Locate(rows []Row, match Matcher) Table {
	at, _ := recognise(rows, match)
	if at >= 0 {
		return tableAt(rows, at, true)
	}
	width, _ := usualWidth(rows)
	at = slices.IndexFunc(rows, func(row Row) bool {
		filled := row.count(isFilled)
		return !row.IsComment() && (filled >= width || filled > 1 && 2*filled > width || row.Numbers() > 1)
	})
	switch {
	case at < 0:
		return Table{Above: rows}
	case 2*rows[at].Numbers() >= rows[at].count(isFilled), rows[at].Numbers() > 1:
		return Table{Above: rows[:at], Rows: rows[at:]}
	}
	return tableAt(rows, at, false)
}

// recognise returns the row that match likes best before the numbers start, or
// -1. A title may name the columns too, so the later of two equals wins, and a
// comment counts only if nothing else does.
func recognise(rows []Row, match Matcher) (at int, inComment bool) {
	at, inComment = -1, true
	best := 0
	for i, row := range rows[:min(len(rows), searchedRows)] {
		if match == nil || at >= 0 && !row.IsComment() && row.Numbers() > 1 {
			break
		}
		if at >= 0 && row.Numbers() > 0 || row.IsComment() && !inComment {
			continue
		}
		if score := match(row.Uncommented().Texts()); score > 0 && (score >= best || inComment && !row.IsComment()) {
			at, best, inComment = i, score, row.IsComment()
		}
	}
	return at, inComment
}

func tableAt(rows []Row, at int, matched bool) Table {
	table := Table{Header: rows[at].Uncommented(), Above: rows[:at], Rows: rows[at+1:], Matched: matched}
	if len(table.Rows) > 0 && isUnitRow(table.Rows[0]) {
		table.Header.Cells = slices.Clone(table.Header.Cells)
		for i := range table.Header.Cells {
			if unit := table.Rows[0].Cell(i).Text; isUnit(unit) {
				table.Header.Cells[i].Text += " (" + strings.Trim(unit, "()[]") + ")"
			}
		}
		table.Rows = table.Rows[1:]
	}
	// R writes a quoted index that has no heading.
	hasIndex := func(row Row) bool {
		return len(row.Cells) == len(table.Header.Cells)+1 && row.Cells[0].Quoted && isWhole(row.Cells[0].Text) && !row.Cells[len(row.Cells)-1].isEmpty()
	}
	if len(table.Rows) > 0 && !slices.ContainsFunc(table.Rows, func(row Row) bool { return !hasIndex(row) }) {
		table.Header.Cells = slices.Concat([]Cell{{}}, table.Header.Cells)
	}
	return table
}

func (c Cell) isEmpty() bool { return c.Text == "" }

// isUnitRow recognises the second line of a header such as "wcet,period" over "us,ms".
func isUnitRow(row Row) bool {
	others := row.count(func(text string) bool {
		return !isUnit(text) && !slices.Contains([]string{"", "-", "[-]", "(-)", "unit", "units"}, strings.ToLower(text))
	})
	return others == 0 && row.Fault == "" && row.count(isUnit) > 0
}

// usualWidth returns the commonest number of filled cells in the first rows, and
// how many rows have the commonest number of cells, if that is two or more.
func usualWidth(rows []Row) (filled, regular int) {
	byFilled, byLength := map[int]int{}, map[int]int{}
	for _, row := range rows[:min(len(rows), searchedRows)] {
		if row.IsComment() {
			continue
		}
		count := row.count(isFilled)
		if byFilled[count]++; byFilled[count] > byFilled[filled] || byFilled[count] == byFilled[filled] && count > filled {
			filled = count
		}
		if len(row.Cells) > 1 {
			byLength[len(row.Cells)]++
			regular = max(regular, byLength[len(row.Cells)])
		}
	}
	return filled, regular
}
