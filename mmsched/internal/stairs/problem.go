// Package stairs is the arithmetic of staircases: the instants at which the
// processors, slowest first, fall idle under jobs that are all released at 0.
// It has Theorem 1 in whole numbers and in floating point, and the linear
// constraints that every staircase meets. The proofs are in docs/makespan.md.
package stairs

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// Problem is a set of jobs on the processors that they use: with n jobs, at most
// the n fastest. Work and speeds are each scaled to whole numbers, and "whole
// time" is the time that results. A Problem is never modified.
type Problem struct {
	Work        []float64 // as given
	Speeds      []float64 // slowest first
	WholeWork   []*big.Int
	WholeSpeeds []*big.Int
	WholeRises  []*big.Int // s_j - s_{j-1}
	Ascending   []int      // the jobs by increasing work

	smallest []big.Int // smallest[i] is the work of the i smallest jobs
	slowest  []big.Int // slowest[j] is the speed of the j slowest processors
	unit     *big.Rat  // time per unit of whole time
}

// NewProblem takes positive, finite work, and speeds slowest first.
func NewProblem(work, speeds []float64) *Problem {
	p := &Problem{Work: work, Speeds: speeds[max(0, len(speeds)-len(work)):]}
	var workUnit, speedUnit *big.Rat
	p.WholeWork, workUnit = wholeNumbers(p.Work)
	p.WholeSpeeds, speedUnit = wholeNumbers(p.Speeds)
	p.unit = exact.Quo(workUnit, speedUnit)

	p.Ascending = p.GivenOrder()
	slices.SortFunc(p.Ascending, func(a, b int) int { return cmp.Or(cmp.Compare(work[a], work[b]), a-b) })
	p.smallest = make([]big.Int, len(work)+1)
	for i, job := range p.Ascending {
		p.smallest[i+1].Add(&p.smallest[i], p.WholeWork[job])
	}
	p.slowest = make([]big.Int, len(p.Speeds)+1)
	previous := new(big.Int)
	for j, speed := range p.WholeSpeeds {
		p.slowest[j+1].Add(&p.slowest[j], speed)
		p.WholeRises = append(p.WholeRises, new(big.Int).Sub(speed, previous))
		previous = speed
	}
	return p
}

// wholeNumbers writes values as multiples of one power of ten.
func wholeNumbers(values []float64) (whole []*big.Int, unit *big.Rat) {
	if len(values) == 0 {
		return nil, exact.Int(1)
	}
	digits, exponents := make([]int64, len(values)), make([]int, len(values))
	for i, value := range values {
		digits[i], exponents[i] = exact.Decimal(value)
	}
	least := slices.Min(exponents)
	powers := make([]*big.Int, slices.Max(exponents)-least+1)
	whole = make([]*big.Int, len(values))
	numbers := make([]big.Int, len(values))
	var mantissa big.Int
	for i, exponent := range exponents {
		shift := exponent - least
		if powers[shift] == nil {
			powers[shift] = exact.Pow10(shift)
		}
		whole[i] = numbers[i].Mul(mantissa.SetInt64(digits[i]), powers[shift])
	}
	unit = new(big.Rat).SetInt(exact.Pow10(max(least, -least)))
	if least < 0 {
		unit.Inv(unit)
	}
	return whole, unit
}

// GivenOrder returns 0, 1, …, n-1.
func (p *Problem) GivenOrder() []int {
	order := make([]int, len(p.Work))
	for i := range order {
		order[i] = i
	}
	return order
}

// Smallest returns the whole work of the count smallest jobs.
func (p *Problem) Smallest(count int) *big.Int { return &p.smallest[count] }

// Largest returns the whole work of the count largest jobs.
func (p *Problem) Largest(count int) *big.Int {
	n := len(p.Work)
	return new(big.Int).Sub(&p.smallest[n], &p.smallest[n-count])
}

// Speed returns the whole speed of processors from, …, to-1 together, counted from 0.
func (p *Problem) Speed(from, to int) *big.Int {
	return new(big.Int).Sub(&p.slowest[max(from, to)], &p.slowest[from])
}

// Time converts whole time to time.
func (p *Problem) Time(whole *big.Rat) *big.Rat { return exact.Mul(whole, p.unit) }

// WholeTime converts time to whole time.
func (p *Problem) WholeTime(time *big.Rat) *big.Rat { return exact.Quo(time, p.unit) }

// Duration returns the time that whole work takes at a whole speed.
func (p *Problem) Duration(work, speed *big.Int) *big.Rat {
	return new(big.Rat).SetFrac(new(big.Int).Mul(work, p.unit.Num()), new(big.Int).Mul(speed, p.unit.Denom()))
}
