package taskio

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
)

// Past these, messages are only counted: one fault in each of a million rows
// should not bury the screen.
const (
	maxFaults         = 500
	maxWarningsOfKind = 10
	maxQuoted         = 20
)

// place is where in a file something stands. Either part may be absent.
type place struct {
	line int
	what string // such as "column 3 (period)"
}

type message struct {
	line int
	text string
}

// report collects what is wrong or doubtful in one file.
type report struct {
	source string
	// lineWord is "line", or "row" in a sheet or a frame.
	lineWord         string
	faults, warnings []message
	moreFaults       int
	warned           map[string]int
}

func newReport(source string) *report {
	return &report{source: source, lineWord: "line", warned: map[string]int{}}
}

func (r *report) failf(at place, format string, args ...any) {
	if len(r.faults) == maxFaults {
		r.moreFaults++
		return
	}
	r.faults = append(r.faults, r.message(at, fmt.Sprintf(format, args...)))
}

func (r *report) warnf(at place, format string, args ...any) {
	switch r.warned[format]++; {
	case r.warned[format] <= maxWarningsOfKind:
		r.warnings = append(r.warnings, r.message(at, fmt.Sprintf(format, args...)))
	case r.warned[format] == maxWarningsOfKind+1:
		r.warnings = append(r.warnings, r.message(at, fmt.Sprintf(format, args...)+" (further warnings of this kind are left out)"))
	}
}

func (r *report) message(at place, text string) message {
	var parts []string
	if at.line > 0 {
		parts = append(parts, r.lineWord+" "+strconv.Itoa(at.line))
	}
	if at.what != "" {
		parts = append(parts, at.what)
	}
	if len(parts) > 0 {
		text = strings.Join(parts, ", ") + ": " + text
	}
	return message{line: at.line, text: r.source + ": " + text}
}

func (r *report) failed() bool { return len(r.faults) > 0 }

func (r *report) err() error {
	if !r.failed() {
		return nil
	}
	lines := inOrder(r.faults)
	if r.moreFaults > 0 {
		lines = append(lines, fmt.Sprintf("%s: and %d more faults", r.source, r.moreFaults))
	}
	return errors.New(strings.Join(lines, "\n"))
}

func inOrder(messages []message) []string {
	slices.SortStableFunc(messages, func(a, b message) int { return cmp.Compare(a.line, b.line) })
	var lines []string
	for _, m := range messages {
		lines = append(lines, m.text)
	}
	return lines
}

// printWarnings goes to standard error, which a terminal and a notebook both show.
func printWarnings(warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", warning)
	}
}

// quote shows a user's text in a message: escaped, and cut if it is long.
func quote(text string) string {
	const longest = 80
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strconv.Quote(text)
}

// quoteAll lists the first few texts.
func quoteAll(texts []string) string {
	var quoted []string
	for _, text := range texts[:min(len(texts), maxQuoted)] {
		quoted = append(quoted, quote(text))
	}
	if len(texts) > maxQuoted {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
