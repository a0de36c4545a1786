package attack

import (
	"math"
	"slices"
)

// A candidate is a scenario in the form that the search varies.
type candidate struct {
	patterns []pattern // by actor
	requests []float64 // ascending
	// reach is the last release of the victim to score, counted from its enabling.
	reach float64
	// horizon ends the run if nothing else has.
	horizon float64
}

// A pattern is an actor's releases. From each pin it releases a job every period,
// as long as that leaves a period before the next pin. Without pins it is silent.
// Candidates share patterns, so one is replaced and never changed.
type pattern []pin

type pin struct {
	at   float64 // from the actor's enabling
	work float64 // of this job; those that follow need the WCET
}

func (c *candidate) copyFrom(other *candidate) {
	c.patterns = append(c.patterns[:0], other.patterns...)
	c.requests = append(c.requests[:0], other.requests...)
	c.reach, c.horizon = other.reach, other.horizon
}

func (c *candidate) clone() *candidate {
	clone := new(candidate)
	clone.copyFrom(c)
	return clone
}

// setRequest moves one request, and the others as far as their order demands.
func (c *candidate) setRequest(k int, time float64) {
	time = max(0, time)
	for i, other := range c.requests {
		if i == k || i < k == (other > time) {
			c.requests[i] = time
		}
	}
}

// with returns p with one more pin, less those that are within a period of it.
func (p pattern) with(added pin, period float64) pattern {
	added.at = max(0, added.at)
	kept := make(pattern, 0, len(p)+1)
	for _, old := range p {
		if !closerThan(period, old.at, added.at) {
			kept = append(kept, old)
		}
	}
	i := 0
	for i < len(kept) && kept[i].at < added.at {
		i++
	}
	return slices.Insert(kept, i, added)
}

func (p pattern) without(i int) pattern { return slices.Concat(p[:i], p[i+1:]) }

// upTo returns the pins up to an instant.
func (p pattern) upTo(at float64) pattern {
	for len(p) > 0 && p[len(p)-1].at > at {
		p = p[:len(p)-1]
	}
	return p
}

// closerThan reports whether two releases are clearly less than a period apart.
func closerThan(period, a, b float64) bool { return math.Abs(a-b) < period*(1-tolerance) }
