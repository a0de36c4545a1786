// Package exercise checks answers to the exercises of the lessons. Each check
// works out what it needs, accepts every right answer, and says what is wrong
// with any other without giving one away.
package exercise

import (
	"context"
	"fmt"
	"math"
)

// Feedback is what a check thinks of an answer. show.Result displays it.
type Feedback struct {
	Correct bool
	// Comment is a sentence: a hint, or what the right answer shows.
	Comment string
}

// Summary starts with "Correct." or "Not yet." and goes on with the comment.
func (f Feedback) Summary() string {
	if f.Correct {
		return "Correct. " + f.Comment
	}
	return "Not yet. " + f.Comment
}

func correct(format string, args ...any) Feedback {
	return Feedback{Correct: true, Comment: fmt.Sprintf(format, args...)}
}

func notYet(format string, args ...any) Feedback {
	return Feedback{Comment: fmt.Sprintf(format, args...)}
}

func unusable(err error) Feedback { return notYet("That cannot be analysed: %v.", err) }

// Checks are brief, and a cell's interrupt ends its whole process.
var ctx = context.Background()

// near allows for an answer that was rounded to three digits.
func near(answer, value float64) bool { return math.Abs(answer-value) <= 5e-3*math.Abs(value) }
