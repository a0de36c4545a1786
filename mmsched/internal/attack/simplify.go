package attack

import (
	"math"
	"slices"
	"strconv"
)

// A simplifier makes a miss easier to read: fewer jobs, an earlier start, whole
// WCETs and short decimals. It keeps each change after which there is still a miss.
type simplifier struct {
	*search
	kept    *candidate
	until   float64 // by when it misses
	outcome outcome
	// hairline is set for a miss that only exact arithmetic sees.
	hairline bool
	// allowance bounds the work. It is apart from the budget, so that a miss found
	// at the last moment is as readable as any.
	allowance int
}

func (s *search) simplify(c *candidate, until float64, hairline bool) (*candidate, float64) {
	z := &simplifier{search: s, kept: c, until: until, hairline: hairline, allowance: DefaultBudget / 2}
	z.kept.reach, z.kept.horizon = math.Inf(1), 2*until+z.shortest
	for range 2 {
		z.thin()
		z.shorten()
		z.startSooner()
		z.roundAll()
		z.roundEach()
	}
	return z.kept, z.until
}

func (z *simplifier) attempt(change func(*candidate)) bool {
	if z.allowance <= 0 || z.err != nil {
		return false
	}
	c := z.kept.clone()
	change(c)
	z.allowance -= z.rough.play(c, z.victim, &z.outcome, z.allowance/4)
	misses := z.outcome.missed
	if !misses && z.hairline && z.outcome.hairline() {
		witness, cost, err := z.replay(c, z.outcome.end)
		misses, z.allowance, z.err = witness != nil, z.allowance-cost, err
	}
	if misses {
		z.kept, z.until = c, z.outcome.end
	}
	return misses
}

func (z *simplifier) thin() {
	z.attempt(func(c *candidate) { clear(c.requests) })
	for i, a := range z.actors {
		set := func(pins pattern) bool {
			return !slices.Equal(pins, z.kept.patterns[i]) && z.attempt(func(c *candidate) { c.patterns[i] = pins })
		}
		if len(z.kept.patterns[i]) == 0 || set(nil) || set(pattern{{0, a.WCET}}) {
			continue
		}
		for k := len(z.kept.patterns[i]) - 1; k >= 0; k-- {
			if pins := z.kept.patterns[i]; k < len(pins) && !set(pins.without(k)) {
				set(pins.with(pin{pins[k].at, a.WCET}, a.Period))
			}
		}
	}
}

// shorten cuts the work of rem-jobs that make the new mode release many jobs
// before anything goes wrong.
func (z *simplifier) shorten() {
	for i, a := range z.actors {
		for share := 1.0 / 64; share < 0.95 && a.visit < z.lastVisit() && len(z.kept.patterns[i]) > 0; {
			if z.jobsBy(z.kept, z.until) <= float64(2*len(z.actors)) {
				return
			}
			pins := slices.Clone(z.kept.patterns[i])
			pins[len(pins)-1].work *= share
			if pins[len(pins)-1].work < z.shortest*z.speeds[0] || !z.attempt(func(c *candidate) { c.patterns[i] = pins }) {
				share = math.Pow(share, 0.8)
			}
		}
	}
}

// startSooner drops the idle time before the first release or request.
func (z *simplifier) startSooner() {
	first, idle := len(z.visits[0].actors), math.Inf(1)
	for _, pins := range z.kept.patterns[:first] {
		if len(pins) > 0 {
			idle = min(idle, pins[0].at)
		}
	}
	if len(z.kept.requests) > 0 {
		idle = min(idle, z.kept.requests[0])
	}
	if idle == 0 {
		return
	}
	z.attempt(func(c *candidate) {
		for k := range c.requests {
			c.requests[k] -= idle
		}
		for i := range first {
			c.patterns[i] = z.mapped(i, func(p pin) pin { return pin{p.at - idle, p.work} })
		}
	})
}

// mapped returns the kept pattern of actor i with each pin changed, and made legal.
func (z *simplifier) mapped(i int, change func(pin) pin) pattern {
	a := &z.actors[i]
	var pins pattern
	for _, old := range z.kept.patterns[i] {
		p := change(old)
		if p.work <= 0 || p.work > a.WCET || old.work == a.WCET {
			p.work = old.work
		}
		pins = pins.with(p, a.Period)
	}
	return pins
}

// byPlaces offers ever more decimal places, until one number of them is accepted.
func (z *simplifier) byPlaces(accept func(places int) bool) {
	coarsest := -int(math.Floor(math.Log10(z.longest)))
	for places := coarsest; places < coarsest+14 && !accept(places); {
		places++
	}
}

// roundAll rounds every number alike, which keeps equal instants equal.
func (z *simplifier) roundAll() {
	z.byPlaces(func(places int) bool {
		return z.attempt(func(c *candidate) {
			for k, time := range c.requests {
				c.requests[k] = round(time, places, math.Round)
			}
			for i := range c.patterns {
				c.patterns[i] = z.mapped(i, func(p pin) pin { return pin{round(p.at, places, math.Round), round(p.work, places, math.Round)} })
			}
		})
	})
}

// roundEach shortens one number at a time, wherever it stands.
func (z *simplifier) roundEach() {
	numbers := slices.Clone(z.kept.requests)
	for i, pins := range z.kept.patterns {
		for _, p := range pins {
			if numbers = append(numbers, p.at); p.work != z.actors[i].WCET {
				numbers = append(numbers, p.work)
			}
		}
	}
	slices.Sort(numbers)
	for _, number := range slices.Compact(numbers) {
		z.byPlaces(func(places int) bool {
			return round(number, places, math.Round) == number ||
				z.replace(number, round(number, places, math.Floor)) || z.replace(number, round(number, places, math.Ceil))
		})
	}
}

func (z *simplifier) replace(old, shorter float64) bool {
	swap := func(x float64) float64 {
		if x == old {
			return shorter
		}
		return x
	}
	return z.attempt(func(c *candidate) {
		for k := range c.requests {
			c.setRequest(k, swap(c.requests[k]))
		}
		for i := range c.patterns {
			c.patterns[i] = z.mapped(i, func(p pin) pin { return pin{swap(p.at), swap(p.work)} })
		}
	})
}

// round returns a float whose shortest decimal has at most so many places, which
// may be negative.
func round(x float64, places int, toWhole func(float64) float64) float64 {
	digits := strconv.FormatFloat(toWhole(x*math.Pow10(places)), 'f', 0, 64)
	rounded, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(-places), 64)
	return rounded
}
