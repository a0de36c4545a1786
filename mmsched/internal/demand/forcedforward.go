package demand

import (
	"math"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// SearchSpeed decides whether some x, at least every density, has
//
//	forced-forward demand(t, x) ≤ (S - λx) t    for all t > 0,
//
// and returns the last x that it tried, with its curve. Each window's condition
// is convex in x, so Newton steps from the largest density never pass the least
// x that works.
func SearchSpeed(tasks uniform.Tasks, speeds uniform.Speeds, budget *Budget) (Outcome, *lazy.Number, *Curve) {
	lambda := speeds.Lambda()
	curve := ForcedForward(tasks, tasks.MaxDensity())
	for {
		supply := speeds.Supply(curve.speed)
		outcome, window := curve.Fits(supply, budget)
		if outcome != Exceeds {
			return outcome, curve.speed, curve
		}
		if curve.reliefAtMost(window.Length.High()) < lambda.Low()*window.Length.Low() {
			return Exceeds, curve.speed, curve
		}
		if !budget.spend(exactCost * len(tasks)) {
			return Undecided, curve.speed, curve
		}
		next := curve.need(window).nextSpeed(curve.speed, speeds)
		if next == nil {
			return Exceeds, curve.speed, curve
		}
		curve.speed = next
	}
}

// reliefAtMost bounds from above how fast the demand at about t falls as the
// speed rises. It spares most hopeless sets a step in fractions.
func (c *Curve) reliefAtMost(t float64) float64 {
	t *= 1 + c.margin
	var relief float64
	for _, task := range c.tasks {
		jobs := max(0, math.Floor((t-task.D)/task.T)+1)
		head, doubt := task.D+jobs*task.T-t, 4*c.margin*(t+task.T)
		relief += doubt
		if (head-doubt)*c.speed.Low() < task.C {
			relief += head
		}
	}
	return relief * (1 + c.margin)
}

// need is a rate of work that some windows ask for at the current speed x, with
// how fast it falls as x rises. It is convex in x.
type need struct{ rate, relief *big.Rat }

// need returns demand/length of one window.
func (c *Curve) need(window Window) need {
	length := window.Length.Rat()
	work, relief := c.withRelief(length)
	return need{rate: exact.Quo(work, length), relief: exact.Quo(relief, length)}
}

// nextSpeed takes a need above S - λx. It returns a speed above x, below which
// the need cannot be met, or nil if no higher speed meets it.
func (n need) nextSpeed(x *lazy.Number, speeds uniform.Speeds) *lazy.Number {
	gain := exact.Sub(n.relief, speeds.Lambda().Rat())
	if gain.Sign() <= 0 {
		return nil
	}
	excess := exact.Sub(n.rate, speeds.Supply(x).Rat())
	return lazy.FromRat(exact.Add(x.Rat(), exact.Quo(excess, gain)))
}
