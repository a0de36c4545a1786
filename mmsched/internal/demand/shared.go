package demand

import (
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// SearchShared is SearchSpeed for task sets that take turns, beside one that
// always runs. With FFLOAD the largest forced-forward demand(t, x)/t, it looks
// for an x with
//
//	max over turns of FFLOAD(turn, x) + FFLOAD(always, x) ≤ S - λx
func SearchShared(turns []uniform.Tasks, always uniform.Tasks, speeds uniform.Speeds) (Outcome, *lazy.Number) {
	x, count := always.MaxDensity(), len(always)
	for _, turn := range turns {
		x, count = x.Max(turn.MaxDensity()), count+len(turn)
	}
	budget := NewBudget(count)
	for {
		outcome, need := share(sideOf(x, turns...), sideOf(x, always), speeds.Supply(x).Rat(), budget)
		if outcome != Exceeds {
			return outcome, x
		}
		next := need.nextSpeed(x, speeds)
		if next == nil {
			return Exceeds, x
		}
		x = next
	}
}

// side is one term of the sum, with the most that it is known to need.
type side struct {
	curves []*Curve
	need   need
}

func sideOf(x *lazy.Number, sets ...uniform.Tasks) *side {
	s := &side{need: need{rate: new(big.Rat), relief: new(big.Rat)}}
	for _, tasks := range sets {
		s.curves = append(s.curves, ForcedForward(tasks, x))
		s.need.rate = exact.Max(s.need.rate, tasks.Utilization().Rat())
	}
	return s
}

// share offers each side half of what their known needs leave of supply. A side
// that does not fit learns a higher need, so the spare halves every round.
func share(a, b *side, supply *big.Rat, budget *Budget) (Outcome, need) {
	for {
		sum := need{rate: exact.Add(a.need.rate, b.need.rate), relief: exact.Add(a.need.relief, b.need.relief)}
		half := exact.Quo(exact.Sub(supply, sum.rate), exact.Int(2))
		if half.Sign() < 0 {
			return Exceeds, sum
		}
		outcome := a.fits(half, budget)
		if outcome == Fits {
			outcome = b.fits(half, budget)
		}
		if outcome != Exceeds {
			return outcome, sum
		}
	}
}

func (s *side) fits(spare *big.Rat, budget *Budget) Outcome {
	rate := lazy.FromRat(exact.Add(s.need.rate, spare))
	for _, curve := range s.curves {
		outcome, window := curve.Fits(rate, budget)
		if outcome == Exceeds {
			budget.spend(exactCost * len(curve.tasks))
			s.need = curve.need(window)
		}
		if outcome != Fits {
			return outcome
		}
	}
	return Fits
}
