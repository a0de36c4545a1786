package demand

import (
	"math"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
)

// Outcome says whether demand stays within supply in every window.
type Outcome int

// The outcomes.
const (
	Undecided  Outcome = iota // the budget ran out
	Fits                      // in every window
	Exceeds                   // in the window returned
	Overloaded                // in the long run: utilization is above the rate
)

// LimitReached explains Undecided to a user.
const LimitReached = "the work limit came before the last window; rounder periods or more spare speed shorten the search"

// Budget is the work that checks may still do, in looks at one task. It counts
// steps and not seconds, so outcomes do not depend on the machine.
type Budget int

// exactCost is how many looks in floats one look in fractions costs.
const exactCost = 200

// NewBudget returns some tens of milliseconds' worth for that many tasks.
func NewBudget(tasks int) *Budget {
	budget := Budget(4_000_000 + 2_000*tasks)
	return &budget
}

func (b *Budget) spend(looks int) bool {
	*b -= Budget(looks)
	return *b >= 0
}

// Fits decides whether demand(t) ≤ rate × t for every t > 0.
//
// It takes stretches of doubling length, so that an early excess is found early
// however far the horizon, and walks each backwards, skipping the windows that
// a longer one vouches for (Zhang and Burns's quick processor-demand analysis).
func (c *Curve) Fits(rate *lazy.Number, budget *Budget) (Outcome, Window) {
	if !budget.spend(len(c.tasks)) {
		return Undecided, Window{}
	}
	utilization := c.tasks.Utilization()
	if utilization.Cmp(rate) > 0 {
		return Overloaded, Window{}
	}
	burst, longest := c.burst()
	if burst == 0 {
		return Fits, Window{}
	}
	horizon := math.Inf(1)
	if spare := rate.Sub(utilization); spare.Low() > 0 || spare.Rat().Sign() > 0 {
		horizon = burst / spare.Low() * (1 + c.margin)
	}
	if horizon > 1024*longest {
		horizon = c.hyperperiod(horizon)
	}
	for from, to := 0.0, longest; from < horizon; from, to = to, 2*to {
		if outcome, window := c.walk(from, min(to, horizon), rate, budget); outcome != Fits {
			return outcome, window
		}
	}
	return Fits, Window{}
}

// burst bounds demand(t) - Ut from above, and returns the longest deadline too.
func (c *Curve) burst() (burst, longest float64) {
	for _, task := range c.tasks {
		if task.D < task.T {
			burst += task.C * ((task.T-task.D)/task.T + c.margin)
		}
		longest = max(longest, task.D)
	}
	return burst * (1 + c.margin), longest
}

// hyperperiod returns the least common multiple of the periods, rounded up, or
// limit if that is less or the multiple is beyond any budget.
func (c *Curve) hyperperiod(limit float64) float64 {
	multiple := exact.Rat(c.tasks[0].T)
	for _, task := range c.tasks[1:] {
		periods := exact.Quo(multiple, exact.Rat(task.T))
		multiple.Mul(multiple, new(big.Rat).SetInt(periods.Denom()))
		if exact.Nearest(multiple) > min(limit, 1e100) {
			return limit
		}
	}
	return min(limit, exact.Up(multiple)*(1+c.margin))
}

// walk checks the corners from to down to from.
func (c *Curve) walk(from, to float64, rate *lazy.Number, budget *Budget) (Outcome, Window) {
	from *= 1 - 4*c.margin
	for budget.spend(len(c.tasks)) {
		at := c.lastCorner(to)
		if at.length <= from {
			return Fits, Window{}
		}
		if to = c.atMost(at) / rate.Low(); rate.Low() > 0 && to < at.length*(1-4*c.margin) {
			continue
		}
		if c.atLeast(at) > rate.High()*at.length*(1+c.margin) {
			return Exceeds, c.window(at)
		}
		to = at.length * (1 - 4*c.margin)
		if outcome, window := c.walkExactly(to, at.length*(1+4*c.margin), rate.Rat(), budget); outcome != Fits {
			return outcome, window
		}
	}
	return Undecided, Window{}
}

// walkExactly is walk for the corners that floats cannot decide or tell apart.
func (c *Curve) walkExactly(from, to float64, rate *big.Rat, budget *Budget) (Outcome, Window) {
	first, limit := exact.Rat(from), exact.Rat(to)
	for budget.spend(exactCost * len(c.tasks)) {
		task, length := c.cornerBefore(limit)
		if length == nil || length.Cmp(first) < 0 {
			return Fits, Window{}
		}
		if limit = exact.Quo(c.At(length), rate); limit.Cmp(length) > 0 {
			return Exceeds, Window{Task: task, Length: lazy.FromRat(length)}
		}
	}
	return Undecided, Window{}
}

// Peak estimates the largest demand(t)/t, and names the task whose deadline
// ends that window, or the densest if no window beats the long run. It looks at
// a few hundred windows, so it is for reports and never for verdicts.
func (c *Curve) Peak() (load float64, task int) {
	load, task = c.tasks.Utilization().Estimate(), c.tasks.Densest()
	utilization := load
	burst, longest := c.burst()
	steps := 0
	for from, to := 0.0, longest; from*(load-utilization) < burst && steps < 500; from, to = to, 2*to {
		for at := c.lastCorner(to); at.length > from && steps < 500; steps++ {
			work := c.atMost(at)
			if work > load*at.length*(1+1e-9) {
				load, task = work/at.length, at.task
			}
			at = c.lastCorner(min(work/load, at.length*(1-4*c.margin)))
		}
		steps++
	}
	return load, task
}
