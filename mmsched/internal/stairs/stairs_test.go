package stairs

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// Package makespan holds the exact staircase to an independent simulation. Here
// everything else is held to the exact staircase.

func randomProblem(random *rand.Rand, n int) *Problem {
	draw := func(count int) []float64 {
		style, values := random.IntN(4), make([]float64, count)
		for i := range values {
			values[i] = [...]float64{
				float64(1+random.IntN(4)) / 10,
				0.05 + random.Float64(),
				1 + float64(random.IntN(4))*0x1p-52,
				math.Pow10(random.IntN(41) - 20),
			}[style]
		}
		return values
	}
	return NewProblem(draw(n), slices.Sorted(slices.Values(draw(1+random.IntN(6)))))
}

func TestFloatAndRoundedStaircasesEncloseTheExactOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		p := randomProblem(random, 1+random.IntN(60))
		order, float, steps := p.GivenOrder(), p.Float(), make([]float64, len(p.Speeds))
		for _, work := range p.Work {
			float.Place(steps, steps, work)
		}
		below, above := p.Run(order, Down), p.Run(order, Up)
		for j, want := range p.Run(order, Never).Steps() {
			if math.Abs(steps[j]/exact.Nearest(want)-1) > float.Error(len(order)) || below.Step(j).Cmp(want) > 0 || above.Step(j).Cmp(want) < 0 {
				t.Fatalf("%v on %v: step %d is %v, but got %v and [%v, %v]", p.Work, p.Speeds, j, want, steps[j], below.Step(j), above.Step(j))
			}
		}
	}
}

func TestEveryStaircaseMeetsItsProgram(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 1000 {
		p := randomProblem(random, 1+random.IntN(10))
		order := p.GivenOrder()[:1+random.IntN(len(p.Work))]
		steps := append([]*big.Rat{new(big.Rat)}, p.Run(order, Never).Steps()...)
		program := p.Program(slices.DeleteFunc(slices.Clone(p.Ascending), func(job int) bool { return job >= len(order) }))
		for i, row := range program.Rows {
			slack := new(big.Rat).SetInt(program.Limits[i])
			for j, entry := range row {
				slack.Sub(slack, exact.Mul(new(big.Rat).SetInt(entry), p.WholeTime(exact.Sub(steps[j+1], steps[j]))))
			}
			if slack.Sign() < 0 || i == 0 && slack.Sign() != 0 {
				t.Fatalf("%v on %v: row %d has slack %v", p.Work[:len(order)], p.Speeds, i, slack)
			}
		}
	}
}
