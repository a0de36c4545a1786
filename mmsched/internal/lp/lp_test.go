package lp

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// byElimination is the slow twin: Fourier–Motzkin elimination of every variable
// from the constraints and z ≤ Objective·x.
func byElimination(p Program[*big.Rat]) (*big.Rat, error) {
	n := len(p.Objective)
	blank := func() []*big.Rat { return exact.Rats(make([]float64, n+2)) } // x, z, limit
	goal := blank()
	goal[n] = exact.Int(1)
	rows := [][]*big.Rat{goal}
	for j, gain := range p.Objective {
		goal[j] = new(big.Rat).Neg(gain)
		sign := blank()
		sign[j] = exact.Int(-1)
		rows = append(rows, sign)
	}
	for i, entries := range p.Rows {
		row := blank()
		copy(row, entries)
		row[n+1] = p.Limits[i]
		rows = append(rows, row)
	}
	for j := range n {
		rows = eliminate(rows, j)
	}
	var optimum *big.Rat
	for _, row := range rows {
		if row[n].Sign() == 0 {
			if row[n+1].Sign() < 0 {
				return nil, ErrInfeasible
			}
		} else if z := exact.Quo(row[n+1], row[n]); optimum == nil || z.Cmp(optimum) < 0 {
			optimum = z
		}
	}
	if optimum == nil {
		return nil, ErrUnbounded
	}
	return optimum, nil
}

func eliminate(rows [][]*big.Rat, j int) (kept [][]*big.Rat) {
	for _, above := range rows {
		if above[j].Sign() == 0 {
			kept = append(kept, above)
		}
		for _, below := range rows {
			if above[j].Sign() > 0 && below[j].Sign() < 0 {
				sum := make([]*big.Rat, len(above))
				for k := range sum {
					sum[k] = exact.Sub(exact.Mul(below[k], above[j]), exact.Mul(above[k], below[j]))
				}
				kept = append(kept, sum)
			}
		}
	}
	return kept
}

func randomProgram(rows, columns int, draw func() float64) Program[float64] {
	list := func() []float64 {
		values := make([]float64, columns)
		for j := range values {
			values[j] = draw()
		}
		return values
	}
	p := Program[float64]{Objective: list()}
	for range rows {
		p.Add(list(), draw())
	}
	return p
}

func TestExactEqualsElimination(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	outcomes := map[error]int{}
	for range 1500 {
		p := randomProgram(random.IntN(5), random.IntN(4), func() float64 { return float64(random.IntN(9)-3) / 10 })
		got, err := Exact(convert(p, exact.Rat))
		want, wantErr := byElimination(convert(p, exact.Rat))
		if !errors.Is(err, wantErr) || err == nil && got.Cmp(want) != 0 {
			t.Fatalf("%v: got %v, %v; want %v, %v", p, got, err, want, wantErr)
		}
		outcomes[err]++
	}
	if len(outcomes) != 3 {
		t.Errorf("outcomes %v do not cover all three kinds", outcomes)
	}
}

func TestExactEndsOnBealesCyclingExample(t *testing.T) {
	p := Program[float64]{
		Objective: []float64{0.75, -150, 0.02, -6},
		Rows:      [][]float64{{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}},
		Limits:    []float64{0, 0, 1},
	}
	if got, err := Exact(convert(p, exact.Rat)); err != nil || got.RatString() != "1/20" {
		t.Errorf("got %v, %v; want 1/20", got, err)
	}
}

func wholeNumber(x float64) *big.Int { return exact.Rat(x).Num() }

func TestBoundsAndCertifyEncloseTheOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var solver Solver
	for trial := range 3000 {
		spread := 1 + trial%3*6
		p := randomProgram(1+random.IntN(8), 1+random.IntN(8), func() float64 {
			return float64(random.IntN(5)) * math.Pow10(random.IntN(spread))
		})
		lower, upper := solver.Bounds(p)
		certified, certifyErr := Certify(convert(p, wholeNumber))
		optimum, err := Exact(convert(p, exact.Rat))
		if err != nil {
			if !math.IsInf(upper, 1) || !errors.Is(certifyErr, ErrUnbounded) {
				t.Fatalf("%v is unbounded, but got %v and %v", p, upper, certified)
			}
			continue
		}
		if lower > exact.Down(optimum) || upper < exact.Up(optimum) || upper > lower*(1+1e-8) {
			t.Fatalf("%v: bounds %v, %v for the optimum %v", p, lower, upper, exact.Nearest(optimum))
		}
		if certified.Cmp(optimum) < 0 || exact.Nearest(certified) > lower*(1+1e-8) {
			t.Fatalf("%v: certified %v for the optimum %v", p, exact.Nearest(certified), exact.Nearest(optimum))
		}
	}
}

func TestBoundsClaimNothingOutsidePacking(t *testing.T) {
	for _, entry := range []float64{-1, math.NaN(), math.Inf(1), 1e-300} {
		p := Program[float64]{Objective: []float64{1, 1}, Rows: [][]float64{{1, entry}, {1, 1}}, Limits: []float64{1, 5}}
		if lower, upper := new(Solver).Bounds(p); lower != 0 || !math.IsInf(upper, 1) {
			t.Errorf("entry %v: got %v, %v", entry, lower, upper)
		}
	}
}

func TestRewardEqualsSolvingAfresh(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 200 {
		p := randomProgram(5, 4, func() float64 { return float64(1 + random.IntN(6)) })
		tableau := NewTableau(convert(p, wholeNumber))
		for range 6 {
			variable := random.IntN(4)
			p.Objective[variable]++
			tableau.Reward(variable)
			got, _ := tableau.Maximize()
			if want, _ := Exact(convert(p, exact.Rat)); got.Cmp(want) != 0 {
				t.Fatalf("%v: got %v, want %v", p, got, want)
			}
		}
	}
}

func BenchmarkBounds(b *testing.B) {
	p := randomProgram(10, 12, rand.New(rand.NewPCG(4, 4)).Float64)
	var solver Solver
	for b.Loop() {
		solver.Bounds(p)
	}
}
