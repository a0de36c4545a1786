package staged

import (
	"context"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lp"
)

// exactSlowdown is roughly how much more a program costs in fractions.
const exactSlowdown = 100

// confirm checks a proof in exact arithmetic. It is written straight from the
// formulas, and so is also the slow twin of longestResponse.
func (a *Analysis) confirm(ctx context.Context, p *proof) bool {
	responses := make([]*big.Rat, len(a.tasks))
	for i, t := range a.exactTasks {
		responses[i] = exact.Mul(exact.Rat(p.windows[i]), t.deadline)
	}
	for _, k := range a.order {
		s := a.shapeOf(p.stages, k)
		if !a.afford(ctx, exactSlowdown*s.cost()) {
			return false
		}
		longest, err := lp.Exact(a.exactProgram(s, responses, responses[k]))
		if err != nil || longest.Cmp(responses[k]) > 0 {
			return false
		}
		if a.fixedPriority {
			responses[k] = longest
		}
	}
	return true
}

func (a *Analysis) exactProgram(s shape, responses []*big.Rat, length *big.Rat) lp.Program[*big.Rat] {
	row := func(coefficient func(b, j int) *big.Rat) []*big.Rat {
		var row []*big.Rat
		for b := s.first; b <= s.last; b++ {
			for j := range s.ahead(b) + 1 {
				row = append(row, coefficient(b, j))
			}
		}
		return row
	}
	zero := new(big.Rat)
	program := lp.Program[*big.Rat]{Objective: row(func(_, _ int) *big.Rat { return exact.Int(1) })}
	program.Add(row(func(b, j int) *big.Rat {
		if j == b {
			return zero
		}
		return a.exactSpeeds[b-j-1]
	}), a.exactTasks[s.task].wcet)

	for c := s.first; c <= s.last; c++ {
		var work []*big.Rat
		for _, i := range s.rivals[:s.enabled[c]] {
			work = append(work, a.exactWork(a.exactTasks[i], responses[i], a.exactTasks[s.task].deadline, a.exactSpeeds[c-1], length))
		}
		slices.SortFunc(work, (*big.Rat).Cmp)
		for h := range s.ahead(c) {
			program.Add(row(func(b, j int) *big.Rat {
				if b > c || j <= h {
					return zero
				}
				return exact.Sum(a.exactSpeeds[b-j : b-h])
			}), exact.Sum(work[:len(work)-h]))
		}
	}
	return program
}

func (a *Analysis) exactWork(rival task[*big.Rat], response, ownDeadline, speed, length *big.Rat) *big.Rat {
	perJob := exact.Min(rival.wcet, exact.Mul(speed, response))
	reach := exact.Sub(exact.Add(length, response), exact.Quo(perJob, speed))
	if a.edf {
		reach = exact.Max(new(big.Rat), exact.Min(reach, exact.Add(exact.Sub(ownDeadline, rival.deadline), response)))
	}
	jobs := exact.Floor(exact.Quo(reach, rival.period))
	rest := exact.Sub(reach, exact.Mul(jobs, rival.period))
	return exact.Add(exact.Mul(jobs, perJob), exact.Min(perJob, exact.Mul(speed, rest)))
}
