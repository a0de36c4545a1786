package sim

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
)

const (
	mostTracedJobs = 2_000_000
	mostJobs       = 1e12 // more than a day's work

	shortenTrace = "choose an earlier horizon, or ask for counts only"
)

// Run simulates the system from 0 to scenario.Until. A missed deadline is part of
// the trace and not an error. Errors are for an invalid system, a scenario that
// the system does not allow, a cancelled context, and a run that is too large:
// more than two million jobs to trace, 10^12 to count, or a mode change after an
// overload of tens of thousands of jobs on unequal speeds.
//
// A user's own scheduler may be asked about a job more than once, and must give
// the same answer each time.
func Run(ctx context.Context, system mmsched.System, scenario Scenario) (Trace, error) {
	if err := system.Validate(); err != nil {
		return Trace{}, err
	}
	trace, err := run(ctx, system, scenario)
	if err != nil {
		return Trace{}, fmt.Errorf("sim: %w", err)
	}
	return trace, nil
}

func run(ctx context.Context, system mmsched.System, scenario Scenario) (Trace, error) {
	it, err := newItinerary(system, scenario)
	if err != nil {
		return Trace{}, err
	}
	switch jobs := it.expectedJobs(); {
	case jobs > mostJobs:
		return Trace{}, fmt.Errorf("the horizon %v means about %.2g jobs, and the limit is %.2g; choose an earlier one", scenario.Until, jobs, mostJobs)
	case jobs > mostTracedJobs && !scenario.CountsOnly:
		return Trace{}, fmt.Errorf("the horizon %v means about %.2g jobs, and a trace holds %d; %s", scenario.Until, jobs, mostTracedJobs, shortenTrace)
	}
	e, err := newEngine(ctx, it, newSpeedClasses(system.Platform))
	if err != nil {
		return Trace{}, err
	}
	if err := e.play(); err != nil {
		return Trace{}, err
	}
	return e.trace(), nil
}

func (e *engine) trace() Trace {
	trace := Trace{Scenario: e.scenario, Speeds: e.system.Platform.Speeds(), TimeUnit: e.system.TimeUnit, Changes: e.changes, FirstLate: e.firstLate}
	for i := range e.tasks {
		t := &e.tasks[i]
		trace.Tasks = append(trace.Tasks, TaskCounts{t.mode, t.model.Name, t.released, t.completed, t.missed, t.aborted, e.clock.time(t.worstResponse)})
	}
	if e.recording {
		trace.Jobs, trace.Segments, trace.Events = e.orderedRecords()
	}
	return trace
}

// orderedRecords sorts the logs and replaces job ids with indexes.
func (e *engine) orderedRecords() ([]Job, []Segment, []Event) {
	byID := make([]*endedJob, len(e.jobs))
	for i := range e.jobs {
		byID[e.jobs[i].id-1] = &e.jobs[i]
	}
	slices.SortFunc(byID, func(a, b *endedJob) int {
		return cmp.Or(cmp.Compare(a.Release, b.Release), a.task-b.task, a.id-b.id)
	})
	jobs, indexes := make([]Job, len(byID)), make([]int, len(byID)+1)
	for i, ended := range byID {
		jobs[i], indexes[ended.id] = ended.Job, i
	}
	for i := range e.segments {
		e.segments[i].Job = indexes[e.segments[i].Job]
	}
	slices.SortStableFunc(e.segments, func(a, b Segment) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.Processor-b.Processor) })

	for i, event := range e.events {
		if event.Job != noJob {
			e.events[i].Job = indexes[event.Job]
		}
	}
	sortEvents(e.events)
	return jobs, e.segments, e.events
}

// sortEvents orders by time. Within an instant completions and misses lead, the
// rest stay as they occurred, and a run of one kind goes by job.
func sortEvents(events []Event) {
	turns := map[EventKind]int{Completion: -2, JobMiss: -1, EnablementMiss: -1}
	slices.SortStableFunc(events, func(a, b Event) int {
		if a.Time != b.Time {
			return cmp.Compare(a.Time, b.Time)
		}
		return turns[a.Kind] - turns[b.Kind]
	})
	for start, end := 0, 0; start < len(events); start = end {
		for end < len(events) && events[end].Time == events[start].Time && events[end].Kind == events[start].Kind {
			end++
		}
		slices.SortStableFunc(events[start:end], func(a, b Event) int { return a.Job - b.Job })
	}
}
