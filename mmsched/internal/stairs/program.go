package stairs

import (
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/lp"
)

// Program returns constraints that the staircase of every order meets, also
// when jobs need less than their work. Variable j is the whole time for which
// exactly j processors are idle, so step k is the sum of the first k variables.
// The objective is zero.
func (p *Problem) Program() lp.Program[*big.Int] {
	n, m := len(p.Work), len(p.Speeds)
	row := func(entry func(j int) *big.Int) []*big.Int {
		entries := make([]*big.Int, m)
		for j := range entries {
			entries[j] = entry(j)
		}
		return entries
	}
	zero := new(big.Int)
	program := lp.Program[*big.Int]{Objective: row(func(int) *big.Int { return zero })}
	// The h largest jobs hold at most the h fastest processors.
	for h := range m {
		if h == 0 || p.binds(h) {
			program.Add(row(func(j int) *big.Int { return p.Speed(j, m-h) }), p.Smallest(n-h))
		}
	}
	// The q jobs that finish last hold at least the q slowest busy processors
	// whenever no job is waiting.
	for q := 1; q < m; q++ {
		program.Add(row(func(j int) *big.Int {
			if j == 0 && n > m {
				return zero
			}
			return p.Speed(j, min(j+q, m))
		}), p.Largest(q))
	}
	return program
}

// binds reports whether the row for the h largest jobs can cut anything off the
// row for all work. Its entries are at most (S - the h fastest)/S of that row's.
func (p *Problem) binds(h int) bool {
	n, m := len(p.Work), len(p.Speeds)
	share := new(big.Int).Mul(p.Smallest(n), p.Speed(0, m-h))
	return new(big.Int).Mul(p.Smallest(n-h), p.Speed(0, m)).Cmp(share) < 0
}
