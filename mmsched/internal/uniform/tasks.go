// Package uniform holds tasks and platforms in the form that the schedulability
// tests compute with. Its letters are those of docs/schedulability.md. All
// inputs must have been validated.
package uniform

import (
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
)

// Task is a sporadic task: work C, relative deadline D and period T.
type Task struct{ C, D, T float64 }

// TaskOf returns the numbers of task.
func TaskOf(task *mmsched.Task) Task {
	return Task{C: task.WCET, D: task.RelativeDeadline(), T: task.Period}
}

// Utilization returns C/T.
func (t Task) Utilization() *lazy.Number {
	return lazy.Near(t.C/t.T, 2, func() *big.Rat { return ratio(t.C, t.T) })
}

// Density returns C/D.
func (t Task) Density() *lazy.Number {
	return lazy.Near(t.C/t.D, 2, func() *big.Rat { return ratio(t.C, t.D) })
}

// ExactTask is a Task in fractions.
type ExactTask struct{ C, D, T *big.Rat }

// Tasks is a task set.
type Tasks []Task

// Exact returns the tasks in fractions.
func (ts Tasks) Exact() []ExactTask {
	tasks := make([]ExactTask, len(ts))
	for i, t := range ts {
		tasks[i] = ExactTask{C: exact.Rat(t.C), D: exact.Rat(t.D), T: exact.Rat(t.T)}
	}
	return tasks
}

// Utilization returns the sum of C/T.
func (ts Tasks) Utilization() *lazy.Number {
	return ts.sumOfWorkOver(func(t Task) float64 { return t.T })
}

// Density returns the sum of C/D.
func (ts Tasks) Density() *lazy.Number {
	return ts.sumOfWorkOver(func(t Task) float64 { return t.D })
}

func (ts Tasks) sumOfWorkOver(length func(Task) float64) *lazy.Number {
	var sum float64
	for _, t := range ts {
		sum += t.C / length(t)
	}
	return lazy.Near(sum, len(ts)+2, func() *big.Rat { return ts.exactSum(length) })
}

// exactSum adds by halves, which keeps most denominators short.
func (ts Tasks) exactSum(length func(Task) float64) *big.Rat {
	switch len(ts) {
	case 0:
		return new(big.Rat)
	case 1:
		return ratio(ts[0].C, length(ts[0]))
	}
	return exact.Add(ts[:len(ts)/2].exactSum(length), ts[len(ts)/2:].exactSum(length))
}

// MaxDensity returns the largest C/D, or 0 without tasks.
func (ts Tasks) MaxDensity() *lazy.Number {
	var largest float64
	for _, t := range ts {
		largest = max(largest, t.C/t.D)
	}
	return lazy.Near(largest, 2, func() *big.Rat {
		largest := new(big.Rat)
		for _, t := range ts {
			largest = exact.Max(largest, ratio(t.C, t.D))
		}
		return largest
	})
}

// Densest returns the first task with the largest C/D. There must be a task.
func (ts Tasks) Densest() int {
	densest, largest := 0, ts[0].Density()
	for i := 1; i < len(ts); i++ {
		if ts[i] == ts[densest] {
			continue
		}
		if density := ts[i].Density(); density.Cmp(largest) > 0 {
			densest, largest = i, density
		}
	}
	return densest
}

// Ranked returns the tasks' indexes, largest measure first and ties in order.
func (ts Tasks) Ranked(measure func(Task) *lazy.Number) []int {
	order, measures := make([]int, len(ts)), make([]*lazy.Number, len(ts))
	for i, task := range ts {
		order[i], measures[i] = i, measure(task)
	}
	slices.SortStableFunc(order, func(a, b int) int {
		if ts[a] == ts[b] {
			return 0
		}
		return measures[b].Cmp(measures[a])
	})
	return order
}

func ratio(a, b float64) *big.Rat { return exact.Quo(exact.Rat(a), exact.Rat(b)) }
