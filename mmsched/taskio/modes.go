package taskio

import (
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// modesOfRows lists the draft's modes in order of appearance, and returns each row's.
func (r *reader) modesOfRows(d *draft, columns []*column, rows []grid.Row) [][]string {
	modes := slices.Repeat([][]string{{defaultMode}}, len(rows))
	isBlank := func(text string) bool { return isAbsent(text) && !strings.EqualFold(text, "none") }
	if found := withField(columns, heading.Mode); len(found) > 0 && !all(found[0], rows, isBlank) {
		c, spelling := found[0], map[string]string{}
		for i, row := range rows {
			at, text := place{row.Line, c.name}, row.Cell(c.index).Text
			if modes[i] = r.splitModes(text, c, at); isBlank(text) || len(modes[i]) == 0 {
				r.failf(at, "%s is no mode, but other rows have one; name it in every row, or write * for a task that runs through all modes", quote(text))
				modes[i] = nil
			}
			for _, mode := range modes[i] {
				r.noteMode(d, mode, spelling, at)
			}
		}
		if len(d.modes) <= maxModes {
			r.doubtModes(d, c)
		}
	}
	if len(d.modes) == 0 {
		d.modes = []draftMode{{name: defaultMode}}
	}
	return modes
}

func (r *reader) splitModes(text string, c *column, at place) []string {
	if c.Form != heading.List {
		return []string{text}
	}
	modes := listed(text)
	if len(modes) > 1 && !strings.ContainsAny(text, listSeparators) && !r.spacedModes {
		r.spacedModes = true
		r.warnf(at, `%s is read as %d modes, here and below; if names hold spaces, separate modes with ; or call the column "mode"`, quote(text), len(modes))
	}
	return modes
}

const listSeparators = ";,|+"

func listed(text string) []string {
	if !strings.ContainsAny(text, listSeparators) {
		return strings.Fields(text)
	}
	var parts []string
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(listSeparators, r) }) {
		if part = grid.Clean(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// noteMode refuses "Auto" beside "auto": as two modes, each would be easier to prove.
func (r *reader) noteMode(d *draft, mode string, spelling map[string]string, at place) {
	if spelling[mode] == mode {
		return
	}
	key := heading.Fold(mode)
	switch first, known := spelling[key]; {
	case mode == everyMode:
	case !known:
		spelling[key], d.modes = mode, append(d.modes, draftMode{name: mode, line: at.line})
	case first != mode:
		r.failf(at, "%s differs from the mode %s only in case, spacing or punctuation; spell both alike, or name them apart", quote(mode), quote(first))
	}
}

// doubtModes warns of a mode whose name suggests that it is a slip, or stands for others.
func (r *reader) doubtModes(d *draft, c *column) {
	known := map[string]bool{}
	for _, mode := range d.modes {
		known[mode.name] = true
	}
	for i, mode := range d.modes {
		if like := slices.IndexFunc(d.modes[:i], func(other draftMode) bool { return heading.IsTypo(mode.name, other.name) }); like >= 0 {
			r.warnf(place{mode.line, c.name}, "%s is read as another mode than %s; correct it if it is a slip", quote(mode.name), quote(d.modes[like].name))
		}
		parts := listed(mode.name)
		isList := len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !known[part] })
		if isList || len(d.modes) > 1 && slices.Contains([]string{"all", "any", "both", "always", "common"}, strings.ToLower(mode.name)) {
			r.warnf(place{mode.line, c.name}, `%s is read as one more mode; write * for a task that runs through all modes, or call the column "modes" to list several`, quote(mode.name))
		}
	}
}

// resolveOldModes finds the mode, and the unit after it, in each heading
// enablement_deadline_from_MODE.
func (r *reader) resolveOldModes(columns []*column, modes []string, line int) {
	exactly, loosely := map[string]bool{}, map[string][]string{}
	for _, mode := range modes {
		exactly[mode], loosely[heading.Key(mode)] = true, append(loosely[heading.Key(mode)], mode)
	}
	resolve := func(c *column, name string) bool {
		if like := loosely[heading.Key(name)]; !exactly[name] && len(like) == 1 {
			name = like[0]
		}
		if exactly[name] {
			c.From = name
		}
		return exactly[name]
	}
	for _, c := range withField(columns, heading.EnablementFrom) {
		stem := strings.TrimRight(c.From, ")] ")
		cut := strings.LastIndexAny(stem, " _([")
		unit, hasUnit := quantity.ParseUnit(stem[cut+1:])
		switch {
		case exactly[c.From]:
		case hasUnit && cut > 0 && resolve(c, strings.TrimSpace(stem[:cut])):
			c.Unit = unit
		case !resolve(c, c.From):
			r.failf(place{line, c.name}, "there is no mode %s; the modes are %s", quote(c.From), quoteAll(modes))
			c.ignore("an unknown mode")
		}
	}
}
