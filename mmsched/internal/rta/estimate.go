package rta

import (
	"math"

	"github.com/mmsched/toolkit/mmsched/internal/lazy"
)

// estimator encloses F in floats. Every part of F is continuous with a known
// slope, so one allowance on the rivals' work covers all rounding.
type estimator struct {
	Problem
	tasks        []sprinter
	deadlineSum  float64
	margin       float64
	facets       [][]facet // by the number of rivals that can run ahead
	plain, extra []float64 // each rival's work without and with carry-in
	rest, top    []float64
	// looks counts the work done, in looks at one rival.
	looks int
}

// sprinter is a task whose jobs all run on the fastest processor.
type sprinter struct{ work, deadline, period, frequency, shortest float64 }

func newEstimator(p Problem) *estimator {
	n, m := len(p.Tasks), len(p.Speeds)
	scratch := make([]float64, 2*n+2*m+1)
	e := &estimator{
		Problem: p, tasks: make([]sprinter, n), facets: make([][]facet, m+1),
		margin: float64(n+m+16) * 4 * lazy.Ulp,
		plain:  scratch[:0:n], extra: scratch[n : n : 2*n], rest: scratch[2*n : 2*n+m+1], top: scratch[2*n+m+1:],
	}
	for i, task := range p.Tasks {
		e.tasks[i] = sprinter{work: task.C, deadline: task.D, period: task.T, frequency: 1 / task.T, shortest: task.C / p.Speeds[0]}
		e.deadlineSum += task.D
	}
	return e
}

// workIn is w: the most work in a window that opens with a release.
func (s *sprinter) workIn(length, speed float64) float64 {
	jobs := math.Floor(length * s.frequency)
	return jobs*s.work + lesser(s.work, speed*(length-jobs*s.period))
}

// pending encloses F for task k.
func (e *estimator) pending(k int, bounds []float64) (low, high float64) {
	for i := range e.Cases[k] {
		l, h := e.pendingIn(k, &e.Cases[k][i], bounds)
		low, high = max(low, l), max(high, h)
	}
	return low, high
}

func (e *estimator) pendingIn(k int, c *Case, bounds []float64) (low, high float64) {
	e.measureRivals(k, c, bounds)
	ahead, leftOut := e.rows(len(e.plain) + len(c.Crowd))
	rest := e.rest[:leftOut+1]
	e.leaveOut(rest)
	doubt := e.margin * e.Speeds[0] * (e.deadlineSum + float64(len(e.plain))*e.tasks[k].deadline)
	if len(c.Crowd) > 0 {
		doubt += addCrowd(rest, c.Crowd, bounds[k], e.margin)
	}
	if e.facets[ahead] == nil {
		e.facets[ahead] = facets(e.Speeds, ahead, leftOut)
		e.looks += ahead * leftOut
	}
	low, high = math.Inf(1), math.Inf(1)
	for _, f := range e.facets[ahead] {
		own := f.perOwn * e.tasks[k].work
		low = lesser(low, own+f.perRival*max(0, rest[f.leftOut]-doubt))
		high = lesser(high, own+f.perRival*(rest[f.leftOut]+doubt))
	}
	e.looks += len(e.plain) + len(e.facets[ahead])
	return low * (1 - e.margin), high * (1 + e.margin)
}

func (e *estimator) measureRivals(k int, c *Case, bounds []float64) {
	plain, extra := e.plain[:0], e.extra[:0]
	length, fastest, deadline := bounds[k], e.Speeds[0], e.tasks[k].deadline
	for _, rival := range c.Rivals {
		if rival.Task == k {
			continue
		}
		task, reach := &e.tasks[rival.Task], length
		if rival.Carry != Never {
			reach += max(0, bounds[rival.Task]-task.shortest)
		}
		if c.ByDeadline {
			reach = max(0, min(reach, deadline-task.deadline+bounds[rival.Task]))
		}
		with := task.workIn(reach, fastest)
		without := with
		if rival.Carry == Limited && reach > length {
			without = lesser(with, task.workIn(length, fastest))
		}
		plain, extra = append(plain, without), append(extra, with)
	}
	e.plain, e.extra = plain, extra
}

// leaveOut sets rest[h] to V_h: the most work of the rivals but the h busiest,
// over every choice of the m-1 that carry work in.
func (e *estimator) leaveOut(rest []float64) {
	carriers := 0
	for i, with := range e.extra {
		if with > e.plain[i] {
			carriers++
		}
	}
	limited := carriers >= len(e.Speeds)
	if !limited || len(e.plain) > maxJointRivals {
		e.leaveOutOf(e.extra, rest)
		if limited {
			all := e.capped(math.Inf(1))
			for h := range rest {
				rest[h] = min(rest[h], all)
			}
		}
		return
	}
	// V_h is the largest capped(x) - hx, and x is then the h-th largest work.
	clear(rest)
	rest[0] = e.capped(math.Inf(1))
	if len(rest) == 1 {
		return
	}
	least := largest(e.top[:len(rest)-1], e.plain)[len(rest)-2]
	try := func(x float64) {
		total := e.capped(x)
		for h := 1; h < len(rest); h++ {
			rest[h] = max(rest[h], total-float64(h)*x)
		}
	}
	for i, with := range e.extra {
		if with >= least {
			try(with)
			if without := e.plain[i]; without >= least && without < with {
				try(without)
			}
		}
	}
}

func (e *estimator) leaveOutOf(works, rest []float64) {
	var sum float64
	for _, work := range works {
		sum += work
	}
	rest[0] = sum
	for h, work := range largest(e.top[:len(rest)-1], works) {
		rest[h+1] = rest[h] - work
	}
}

// capped returns the most work of the rivals when each counts for at most x.
func (e *estimator) capped(x float64) float64 {
	gains := e.top[:len(e.Speeds)-1]
	clear(gains)
	var sum float64
	for i, without := range e.plain {
		without = lesser(without, x)
		sum += without
		keep(gains, lesser(e.extra[i], x)-without)
	}
	for _, gain := range gains {
		sum += gain
	}
	e.looks += len(e.plain) + len(gains)
	return sum
}

// addCrowd shares each row's allowance between the rivals and the crowd in the
// best way. It returns the rounding error that this adds.
func addCrowd(rest []float64, crowd []Line, length, margin float64) (doubt float64) {
	for h := len(rest) - 1; h >= 0; h-- {
		best := math.Inf(1)
		for spent := range min(h, len(crowd)) + 1 {
			var work float64
			if spent < len(crowd) {
				line := crowd[spent]
				work = line.Burst.High() + line.Rate.High()*length
				doubt = max(doubt, work*(1+margin)-line.Burst.Low()-line.Rate.Low()*length)
			}
			best = min(best, rest[h-spent]+work)
		}
		rest[h] = best
	}
	return doubt
}

// largest fills top with the largest values, descending and padded with zeros.
func largest(top, values []float64) []float64 {
	clear(top)
	for _, value := range values {
		keep(top, value)
	}
	return top
}

// keep puts value in the descending list top, if it beats the last.
func keep(top []float64, value float64) {
	i := len(top) - 1
	if i < 0 || value <= top[i] {
		return
	}
	for ; i > 0 && top[i-1] < value; i-- {
		top[i] = top[i-1]
	}
	top[i] = value
}

// lesser is min without its care for NaN and signed zeros, which is slow.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}
