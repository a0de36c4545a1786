package show

import (
	"fmt"
	"reflect"
	"strings"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/mmsched/frame"
)

type (
	summarized interface{ Summary() string }
	framed     interface{ Frame() *frame.Frame }
)

// Result shows each value in the way that suits it:
//
//   - a *plot.Plot as a figure
//   - a frame or a Gota DataFrame as a table
//   - a result as its Summary and then its Frame, whichever it has
//   - a slice of those one after another
//   - anything else as text, with neighbouring values on one line
//
// A nil error is skipped. Any other error fails the cell before anything is shown.
func Result(values ...any) {
	for _, value := range values {
		if err, ok := value.(error); ok {
			check(err)
		}
	}
	var words []string
	endLine := func() {
		// One line is a sentence, and should wrap. Several may be aligned.
		if text := strings.Join(words, " "); strings.Contains(text, "\n") {
			Text(text)
		} else {
			prose(text)
		}
		words = nil
	}
	for _, value := range values {
		if display := displayOf(value); display != nil {
			endLine()
			display()
		} else if value != nil {
			words = append(words, fmt.Sprintf("%+v", value))
		}
	}
	endLine()
}

// displayOf returns the function that shows value, or nil if it is just text.
func displayOf(value any) func() {
	switch value := value.(type) {
	case *plot.Plot:
		return func() { Figure(value) }
	case frame.Source:
		return func() { Table(value) }
	case summarized, framed:
		return func() { showResult(value) }
	}
	list := reflect.ValueOf(value)
	if list.Kind() != reflect.Slice || list.Len() == 0 || displayOf(list.Index(0).Interface()) == nil {
		return nil
	}
	return func() {
		for i := range list.Len() {
			Result(list.Index(i).Interface())
		}
	}
}

func showResult(result any) {
	if v := reflect.ValueOf(result); v.Kind() == reflect.Pointer && v.IsNil() {
		check(fmt.Errorf("the %T is nil; check the error of the call that made it", result))
	}
	withSummary, hasSummary := result.(summarized)
	if hasSummary {
		prose(withSummary.Summary())
	}
	if withFrame, ok := result.(framed); ok {
		// After a sentence, a table without rows adds nothing.
		if table := withFrame.Frame(); !hasSummary || table.Err() != nil || table.Len() > 0 {
			Table(table)
		}
	}
}

// Must returns value, or fails the cell if err is not nil.
func Must[T any](value T, err error) T {
	check(err)
	return value
}
