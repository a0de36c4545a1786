// Package heading recognises the headings that people put above the columns of
// task tables and speed tables.
package heading

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// Field is what a column holds.
type Field string

// The fields of a task table.
const (
	Mode           Field = "mode"
	Task           Field = "task"
	WCET           Field = "wcet"
	Period         Field = "period"
	Deadline       Field = "deadline"
	Enablement     Field = "enablement_deadline"
	EnablementFrom Field = "enablement_deadline_from_"
	Scheduler      Field = "scheduler"
	Priority       Field = "priority"
	Offset         Field = "offset"
	Unit           Field = "unit"
)

// The fields of a speed table.
const (
	Chip  Field = "platform"
	Speed Field = "speed"
	Count Field = "count"
)

// IsTime reports whether the field holds a length of time or an amount of work.
func (f Field) IsTime() bool {
	return slices.Contains([]Field{WCET, Period, Deadline, Enablement, EnablementFrom, Offset}, f)
}

// Heading is what the text above a column says.
type Heading struct {
	// Field is empty if the text names none.
	Field Field
	Unit  quantity.Unit
	// From is the rest of the text after EnablementFrom: a mode, and perhaps a unit.
	From string
	Form Form
}

// Form says how a column gives its field.
type Form int

// The forms.
const (
	Plain      Form = iota
	Rate            // a frequency, for a period
	Identifier      // a number or code, which gives way to a name
	List            // several modes in one cell
)

var enablementFrom = regexp.MustCompile(`(?is)^\W*enabl(?:ement|ing|e)[\s\p{Z}_.-]*deadline[\s\p{Z}_.(-]*from[\s\p{Z}_.:-]?(.+)$`)

// Parse reads a heading of a task table, whatever its letter case and spacing.
func Parse(text string) Heading {
	if len(text) > maxLength {
		return Heading{}
	}
	if match := enablementFrom.FindStringSubmatch(text); match != nil {
		return Heading{Field: EnablementFrom, From: strings.TrimSpace(match[1])}
	}
	all := words(text)
	rest, unit := cutUnit(text, all)
	heading := lookUp(rest)
	if whole := lookUp(all); !heading.Field.IsTime() && whole.Field != "" {
		return whole
	}
	if heading.Field == "" && !unit.IsSet() {
		return withGluedUnit(text)
	}
	heading.Unit = unit
	return heading
}

// withGluedUnit reads periodMs, and tells periodS, in seconds, from the plural.
func withGluedUnit(text string) Heading {
	key := Key(text)
	if heading := taskNames[strings.TrimSuffix(key, "s")]; len(key) > 4 && heading.Field.IsTime() {
		if strings.HasSuffix(text, "S") && strings.ToUpper(text) != text {
			heading.Unit, _ = quantity.ParseUnit("s")
		}
		return heading
	}
	for _, suffix := range []string{"msec", "usec", "ms", "us", "μs", "ns", "khz", "hz", "sec", "seconds"} {
		stem, found := strings.CutSuffix(key, suffix)
		if !found || len(stem) < 2 {
			continue
		}
		if heading := lookUp([]string{stem}); heading.Field.IsTime() {
			heading.Unit, _ = quantity.ParseUnit(suffix)
			return heading
		}
	}
	return Heading{}
}

// ParseSpeeds reads a heading of a speed table.
func ParseSpeeds(text string) Heading { return speedNames[Key(text)] }

// Key reduces text to its letters and digits in lower case, for loose comparison.
func Key(text string) string { return strings.Join(words(text), "") }

// Fold makes names equal that differ only in letter case, width, spacing or a
// closing full stop. Unlike [Key] it keeps 1.5 from 15, and a+ from a.
func Fold(name string) string {
	name = strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".,;")
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || r == '_' }), " ")
}

// maxLength keeps a paragraph in a title from being searched for a heading.
const maxLength = 300

func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(norm.NFKC.String(text)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}

// cutUnit takes out the last word that is a unit. "min" is left for the minimum,
// and a bare "h" for the high criticality of C_H.
func cutUnit(text string, all []string) ([]string, quantity.Unit) {
	for i, word := range slices.Backward(all) {
		unit, known := quantity.ParseUnit(word)
		if !known || i == 0 || word == "min" || word == "h" && !strings.ContainsAny(text, "([") {
			continue
		}
		if word == "s" && all[i-1] == "1" {
			return slices.Concat(all[:i-1], all[i+1:]), quantity.Hertz
		}
		if unit, known := quantity.ParseUnit(all[i-1] + word); known && i > 1 { // "micro seconds"
			return slices.Concat(all[:i-1], all[i+1:]), unit
		}
		return slices.Concat(all[:i], all[i+1:]), unit
	}
	return all, quantity.Unit{}
}

func lookUp(all []string) Heading {
	if heading, known := taskNames[strings.Join(all, "")]; known {
		return heading
	}
	all = slices.DeleteFunc(slices.Clone(all), func(word string) bool {
		return slices.Contains([]string{"task", "thread", "in", "of", "the"}, word)
	})
	if heading, known := taskNames[strings.TrimPrefix(strings.Join(all, ""), "task")]; known {
		return heading
	}
	for cut := 1; cut < len(all); cut++ { // a name with its symbol, as in "Period (T)"
		left, right := taskNames[strings.Join(all[:cut], "")], taskNames[strings.Join(all[cut:], "")]
		if left.Field != "" && left == right {
			return left
		}
	}
	return Heading{}
}
