package stairs

import (
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/lp"
)

// Program returns constraints that the staircase of the given jobs meets in
// every order, also when they need less than their work. The jobs must be listed
// by increasing work. Variable j is the whole time for which exactly j processors
// are idle, so step k is the sum of the first k variables. The first row says
// that no more work is done than there is. The objective is zero.
func (p *Problem) Program(jobs []int) lp.Program[*big.Int] {
	n, m := len(jobs), len(p.Speeds)
	row := func(entry func(j int) *big.Int) []*big.Int {
		entries := make([]*big.Int, m)
		for j := range entries {
			entries[j] = entry(j)
		}
		return entries
	}
	zero, total := new(big.Int), new(big.Int)
	for _, job := range jobs {
		total.Add(total, p.WholeWork[job])
	}
	program := lp.Program[*big.Int]{Objective: row(func(int) *big.Int { return zero })}
	program.Add(row(func(j int) *big.Int { return p.Speed(j, m) }), total)
	largest := zero
	for q := 1; q < m; q++ {
		if q <= n {
			largest = new(big.Int).Add(largest, p.WholeWork[jobs[n-q]])
		}
		// The q jobs that finish last hold at least the q slowest busy processors
		// whenever no job is waiting.
		program.Add(row(func(j int) *big.Int {
			if j == 0 && n > m {
				return zero
			}
			return p.Speed(j, min(j+q, m))
		}), largest)
		// The q largest jobs hold at most the q fastest processors. The first row
		// implies this unless they have more than those processors' share of the work.
		if new(big.Int).Mul(largest, p.Speed(0, m)).Cmp(new(big.Int).Mul(total, p.Speed(m-q, m))) > 0 {
			program.Add(row(func(j int) *big.Int { return p.Speed(j, m-q) }), new(big.Int).Sub(total, largest))
		}
	}
	return program
}
