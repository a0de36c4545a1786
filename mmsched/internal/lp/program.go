// Package lp solves small, dense linear programs and proves its answers.
//
// [Solver.Bounds] brackets the optimum of a packing program in microseconds.
// Where the bracket does not decide a question, [Exact] gives the optimum as a
// fraction. [Certify] is for packing programs too large to solve exactly.
package lp

// Program is the problem
//
//	maximise Objective·x  subject to  Rows[i]·x ≤ Limits[i]  and  x ≥ 0
//
// Every row is as long as Objective. It is a packing program if no number in it
// is negative.
type Program[T any] struct {
	Objective []T
	Rows      [][]T
	Limits    []T
}

// Add appends the constraint row·x ≤ limit.
func (p *Program[T]) Add(row []T, limit T) {
	p.Rows = append(p.Rows, row)
	p.Limits = append(p.Limits, limit)
}

// convert returns p with f applied to every number.
func convert[From, To any](p Program[From], f func(From) To) Program[To] {
	each := func(values []From) []To {
		converted := make([]To, len(values))
		for i, value := range values {
			converted[i] = f(value)
		}
		return converted
	}
	result := Program[To]{Objective: each(p.Objective)}
	for i, row := range p.Rows {
		result.Add(each(row), f(p.Limits[i]))
	}
	return result
}
