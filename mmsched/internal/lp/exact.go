package lp

import (
	"errors"
	"math/big"
	"slices"
)

// Why a program has no optimum. Neither befalls a packing program in which some
// row limits each variable.
var (
	ErrInfeasible = errors.New("lp: no point meets every constraint")
	ErrUnbounded  = errors.New("lp: the objective has no upper limit")
)

// Exact returns the optimum of p, whose numbers may have any sign.
func Exact(p Program[*big.Rat]) (*big.Rat, error) {
	var whole Program[*big.Int]
	for i, row := range p.Rows {
		entries, _ := clearDenominators(append(slices.Clip(row), p.Limits[i]))
		whole.Add(entries[:len(row)], entries[len(row)])
	}
	var factor *big.Int
	whole.Objective, factor = clearDenominators(p.Objective)
	tableau := NewTableau(whole)
	optimum, err := tableau.Maximize()
	if err != nil {
		return nil, err
	}
	return optimum.Quo(optimum, new(big.Rat).SetInt(factor)), nil
}

// clearDenominators multiplies values by the least factor that makes all whole.
func clearDenominators(values []*big.Rat) (whole []*big.Int, factor *big.Int) {
	factor = big.NewInt(1)
	var part big.Int
	for _, value := range values {
		if !value.IsInt() {
			part.GCD(nil, nil, factor, value.Denom())
			factor.Mul(factor, part.Quo(value.Denom(), &part))
		}
	}
	whole = make([]*big.Int, len(values))
	for i, value := range values {
		whole[i] = new(big.Int).Mul(value.Num(), part.Quo(factor, value.Denom()))
	}
	return whole, factor
}

// Tableau runs the simplex method in whole numbers. All entries share one
// denominator and every division is exact (Edmonds' integer pivoting), so no
// time goes into reducing fractions.
type Tableau struct {
	entries         [][]big.Int // a row per constraint with its limit last, then the objective
	denominator     big.Int
	basic, nonbasic []int // variables first, then the rows' slacks
	a, b, c         big.Int
}

// NewTableau returns the tableau of p at x = 0.
func NewTableau(p Program[*big.Int]) *Tableau {
	columns := len(p.Objective)
	t := &Tableau{entries: make([][]big.Int, len(p.Rows)+1)}
	t.denominator.SetInt64(1)
	for i := range t.entries {
		t.entries[i] = make([]big.Int, columns+1)
	}
	for i, row := range p.Rows {
		for j, entry := range row {
			t.entries[i][j].Set(entry)
		}
		t.entries[i][columns].Set(p.Limits[i])
		t.basic = append(t.basic, columns+i)
	}
	for j, gain := range p.Objective {
		t.costs()[j].Neg(gain)
		t.nonbasic = append(t.nonbasic, j)
	}
	return t
}

func (t *Tableau) costs() []big.Int { return t.entries[len(t.basic)] }

func (t *Tableau) limit(row int) *big.Int { return &t.entries[row][len(t.nonbasic)] }

// Reward adds 1 to a variable's coefficient in the objective. The next Maximize
// starts from the last optimum.
func (t *Tableau) Reward(variable int) {
	costs := t.costs()
	if j := slices.Index(t.nonbasic, variable); j >= 0 {
		costs[j].Sub(&costs[j], &t.denominator)
		return
	}
	row := t.entries[slices.Index(t.basic, variable)]
	for j := range costs {
		costs[j].Add(&costs[j], &row[j])
	}
}

// Maximize returns the optimum.
func (t *Tableau) Maximize() (*big.Rat, error) {
	if !t.becomeFeasible() {
		return nil, ErrInfeasible
	}
	for stalled := false; ; {
		column := t.entering(stalled)
		if column < 0 {
			return new(big.Rat).SetFrac(t.limit(len(t.basic)), &t.denominator), nil
		}
		row := t.leaving(column)
		if row < 0 {
			return nil, ErrUnbounded
		}
		stalled = t.limit(row).Sign() == 0
		t.pivot(row, column)
	}
}

// becomeFeasible is the dual simplex method with no objective, under Bland's rule.
func (t *Tableau) becomeFeasible() bool {
	for {
		row := firstVariable(t.basic, func(i int) bool { return t.limit(i).Sign() < 0 })
		if row < 0 {
			return true
		}
		column := firstVariable(t.nonbasic, func(j int) bool { return t.entries[row][j].Sign() < 0 })
		if column < 0 {
			return false
		}
		t.pivot(row, column)
	}
}

// firstVariable returns the place of the lowest-numbered eligible variable, or -1.
func firstVariable(variables []int, eligible func(place int) bool) int {
	first := -1
	for place, variable := range variables {
		if (first < 0 || variable < variables[first]) && eligible(place) {
			first = place
		}
	}
	return first
}

// entering takes the steepest column, but after a pivot that gained nothing it
// follows Bland's rule, which cannot cycle.
func (t *Tableau) entering(stalled bool) int {
	costs := t.costs()
	column := firstVariable(t.nonbasic, func(j int) bool { return costs[j].Sign() < 0 })
	if stalled || column < 0 {
		return column
	}
	for j := range t.nonbasic {
		if costs[j].Cmp(&costs[column]) < 0 {
			column = j
		}
	}
	return column
}

func (t *Tableau) leaving(column int) int {
	row := -1
	for i, variable := range t.basic {
		if t.entries[i][column].Sign() <= 0 {
			continue
		}
		if row >= 0 {
			order := t.a.Mul(t.limit(i), &t.entries[row][column]).Cmp(t.b.Mul(t.limit(row), &t.entries[i][column]))
			if order > 0 || order == 0 && variable > t.basic[row] {
				continue
			}
		}
		row = i
	}
	return row
}

func (t *Tableau) pivot(row, column int) {
	leaving := t.entries[row]
	for i, entries := range t.entries {
		if i == row {
			continue
		}
		for j := range entries {
			if j != column {
				t.a.Mul(&entries[j], &leaving[column])
				t.a.Sub(&t.a, t.b.Mul(&entries[column], &leaving[j]))
				t.b.QuoRem(&t.a, &t.denominator, &t.c)
				entries[j].Set(&t.b)
			}
		}
		entries[column].Neg(&entries[column])
	}
	t.a.Set(&leaving[column])
	leaving[column].Set(&t.denominator)
	t.denominator.Abs(&t.a)
	if t.a.Sign() < 0 {
		for _, entries := range t.entries {
			for j := range entries {
				entries[j].Neg(&entries[j])
			}
		}
	}
	t.basic[row], t.nonbasic[column] = t.nonbasic[column], t.basic[row]
}
