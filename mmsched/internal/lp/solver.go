package lp

import (
	"math"
	"slices"
)

// negligible is what the simplex method treats as zero in a scaled program. It
// affects how narrow the bounds are, never whether they hold.
const negligible = 1e-12

// Solver brackets optima in floating point. The zero value is ready to use. It
// keeps its memory between calls, so it serves one goroutine at a time.
type Solver struct {
	rows, columns int

	// The program, scaled so that every limit is 1 and the largest entry of each
	// column and of the objective is 1. Its optimum then lies between 1 and the
	// number of columns, and no variable exceeds 1.
	scaled    []float64 // rows × columns
	objective []float64
	unit      float64 // the original objective's value when the scaled one is 1

	tableau         []float64 // (rows+1) × (columns+1): the limits last, the objective below
	basic, nonbasic []int     // variables first, then the rows' slacks
	primal, dual    []float64
}

// Bounds returns lower ≤ optimum ≤ upper for a packing program, typically some
// 1e-11 apart in relative terms. Both are proven from a feasible primal and dual
// point, and leave room for every number of p to be off by a relative 1e-12, so
// p may be a rounded copy of an exact program with the same zeros.
//
// Where p is unbounded, or is not a packing program, they are 0 and +Inf.
func (s *Solver) Bounds(p Program[float64]) (lower, upper float64) {
	if !s.scale(p) {
		return 0, math.Inf(1)
	}
	if s.unit == 0 {
		return 0, 0
	}
	s.solve()
	margin := 1e-11 + float64((s.rows+1)*(s.columns+1))*0x1p-50
	lower, upper = s.primalValue()*s.unit*(1-margin), s.dualValue()*s.unit*(1+margin)
	if !(lower <= upper) {
		return 0, math.Inf(1)
	}
	return lower, upper
}

func (s *Solver) scale(p Program[float64]) (ok bool) {
	s.rows, s.columns, s.unit = len(p.Rows), len(p.Objective), 0
	s.scaled = zeros(s.scaled, s.rows*s.columns)
	s.objective = zeros(s.objective, s.columns)
	if !nonNegative(p.Objective) || !nonNegative(p.Limits) {
		return false
	}
	for _, row := range p.Rows {
		if !nonNegative(row) {
			return false
		}
	}
	for j, gain := range p.Objective {
		if gain == 0 {
			continue
		}
		reach, _ := tightestRow(p, j)
		if math.IsInf(reach, 1) {
			return false
		}
		for i, row := range p.Rows {
			if reach > 0 && row[j] > 0 {
				s.scaled[i*s.columns+j] = row[j] * reach / p.Limits[i]
			}
		}
		s.objective[j] = gain * reach
		s.unit = max(s.unit, s.objective[j])
	}
	if s.unit > 0 {
		for j := range s.objective {
			s.objective[j] /= s.unit
		}
	}
	return true
}

// tightestRow returns how far variable j can grow alone, and the row that stops it.
func tightestRow(p Program[float64], j int) (reach float64, row int) {
	reach, row = math.Inf(1), -1
	for i, entries := range p.Rows {
		if entries[j] > 0 && p.Limits[i]/entries[j] < reach {
			reach, row = p.Limits[i]/entries[j], i
		}
	}
	return reach, row
}

// nonNegative also refuses numbers whose products could overflow or underflow.
func nonNegative(values []float64) bool {
	for _, value := range values {
		if value != 0 && (!(value > 1e-100) || value > 1e100) {
			return false
		}
	}
	return true
}

func zeros[T any](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}

func (s *Solver) row(i int) []float64 { return s.tableau[i*(s.columns+1):][:s.columns+1] }

// solve runs the simplex method and leaves its last point in primal and dual.
func (s *Solver) solve() {
	s.tableau = zeros(s.tableau, (s.rows+1)*(s.columns+1))
	s.basic, s.nonbasic = zeros(s.basic, s.rows), zeros(s.nonbasic, s.columns)
	for i := range s.rows {
		copy(s.row(i), s.scaled[i*s.columns:][:s.columns])
		s.row(i)[s.columns] = 1
		s.basic[i] = s.columns + i
	}
	costs := s.row(s.rows)
	for j, gain := range s.objective {
		costs[j], s.nonbasic[j] = -gain, j
	}
	// The cap ends cycling. Stopping early only widens the bounds.
	for range 10 * (s.rows + s.columns) {
		i, j := s.choosePivot()
		if i < 0 {
			break
		}
		s.pivot(i, j)
	}
	s.primal, s.dual = zeros(s.primal, s.columns), zeros(s.dual, s.rows)
	for i, variable := range s.basic {
		if variable < s.columns {
			s.primal[variable] = max(0, s.row(i)[s.columns])
		}
	}
	for j, variable := range s.nonbasic {
		if variable >= s.columns {
			s.dual[variable-s.columns] = max(0, costs[j])
		}
	}
}

// choosePivot returns a negative row when no pivot gains anything.
func (s *Solver) choosePivot() (row, column int) {
	row, column = -1, -1
	steepest := -negligible
	for j, cost := range s.row(s.rows)[:s.columns] {
		if cost < steepest {
			steepest, column = cost, j
		}
	}
	if column < 0 {
		return row, column
	}
	// The allowance favours a large pivot among rows that nearly tie.
	least := math.Inf(1)
	for i := range s.rows {
		entries := s.row(i)
		if entry := entries[column]; entry > negligible {
			if ratio := (max(0, entries[s.columns]) + negligible/16) / entry; ratio < least {
				least, row = ratio, i
			}
		}
	}
	return row, column
}

func (s *Solver) pivot(row, column int) {
	leaving := s.row(row)
	inverse := 1 / leaving[column]
	leaving[column] = 1
	for j := range leaving {
		leaving[j] *= inverse
	}
	for i := range s.rows + 1 {
		entries := s.row(i)[:len(leaving)]
		factor := entries[column]
		if i == row || factor == 0 {
			continue
		}
		entries[column] = 0
		for j, entry := range leaving {
			entries[j] -= factor * entry
		}
	}
	s.basic[row], s.nonbasic[column] = s.nonbasic[column], s.basic[row]
}

// primalValue shrinks the primal point until it is feasible and returns its value.
func (s *Solver) primalValue() float64 {
	load := 1.0
	for i := range s.rows {
		load = max(load, dot(s.scaled[i*s.columns:][:s.columns], s.primal))
	}
	return dot(s.objective, s.primal) / load
}

// dualValue is the bound of weak duality. A column that the dual point does not
// cover adds its shortfall, since its variable is at most 1.
func (s *Solver) dualValue() float64 {
	value := 0.0
	for _, price := range s.dual {
		value += price
	}
	for j, gain := range s.objective {
		for i, price := range s.dual {
			gain -= price * s.scaled[i*s.columns+j]
		}
		value += max(0, gain)
	}
	return value
}

func dot(a, b []float64) (sum float64) {
	for i, value := range a {
		sum += value * b[i]
	}
	return sum
}
