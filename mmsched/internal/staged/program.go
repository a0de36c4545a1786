package staged

import (
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/lp"
)

// stretch lengthens a window by more than the rounding of its ends.
const stretch = 1e-12

// shape is what the program of one task depends on, other than numbers.
type shape struct {
	task        int
	first, last int // the task's stage, and m
	// rivals is sorted by stage, and the first enabled[b] run in stage b.
	rivals  []int
	enabled []int
}

func (a *Analysis) shapeOf(stages []int, k int) shape {
	s := shape{task: k, first: stages[k], last: len(a.speeds), enabled: make([]int, len(a.speeds)+1)}
	for _, i := range a.order {
		if i == k && a.fixedPriority {
			break
		}
		if i != k {
			s.rivals = append(s.rivals, i)
			s.enabled[stages[i]]++
		}
	}
	slices.SortStableFunc(s.rivals, func(i, j int) int { return stages[i] - stages[j] })
	for b := 1; b <= s.last; b++ {
		s.enabled[b] += s.enabled[b-1]
	}
	return s
}

// ahead is the most rivals that can run at once in stage b.
func (s shape) ahead(b int) int { return min(b, s.enabled[b]) }

func (s shape) columns() int {
	columns := 0
	for b := s.first; b <= s.last; b++ {
		columns += s.ahead(b) + 1
	}
	return columns
}

// cost estimates the work of building and solving the program once.
func (s shape) cost() int {
	size := s.columns()
	return size*size*(8+size/8) + 64*(1+len(s.rivals))*(s.last-s.first+1)
}

// longestResponse returns an upper bound on F(L), where L and the result are
// shares of the task's deadline. Column (b, j) is the time in stage b with j
// rivals ahead.
func (a *Analysis) longestResponse(s shape, responses []float64, window float64) float64 {
	own, columns := a.tasks[s.task], s.columns()
	a.cells = slices.Grow(a.cells[:0], (columns+2)*columns)
	newRow := func() []float64 {
		a.cells = a.cells[:len(a.cells)+columns]
		row := a.cells[len(a.cells)-columns:]
		clear(row)
		return row
	}
	program := lp.Program[float64]{Objective: newRow(), Rows: a.program.Rows[:0], Limits: a.program.Limits[:0]}

	progress, column := newRow(), 0
	for b := s.first; b <= s.last; b++ {
		for j := range s.ahead(b) + 1 {
			program.Objective[column] = 1
			if j < b {
				progress[column] = a.speeds[b-j-1]
			}
			column++
		}
	}
	program.Add(progress, own.wcet/own.deadline)

	for c := s.first; c <= s.last; c++ {
		totals := a.rivalWork(s, c, responses, window*own.deadline)
		for h := range s.ahead(c) {
			row, column := newRow(), 0
			for b := s.first; b <= c; b++ {
				for j := h + 1; j <= s.ahead(b); j++ {
					row[column+j] = row[column+j-1] + a.speeds[b-j]
				}
				column += s.ahead(b) + 1
			}
			program.Add(row, totals[len(totals)-1-h]/own.deadline) // V^c_h
		}
	}
	a.program = program
	_, upper := a.solver.Bounds(program)
	return upper * (1 + margin)
}

// rivalWork bounds the work of each rival of stage c in a window, and returns
// the running totals, smallest bound first.
func (a *Analysis) rivalWork(s shape, c int, responses []float64, length float64) []float64 {
	speed, own := a.speeds[c-1], a.tasks[s.task]
	work := a.work[:0]
	for _, i := range s.rivals[:s.enabled[c]] {
		rival, response := a.tasks[i], responses[i]
		perJob := min(rival.wcet, speed*response)
		reach := length + response - perJob/speed + stretch*(length+response)
		if a.edf {
			reach = max(0, min(reach, own.deadline-rival.deadline+response+stretch*(own.deadline+rival.deadline)))
		}
		jobs := math.Floor(reach / rival.period)
		work = append(work, jobs*perJob+min(perJob, speed*max(0, reach-jobs*rival.period)))
	}
	slices.Sort(work)
	for i := 1; i < len(work); i++ {
		work[i] += work[i-1]
	}
	a.work = work
	return work
}
