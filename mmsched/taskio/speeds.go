package taskio

import (
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// speedEntry is a speed and, if given, how many processors have it.
type speedEntry struct{ speed, count value }

func matchSpeeds(headings []string) int {
	score := 0
	for _, text := range headings {
		if heading.ParseSpeeds(text).Field == heading.Speed {
			score++
		}
	}
	return score
}

// speedTable reads a table with a row for each processor, or for each kind of them.
func (r *reader) speedTable(table grid.Table, only string) []mmsched.NamedPlatform {
	if len(table.Header.Cells) == 0 && len(table.Rows) > 0 && !slices.ContainsFunc(table.Rows, func(row grid.Row) bool { return len(row.Cells) > 1 && !row.IsComment() }) {
		table.Header.Cells = []grid.Cell{{Text: "speed"}} // one bare column can only be the speeds
	}
	columns := r.speedColumns(table)
	if r.failed() {
		return nil
	}
	cell := func(row grid.Row, field heading.Field) value {
		c := columns[field]
		if c == nil {
			return value{}
		}
		return c.valueIn(row)
	}
	var names []string
	entries := map[string][]speedEntry{}
	rows := r.dataRows(table, func(row grid.Row) bool { return quantity.IsQuantity(cell(row, heading.Speed).text) })
	if last := len(rows) - 1; last > 0 && saysTotal(rows[last]) { // however it adds up: a processor too many would give a false proof
		r.warnf(place{line: rows[last].Line}, "skipped as a row of totals")
		rows = rows[:last]
	}
	for _, row := range rows {
		chip := cell(row, heading.Chip)
		if chip.text == "" && len(names) > 0 && names[0] != "" {
			r.failf(chip.place(), "the row names no platform, but others do; name it in every row")
		}
		if entries[chip.text] == nil {
			names = append(names, chip.text)
		}
		entries[chip.text] = append(entries[chip.text], speedEntry{speed: cell(row, heading.Speed), count: cell(row, heading.Count)})
	}
	var platforms []mmsched.NamedPlatform
	processors := 0
	for _, name := range names {
		if only == "" || heading.Key(name) == heading.Key(only) {
			platforms = append(platforms, mmsched.NamedPlatform{Name: name, Platform: r.buildPlatform(entries[name], table.Separator)})
			if processors += len(platforms[len(platforms)-1].Platform); processors > grid.MaxCells {
				r.failf(place{}, "the platforms together are past the limit of %d processors; split the file", grid.MaxCells)
				break
			}
		}
	}
	switch {
	case len(platforms) > 0 || r.failed():
	case len(names) == 0:
		r.failf(place{line: table.Header.Line}, "there are no speeds below the header")
	default:
		r.failf(place{}, "there is no platform %s; the platforms are %s", quote(only), quoteAll(names))
	}
	return platforms
}

func (r *reader) speedColumns(table grid.Table) map[heading.Field]*column {
	at := place{line: table.Header.Line}
	columns := map[heading.Field]*column{}
	for i, text := range table.Header.Texts() {
		c := &column{Heading: heading.ParseSpeeds(text), index: i, text: text, name: r.columnName(i, text)}
		switch rival := columns[c.Field]; {
		case c.Field == "" && slices.Contains([]string{"cores", "cpus", "processors", "n", "number"}, heading.Key(text)) && !isIndex(c, table.Rows):
			r.warnf(place{at.line, c.name}, `this column is ignored; if it says how many processors have the speed, call it "count"`)
		case c.Field == "":
		case rival != nil:
			r.failf(at, "%s and %s could each be the %s; rename one", rival.name, c.name, c.Field)
		default:
			columns[c.Field] = c
		}
	}
	switch {
	case columns[heading.Speed] != nil:
	case len(table.Header.Cells) == 0:
		r.failf(at, `the table has no header; add one with a column "speed", or put one speed on each line with a decimal point`)
	default:
		r.failf(at, `no column gives the speed; the headings are %s; call the right one "speed"`, quoteAll(table.Header.Texts()))
	}
	return columns
}

// speedsSheet returns the platform on a workbook's sheet "speeds", if it has one.
func (r *reader) speedsSheet(file content) mmsched.Platform {
	for _, sheet := range file.sheets {
		if !slices.Contains([]string{"speeds", "platform", "processors"}, heading.Key(sheet.Name)) {
			continue
		}
		table := grid.Locate(sheet.Rows, matchSpeeds)
		if !table.Matched {
			continue
		}
		lineWord, columnName := r.lineWord, r.columnName
		r.enterSheet(sheet.Name)
		platforms := r.speedTable(table, "")
		r.lineWord, r.columnName = lineWord, columnName
		if len(platforms) == 1 {
			return platforms[0].Platform
		}
	}
	return nil
}

func (r *reader) buildPlatform(entries []speedEntry, separator rune) mmsched.Platform {
	numbers := r.notationOf(func(yield func(value) bool) {
		for _, entry := range entries {
			if !yield(entry.speed) {
				return
			}
		}
	}, separator)
	var platform mmsched.Platform
	for _, entry := range entries {
		speed, count, isWhole := r.speed(entry.speed, numbers), 1, true
		if entry.count.given() && entry.count.text != "" {
			count, isWhole = numbers.whole(entry.count)
		}
		switch {
		case !isWhole:
		case count < 1:
			r.failf(entry.count.place(), "the count %s is below 1; leave the speed out instead", quote(entry.count.text))
		case count > maxProcessors-len(platform):
			r.failf(entry.speed.place(), "the platform is past the limit of %d processors", maxProcessors)
			return nil
		default:
			platform = append(platform, slices.Repeat([]float64{speed}, count)...)
		}
	}
	return platform
}

func (r *reader) speed(v value, numbers *notation) float64 {
	number, ok := numbers.parse(v, v.text)
	if !ok {
		return 0
	}
	speed := number.Float()
	if number.Sign() > 0 {
		speed, _ = quantity.Convert(number, quantity.Unit{}, quantity.Unit{}, quantity.Down)
	}
	if err := (mmsched.Platform{speed}).Validate(); err != nil {
		r.failf(v.place(), "the speed is %s; give a number above 0, between 1e-30 and 1e30", plain(v.text))
	}
	return speed
}
