package chart

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// Witness is [Gantt] for the simulation that refutes a verdict. By default its
// title gives the witness's reason, and its window holds the first miss and what
// leads up to it.
func Witness(witness *protocol.Witness, options GanttOptions) (*plot.Plot, error) {
	if witness == nil {
		return nil, errors.New("there is no witness to draw; only an invalid verdict has one")
	}
	if witness.Trace == nil {
		return nil, fmt.Errorf("this witness is a violated condition and has no schedule to draw: %s", witness.Reason)
	}
	options.Title = cmp.Or(options.Title, "Witness: "+witness.Reason)
	if options.From == 0 && options.To == 0 {
		options.From, options.To = aroundFirstMiss(*witness.Trace)
	}
	return Gantt(*witness.Trace, options)
}

// aroundFirstMiss returns a window from before the release or request that
// leads to the first miss until the late job or enabling is over.
func aroundFirstMiss(trace sim.Trace) (from, to float64) {
	horizon, miss := trace.Scenario.Until, math.Inf(1)
	from, to = 0, horizon
	consider := func(start, deadline, end float64, ended bool) {
		if deadline < miss {
			miss, from, to = deadline, start, horizon
			if ended {
				to = end
			}
		}
	}
	for _, job := range trace.Jobs {
		if job.Missed {
			consider(job.Release, job.Deadline, job.Finish, job.Finished)
		}
	}
	for _, change := range trace.Changes {
		for _, enabling := range change.Enablings {
			if enabling.Missed {
				consider(change.Start, enabling.Deadline, enabling.Time, enabling.Enabled)
			}
		}
	}
	// The request belongs in the picture unless it is so long ago that it would shrink the miss to nothing.
	const longestLeadIn = 8
	for _, change := range trace.Changes {
		if change.Requested < from && from-change.Requested <= longestLeadIn*(to-from) {
			from = change.Requested
			break
		}
	}
	span := to - from
	// A miss at the very horizon gets room beside it too.
	return max(0, from-span/2), min(to+span/8, horizon+span/40)
}
