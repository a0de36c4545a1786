package sim

import "fmt"

// This file is the only place where the engine rounds, and each rounding is
// added to the job's slop.
//
// Slop grows only by those additions. When a job with an error of w in its work
// ends at speed s, the instant is off by w/s; the jobs below it each move up by
// one processor, and their gains in speed add up to at most s. So they inherit
// errors that add up to at most w.

const (
	largestSlop = 0x1p60
	// roundUp covers the float operations in one update of a slop.
	roundUp = 1 + 0x1p-48
)

// run starts a job at the speed of class, or moves it there.
func (e *engine) run(job *job, class int) {
	left, slop := job.due, job.slop
	// How far an error in now moves the finish, for each tick of it.
	sensitivity := 1.0
	if job.running {
		left, slop = e.timeLeft(job)
	} else {
		e.running++
	}
	switch {
	case job.class == class:
	case e.exactly:
		left = e.convertExactly(left, job.class, class)
	default:
		from, to := e.speeds.whole[job.class], e.speeds.whole[class]
		if left.fraction != nil {
			slop++
		}
		var divides bool
		left, divides = left.scaledWhole(from, to)
		perSpeed := 1 / float64(to)
		slop *= float64(from) * perSpeed
		if !divides {
			slop++
		}
		if job.running { // now was subtracted, and is about to be added again
			sensitivity = float64(max(from, to)-min(from, to)) * perSpeed
		}
	}
	switch {
	case left.fraction == nil:
		job.due = e.now.plusWhole(left)
	case e.exactly || e.now.fraction == nil:
		job.due = e.now.plus(left)
	default:
		job.due = e.now.plusWhole(left)
		slop++
	}
	job.class, job.running = class, true
	e.setSlop(job, slop+sensitivity*e.slop)
}

func (e *engine) preempt(job *job) {
	left, slop := e.timeLeft(job)
	job.due, job.running = left, false
	e.running--
	e.setSlop(job, slop+e.slop)
}

// timeLeft returns how long a running job has to go, and the slop of that apart
// from the slop of now.
func (e *engine) timeLeft(job *job) (left ticks, slop float64) {
	switch {
	case e.now.fraction == nil:
		return job.due.minusWhole(e.now), job.slop
	case e.exactly || e.now.fraction == job.due.fraction:
		return job.due.minus(e.now), job.slop
	}
	return job.due.whole().minusWhole(e.now), job.slop + 1
}

func (e *engine) setSlop(job *job, slop float64) {
	job.slop = slop * roundUp
	if slop > largestSlop {
		e.doubt = true
	}
}

// convertExactly turns a time at the speed of one class into that at another's.
func (e *engine) convertExactly(left ticks, from, to int) ticks {
	if whole := e.speeds.whole; whole != nil && left.fraction == nil {
		if converted, divides := left.scaledWhole(whole[from], whole[to]); divides {
			return converted
		}
	}
	converted := left.scaled(e.speeds.proportions[from], e.speeds.proportions[to])
	if converted.fraction != nil {
		e.checkLength(converted.fraction)
	}
	return converted
}

// checkLength stops a run whose fractions keep growing, as they do under EDF on
// unequal speeds for as long as the processors never catch up.
func (e *engine) checkLength(f *fraction) {
	// The first takes some seconds to reach; the second is for fractions that are kept.
	digits, need, wayOut := 75_000, "a mode change or a tie needs them", "choose earlier requests, an earlier horizon or a lighter load"
	if e.scenario.Exact {
		digits, need, wayOut = 2_000, "the trace would keep them all", "choose an earlier horizon, or do without fractions"
	}
	if f.den.BitLen() > digits*10/3 && e.err == nil {
		e.err = fmt.Errorf("by time %.6g the processors have been busy for so long that exact instants have over %d digits, and %s; %s",
			e.clock.time(e.now), digits, need, wayOut)
	}
}
