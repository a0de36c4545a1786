package sim

import (
	"math"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// shareSteps is how many steps a random share has between 0 and 1.
const shareSteps = 1000

// A clock converts between times and ticks. Its tick is as short as the horizon
// allows, and such that every input is a whole number of ticks and stays one
// when divided by speeds several times over. Ties, which come from short
// calculations on round numbers, are then decided in integers.
type clock struct {
	perUnit    *big.Rat // ticks in a unit of time
	tick, tail float64  // 1/perUnit = tick + tail, to twice a float's precision
	horizon    float64
	fastest    *big.Rat
	// fine reports that even the shortest job lasts so many ticks that rounding
	// to one cannot show in a float64.
	fine bool
}

func newClock(it *itinerary, speeds speedClasses) clock {
	horizon := it.scenario.Until
	decimals, longest, leastWork := 0, horizon, math.Inf(1)
	note := func(values ...float64) {
		for _, value := range values {
			if value != math.Trunc(value) {
				_, exponent := exact.Decimal(value)
				decimals = max(decimals, -exponent)
			}
		}
	}
	note(horizon)
	seen := map[int]bool{}
	for v, visit := range it.visits {
		note(visit.requested, visit.plan.Delay)
		for _, script := range visit.scripts {
			note(script.Releases...)
			note(script.Work...)
			for _, work := range script.Work {
				leastWork = min(leastWork, work)
			}
		}
		if seen[visit.mode] {
			continue
		}
		seen[visit.mode] = true
		for _, task := range it.mode(v).Tasks {
			note(task.WCET, task.Period, task.Deadline, task.Offset)
			longest = max(longest, task.Period*(1+it.scenario.MaxLag), task.WCET/speeds.slowest)
			leastWork = min(leastWork, task.WCET)
		}
	}
	if it.scenario.MaxLag > 0 || it.scenario.MinWork > 0 {
		decimals += 3
	}

	// No instant exceeds the horizon plus one capped length plus one other.
	_, spanBits := math.Frexp(4 * longest)
	c := clock{horizon: horizon, fastest: speeds.exact[0]}
	c.perUnit = ticksPerUnit(tickBits-1-spanBits, decimals, slices.Clone(speeds.divisors))
	tick := new(big.Rat).Inv(c.perUnit)
	c.tick = exact.Nearest(tick)
	c.tail = exact.Nearest(tick.Sub(tick, new(big.Rat).SetFloat64(c.tick)))
	c.fine = leastWork/exact.Nearest(c.fastest)/c.tick > 0x1p72
	return c
}

// ticksPerUnit returns a number just below 2^room: 10^decimals times as many of
// the divisors as fit, taken in turns, times a power of two.
func ticksPerUnit(room, decimals int, divisors []*big.Int) *big.Rat {
	count, next := exact.Pow10(decimals), new(big.Int)
	for len(divisors) > 0 {
		divisors = slices.DeleteFunc(divisors, func(divisor *big.Int) bool {
			if divisor.BitLen() == 1 || next.Mul(count, divisor).BitLen() > room {
				return true
			}
			count, next = next, count
			return false
		})
	}
	spare := room - count.BitLen()
	if spare < 0 {
		return new(big.Rat).SetFrac(count, next.Lsh(one, uint(-spare)))
	}
	return new(big.Rat).SetInt(count.Lsh(count, uint(spare)))
}

func (c *clock) ticks(time float64) ticks {
	if time == 0 {
		return ticks{}
	}
	return c.ticksOf(exact.Rat(time))
}

func (c *clock) ticksOf(time *big.Rat) ticks {
	return ticksOf(product(time.Num(), c.perUnit.Num()), product(time.Denom(), c.perUnit.Denom()))
}

// capped converts a wait. Those that outlast the run are all alike.
func (c *clock) capped(length float64) ticks { return c.ticks(min(length, 2*c.horizon)) }

// duration returns how long the fastest processor takes over work.
func (c *clock) duration(work float64) ticks {
	return c.ticksOf(exact.Quo(exact.Rat(work), c.fastest))
}

func (c *clock) ratio(t ticks) (num, den *big.Int) {
	num, den = t.ratio()
	return product(num, c.perUnit.Denom()), product(den, c.perUnit.Num())
}

func (c *clock) exactTime(t ticks) *big.Rat { return new(big.Rat).SetFrac(c.ratio(t)) }

// slowTime is time for any t.
func (c *clock) slowTime(t ticks) float64 {
	num, den := c.ratio(t)
	time, _ := new(big.Float).SetPrec(53).Quo(new(big.Float).SetInt(num), new(big.Float).SetInt(den)).Float64()
	return time
}

// time returns the float64 nearest to t, so that a short decimal reads as itself.
func (c *clock) time(t ticks) float64 {
	if t.fraction != nil || t.hi == 0 {
		return c.slowTime(t)
	}
	// The count as three floats that are exact, then a product in double-double.
	top := float64(t.hi>>10) * 0x1p74
	middle := float64(t.hi&(1<<10-1)<<42|t.lo>>22) * 0x1p22
	count := top + middle
	rest := (top - count) + middle + float64(t.lo&(1<<22-1))
	rough := float64(count * c.tick)
	correction, margin := math.FMA(count, c.tick, -rough)+count*c.tail+rest*c.tick, rough*0x1p-100
	if nearest := rough + (correction - margin); nearest == rough+(correction+margin) {
		return nearest
	}
	return c.slowTime(t) // halfway between two floats
}
