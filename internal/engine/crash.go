package engine

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/internal/notebook"
)

const showPackage = toolkitModule + "/mmsched/show."

var (
	crashStart   = regexp.MustCompile(`panic: |fatal error: |runtime: goroutine stack exceeds`)
	crashMessage = regexp.MustCompile(`(?s)(?:panic|fatal error): .*?\n\n(?:goroutine \d|runtime stack:)`)
	stackFrame   = regexp.MustCompile(`(?m)^(\S.*)\n\t(.*?:\d+)(?: .*)?$`)
	framePlace   = regexp.MustCompile(place + `$`)
)

// crashFilter holds back what may be the runtime's report of a crash, to
// retell it in the cell's terms, and remembers the last line of standard error.
type crashFilter struct {
	emit     func(notebook.Output)
	held     strings.Builder
	lastText string
}

func (f *crashFilter) add(output notebook.Output) {
	if output.Name != notebook.Stderr {
		if output.Type != notebook.Stream {
			f.release() // a program that shows something has not crashed
		}
		f.emit(output)
		return
	}
	text := string(output.Text)
	from := len(text)
	if f.held.Len() > 0 {
		from = 0
	} else if match := crashStart.FindStringIndex(text); match != nil {
		from = match[0]
	}
	f.pass(text[:from])
	f.held.WriteString(text[from:])
}

func (f *crashFilter) pass(text string) {
	if text != "" {
		const longest = 500
		f.lastText += text
		f.lastText = f.lastText[max(0, len(f.lastText)-longest):]
		f.emit(notebook.NewStream(notebook.Stderr, text))
	}
}

func (f *crashFilter) release() {
	f.pass(f.held.String())
	f.held.Reset()
}

// explain returns why the program ended with exit.
func (f *crashFilter) explain(exit error) *Error {
	report := f.held.String()
	match := crashMessage.FindStringIndex(report)
	if match == nil {
		f.release()
		message := exit.Error()
		if said := strings.TrimSpace(f.lastText); said != "" {
			message += ": " + said[strings.LastIndexByte(said, '\n')+1:]
		}
		return newError("ExitError", position{}, message)
	}
	message := report[match[0]:match[1]]
	message, _, _ = strings.Cut(message[:strings.LastIndex(message, "\n\n")], "\n[signal ")
	failure := newError("Panic", position{}, message)
	trace := report[match[1]:]
	// A panic is how package show fails a cell with an ordinary error.
	if first := stackFrame.FindString(trace); strings.HasPrefix(first, showPackage) && !strings.HasPrefix(message, "panic: runtime error") {
		failure = newError("Error", position{}, strings.TrimPrefix(message, "panic: "))
	}
	failure.problems[0].at, failure.stack = retell(trace)
	return failure
}

// retell returns the innermost position in a cell of a stack trace, and the
// calls without the runtime's own, if they say more than that position does.
func retell(trace string) (at position, calls []string) {
	const most = 12
	inCells := 0
	for goroutine := range strings.SplitSeq(trace, "\n\n") {
		for _, frame := range stackFrame.FindAllStringSubmatch(goroutine, -1) {
			function, where := frame[1], path.Base(frame[2])
			if end := strings.LastIndexByte(function, '('); end > 0 && strings.HasSuffix(function, ")") {
				function = function[:end]
			}
			if function == "panic" || strings.HasPrefix(function, "runtime.") || strings.HasPrefix(function, showPackage) {
				continue
			}
			if match := framePlace.FindStringSubmatch(where); match != nil {
				if inCells++; inCells == 1 {
					at = parsePlace(match)
				}
				where = parsePlace(match).String()
			}
			function, _, _ = strings.Cut(strings.TrimPrefix(function, "created by "), " in goroutine")
			call := fmt.Sprintf("  in %s (%s)", strings.TrimPrefix(path.Base(function), "main."), where)
			if len(calls) < most && !slices.Contains(calls, call) {
				calls = append(calls, call)
			}
		}
		if inCells > 0 {
			break
		}
	}
	if len(calls) == 1 && inCells == 1 {
		return at, nil
	}
	return at, calls
}
