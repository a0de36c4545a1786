package engine

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/internal/notebook"
)

const compileError = "CompileError"

// Error is the failure of a cell. Its message gives each problem's cell and
// line, and quotes that line.
type Error struct {
	kind     string // as Jupyter names it, such as CompileError
	problems []problem
	stack    []string // after a panic, the calls that led to it
	cause    error
}

type problem struct {
	at      position
	message string
	quote   string
}

func newError(kind string, at position, message string) *Error {
	return &Error{kind: kind, problems: []problem{{at: at, message: message}}}
}

func (e *Error) Error() string {
	var lines []string
	for _, p := range e.problems {
		lines = append(lines, p.at.String()+": "+p.message)
		if p.quote != "" {
			lines = append(lines, p.quote)
		}
	}
	return strings.Join(append(lines, e.stack...), "\n")
}

func (e *Error) Unwrap() error { return e.cause }

// Output returns the error as a notebook shows it.
func (e *Error) Output() notebook.Output {
	lines := strings.Split(e.Error(), "\n")
	return notebook.NewError(e.kind, lines[0], lines)
}

// locate gives problems without a position to the current cell, and quotes the others.
func (e *Error) locate(current int, sources map[int]string) {
	for i := range e.problems {
		p := &e.problems[i]
		if p.at.line == 0 {
			p.at.cell = current
			continue
		}
		lines := strings.Split(strings.TrimRight(sources[p.at.cell], "\r\n"), "\n")
		if p.at.line > len(lines) { // at the brace that closes a %% cell
			p.at.line, p.at.column = len(lines), 0
		}
		p.quote = quote(strings.TrimRight(lines[p.at.line-1], "\r"), p.at)
	}
}

func quote(line string, at position) string {
	expand := strings.NewReplacer("\t", "    ").Replace
	text := fmt.Sprintf("%5d | %s", at.line, expand(line))
	if at.column > 0 && at.column <= len(line)+1 {
		text += "\n      | " + strings.Repeat(" ", len([]rune(expand(line[:at.column-1])))) + "^"
	}
	return text
}

// place matches a position in a cell as the compiler or a stack trace gives it.
const place = `cell-(\d+):(\d+)(?::(\d+))?`

var (
	leadingPlace = regexp.MustCompile(`^(?:.*?[/\\])??` + place + `: `)
	anyPlace     = regexp.MustCompile(`(?:\.[/\\])?` + place)
	undefined    = regexp.MustCompile(`^undefined: (mmsched|makespan|show|chart|taskio)$`)
)

func parsePlace(match []string) position {
	var numbers [3]int
	for i := range numbers {
		numbers[i], _ = strconv.Atoi(match[i+1]) // an absent column is 0
	}
	return position{numbers[0], numbers[1], numbers[2]}
}

// explainBuild turns what a failed build printed into problems at cells' lines.
func (s *Session) explainBuild(output string, exit error) *Error {
	failure := &Error{kind: compileError}
	for line := range strings.Lines(strings.ReplaceAll(output, s.temporary, ".")) {
		line = strings.TrimRight(line, "\r\n")
		if line == "" || strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "\tgo get ") {
			continue
		}
		var at position
		if match := leadingPlace.FindStringSubmatch(line); match != nil && line[0] != '\t' {
			at, line = parsePlace(match), line[len(match[0]):]
		}
		line = anyPlace.ReplaceAllString(line, "cell $1, line $2")
		if last := len(failure.problems) - 1; last >= 0 && strings.HasPrefix(line, "\t") {
			failure.problems[last].message += "\n    " + line[1:]
		} else {
			failure.problems = append(failure.problems, problem{at: at, message: s.advise(line)})
		}
	}
	if len(failure.problems) == 0 {
		return newError(compileError, position{}, "go build: "+exit.Error())
	}
	// The newest cell is the likeliest culprit.
	slices.SortStableFunc(failure.problems, func(a, b problem) int {
		return cmp.Or(b.at.cell-a.at.cell, a.at.line-b.at.line)
	})
	return failure
}

// advise adds the way out to those of the toolchain's messages that mislead in a notebook.
func (s *Session) advise(message string) string {
	if match := missingPackage.FindStringSubmatch(message); match != nil {
		return fmt.Sprintf("cannot find package %s: %s", match[1],
			cmp.Or(s.whyNotFetched(match[1]), "add it to the notebook's module with 'go get', or put %autoget in a cell"))
	}
	if s.packages.modules.toolkit == "" && undefined.MatchString(message) {
		return message + "; " + noToolkit
	}
	return message
}
