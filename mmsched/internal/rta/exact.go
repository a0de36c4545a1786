package rta

import (
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// evaluator computes F in fractions, for the near-ties that estimator leaves.
type evaluator struct {
	Problem
	tasks    []uniform.ExactTask
	speeds   []*big.Rat
	shortest []*big.Rat // C/s_1
	facets   [][]exactFacet
}

func newEvaluator(p Problem) *evaluator {
	e := &evaluator{Problem: p, tasks: p.Tasks.Exact(), speeds: exact.Rats(p.Speeds), facets: make([][]exactFacet, len(p.Speeds)+1)}
	for _, task := range e.tasks {
		e.shortest = append(e.shortest, exact.Quo(task.C, e.speeds[0]))
	}
	return e
}

// pending returns F for task k.
func (e *evaluator) pending(k int, bounds []*big.Rat) *big.Rat {
	longest := new(big.Rat)
	for _, c := range e.Cases[k] {
		plain, extra := e.measureRivals(k, c, bounds)
		ahead, leftOut := e.rows(len(plain) + len(c.Crowd))
		rest := withCrowd(e.leaveOut(plain, extra, leftOut), c.Crowd, bounds[k])
		if e.facets[ahead] == nil {
			e.facets[ahead] = exactFacets(e.speeds, ahead, leftOut)
		}
		var times []*big.Rat
		for _, f := range e.facets[ahead] {
			times = append(times, exact.Add(exact.Mul(f.perOwn, e.tasks[k].C), exact.Mul(f.perRival, rest[f.leftOut])))
		}
		longest = exact.Max(longest, slices.MinFunc(times, (*big.Rat).Cmp))
	}
	return longest
}

func (e *evaluator) workIn(i int, length *big.Rat) *big.Rat {
	task := e.tasks[i]
	jobs := exact.Floor(exact.Quo(length, task.T))
	last := exact.Mul(e.speeds[0], exact.Sub(length, exact.Mul(jobs, task.T)))
	return exact.Add(exact.Mul(jobs, task.C), exact.Min(task.C, last))
}

func (e *evaluator) measureRivals(k int, c Case, bounds []*big.Rat) (plain, extra []*big.Rat) {
	zero := new(big.Rat)
	for _, rival := range c.Rivals {
		i, reach := rival.Task, bounds[k]
		if i == k {
			continue
		}
		if rival.Carry != Never {
			reach = exact.Add(reach, exact.Max(zero, exact.Sub(bounds[i], e.shortest[i])))
		}
		if c.ByDeadline {
			reach = exact.Max(zero, exact.Min(reach, exact.Add(exact.Sub(e.tasks[k].D, e.tasks[i].D), bounds[i])))
		}
		with := e.workIn(i, reach)
		without := with
		if rival.Carry == Limited {
			without = exact.Min(with, e.workIn(i, bounds[k]))
		}
		plain, extra = append(plain, without), append(extra, with)
	}
	return plain, extra
}

// leaveOut returns V_0 to V_leftOut.
func (e *evaluator) leaveOut(plain, extra []*big.Rat, leftOut int) []*big.Rat {
	rest := make([]*big.Rat, leftOut+1)
	busiest := descending(extra)
	rest[0] = exact.Sum(extra)
	for h := range leftOut {
		if rest[h+1] = rest[h]; h < len(busiest) {
			rest[h+1] = exact.Sub(rest[h], busiest[h])
		}
	}
	if len(plain) < len(e.speeds) || slices.Equal(plain, extra) {
		return rest
	}
	rest[0] = e.capped(plain, extra, busiest[0])
	if len(plain) > maxJointRivals || leftOut == 0 {
		for h := range rest {
			rest[h] = exact.Min(rest[h], rest[0])
		}
		return rest
	}
	for h := range leftOut {
		rest[h+1] = new(big.Rat)
	}
	least := descending(plain)[leftOut-1]
	for _, x := range slices.Concat(plain, extra) {
		if x.Cmp(least) >= 0 {
			total := e.capped(plain, extra, x)
			for h := range rest {
				rest[h] = exact.Max(rest[h], exact.Sub(total, exact.Mul(exact.Int(h), x)))
			}
		}
	}
	return rest
}

func (e *evaluator) capped(plain, extra []*big.Rat, x *big.Rat) *big.Rat {
	sum := new(big.Rat)
	var gains []*big.Rat
	for i := range plain {
		without := exact.Min(plain[i], x)
		sum.Add(sum, without)
		gains = append(gains, exact.Sub(exact.Min(extra[i], x), without))
	}
	return sum.Add(sum, exact.Sum(descending(gains)[:len(e.speeds)-1]))
}

func withCrowd(rest []*big.Rat, crowd []Line, length *big.Rat) []*big.Rat {
	works := make([]*big.Rat, 0, len(crowd)+1)
	for _, line := range crowd {
		works = append(works, exact.Add(line.Burst.Rat(), exact.Mul(line.Rate.Rat(), length)))
	}
	works = append(works, new(big.Rat))
	total := make([]*big.Rat, len(rest))
	for h := range rest {
		total[h] = exact.Add(rest[h], works[0])
		for spent := 1; spent <= min(h, len(crowd)); spent++ {
			total[h] = exact.Min(total[h], exact.Add(rest[h-spent], works[spent]))
		}
	}
	return total
}

func descending(values []*big.Rat) []*big.Rat {
	return slices.SortedFunc(slices.Values(values), func(a, b *big.Rat) int { return b.Cmp(a) })
}
