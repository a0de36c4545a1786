package attack

import (
	"context"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// mostWitnessJobs keeps a witness within what a trace can hold.
const mostWitnessJobs = 200_000

// confirm plays c exactly to a little past until. It returns a witness if there is
// a miss, and the cost in the budget's units.
func (m *model) confirm(ctx context.Context, c *candidate, until float64) (*Witness, int, error) {
	const perRun, perTask, perJob = 500, 100, 3
	cost := perRun + perTask*len(m.actors)
	// Past the miss, to see the late job finish; less far if that takes too many jobs.
	beyond := m.longest
	for m.jobsBy(c, until+beyond) > max(1000, 2*m.jobsBy(c, until)) {
		beyond /= 2
	}
	horizon := shortAbove(until + max(beyond, 1e-6*until))
	if m.jobsBy(c, horizon) > mostWitnessJobs {
		return nil, cost, nil
	}
	trace, err := sim.Run(ctx, m.system, m.scenario(c, horizon))
	cost += int(perJob * m.jobsBy(c, horizon))
	if err != nil || trace.Misses() == 0 {
		return nil, cost, err
	}
	if sooner := shortAbove(afterFirstMiss(trace)); sooner < horizon {
		shorter, err := sim.Run(ctx, m.system, m.scenario(c, sooner))
		if err != nil {
			return nil, cost, err
		}
		if shorter.Misses() > 0 {
			trace = shorter
		}
	}
	trace.Scenario.CountsOnly = false
	return &Witness{Scenario: trace.Scenario, Reason: trace.FirstMiss()}, cost, nil
}

// jobsBy bounds the jobs that c releases after its first pins.
func (m *model) jobsBy(c *candidate, until float64) float64 {
	var jobs float64
	for i, pins := range c.patterns {
		if len(pins) > 0 {
			jobs += max(0, m.horizonOf(c, i, until)-pins[0].at) / m.actors[i].Period
		}
	}
	return jobs
}

// horizonOf bounds how long actor i stays enabled in a run up to until.
func (m *model) horizonOf(c *candidate, i int, until float64) float64 {
	switch a := &m.actors[i]; {
	case a.visit > 0: // the next request may have to wait, so it sets no bound
		return max(0, until-c.requests[a.visit-1])
	case m.lastVisit() > 0 && !a.Independent:
		return min(until, c.requests[0])
	}
	return until
}

// afterFirstMiss returns the earliest instant by which the first late job has
// finished or a late task is enabled, or else the horizon.
func afterFirstMiss(trace sim.Trace) float64 {
	end := trace.Scenario.Until
	if job := trace.FirstLate; job != nil && job.Finished {
		end = job.Finish
	}
	for _, change := range trace.Changes {
		for _, enabling := range change.Enablings {
			if enabling.Missed && enabling.Enabled {
				end = min(end, enabling.Time)
			}
		}
	}
	return end
}

// shortAbove returns a number of two digits that is a little above x.
func shortAbove(x float64) float64 {
	return round(x*1.001, 1-int(math.Floor(math.Log10(x))), math.Ceil)
}

func (m *model) scenario(c *candidate, until float64) sim.Scenario {
	scripts := make([][]sim.Script, len(m.visits))
	for i, a := range m.actors {
		script := a.script(c.patterns[i], m.horizonOf(c, i, until))
		if unscripted := len(script.Work) == 0 && slices.Equal(script.Releases, []float64{a.Offset}); !unscripted {
			scripts[a.visit] = append(scripts[a.visit], script)
		}
	}
	scenario := sim.Scenario{Until: until, Start: m.route.start, Scripts: scripts[0], CountsOnly: true}
	for k, request := range m.route.requests {
		if request.Time, request.Scripts = c.requests[k], scripts[k+1]; request.Time <= until {
			scenario.Requests = append(scenario.Requests, request)
		}
	}
	return scenario
}

// script lists the releases of a pattern, a whole period apart even where floats
// made it a hair less.
func (a *actor) script(pins pattern, horizon float64) sim.Script {
	horizon *= 1 + tolerance
	script := sim.Script{Task: a.Name}
	earliest := 0.0
	release := func(at, work float64) {
		script.Releases, script.Work = append(script.Releases, at), append(script.Work, work)
		earliest = exact.Up(exact.Add(exact.Rat(at), exact.Rat(a.Period)))
	}
	for k, p := range pins {
		for k > 0 && p.at-earliest >= a.Period*(1-tolerance) && earliest <= horizon {
			release(earliest, a.WCET)
		}
		if script.Periodic = p.at <= horizon; script.Periodic {
			release(max(p.at, earliest), p.work)
		}
	}
	for n := len(script.Work); n > 0 && script.Work[n-1] == a.WCET; n-- {
		script.Work = script.Work[:n-1]
	}
	if len(script.Work) == 0 {
		script.Work = nil
	}
	return script
}
