package makespan

import (
	"strings"

	"github.com/mmsched/toolkit/mmsched/frame"
)

// Steps has one instant for each processor, slowest first: from Steps[j] on, the
// j+1 slowest processors are idle. With fewer jobs than processors the first
// steps are 0.
type Steps []float64

// Makespan returns the last step, by which every job has finished.
func (s Steps) Makespan() float64 {
	if len(s) == 0 {
		return 0
	}
	return s[len(s)-1]
}

// Frame returns the columns step, counted from 1, and time.
func (s Steps) Frame() *frame.Frame {
	return frame.New(frame.Ints("step", countTo(len(s))), frame.Floats("time", s))
}

func countTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i + 1
	}
	return numbers
}

// list joins items for a sentence, leaving out the middle of a long list.
func list[T any](items []T, text func(T) string) string {
	const kept = 6 // at each end
	var words []string
	for i, item := range items {
		if len(items) <= 3*kept || i < kept || i >= len(items)-kept {
			words = append(words, text(item))
		} else if i == kept {
			words = append(words, "…")
		}
	}
	return strings.Join(words, ", ")
}
