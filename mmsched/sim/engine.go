package sim

import (
	"context"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// An engine plays one itinerary.
type engine struct {
	state
	*itinerary
	cancelled func() error
	clock     clock
	speeds    speedClasses
	until     ticks
	modeTasks map[int][]int     // by mode: its rows' indexes in tasks
	rankings  map[int][]ranking // by mode and row
	template  source
	// exactly forbids rounding.
	exactly bool
}

// state is all that a run changes, so a copy is a point to go back to. Slices
// that only grow are shared with such a copy.
type state struct {
	now   ticks
	slop  float64 // now is off by at most this many ticks
	alarm ticks   // the horizon, or else the next request or delayed enabling
	steps int
	// doubt is set once rounding could have changed a decision.
	doubt, ended bool
	err          error

	tasks    []task
	ready    queue // tasks with an active job, by priority
	waiting  queue // enabled tasks without one, by next release
	running  int
	earliest int    // rank of the running job that finishes first
	runnerUp uint64 // the high ticks of the finish after that

	transition
	recorder
}

func (s *state) copyFrom(other *state) {
	own := *s
	*s = *other
	s.tasks, s.slots = overwrite(own.tasks, other.tasks), overwrite(own.slots, other.slots)
	s.ready, s.waiting = overwrite(own.ready, other.ready), overwrite(own.waiting, other.waiting)
}

func overwrite[T any](room, values []T) []T {
	return append(room[:0], values...)
}

func newEngine(ctx context.Context, it *itinerary, speeds speedClasses) (*engine, error) {
	e := &engine{itinerary: it, cancelled: ctx.Err, speeds: speeds, modeTasks: map[int][]int{}, rankings: map[int][]ranking{}}
	e.clock = newClock(it, e.speeds)
	e.until = e.clock.ticks(it.scenario.Until)
	e.template.maxLag = exact.Floor(exact.Mul(exact.Rat(it.scenario.MaxLag), exact.Int(shareSteps))).Num().Uint64()
	if it.scenario.MinWork > 0 {
		e.template.workRange = shareSteps - exact.Ceil(exact.Mul(exact.Rat(it.scenario.MinWork), exact.Int(shareSteps))).Num().Uint64()
	}
	if !it.scenario.CountsOnly {
		e.recorder = newRecorder(e.speeds, int(it.expectedJobs()))
	}
	independent := map[string]int{}
	for _, visit := range it.visits {
		if err := e.addMode(visit.mode, independent); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// addMode creates the tasks of a mode unless they exist. The mode-independent
// ones, which all modes share, are looked up by name in independent.
func (e *engine) addMode(index int, independent map[string]int) error {
	if _, added := e.rankings[index]; added {
		return nil
	}
	mode := e.system.Modes[index]
	var err error
	if e.rankings[index], err = rankings(mode); err != nil {
		return err
	}
	e.tasks = slices.Grow(e.tasks, len(mode.Tasks))
	for row, model := range mode.Tasks {
		model.Name, model.Deadline = mode.TaskName(row), model.RelativeDeadline()
		if i, shared := independent[model.Name]; shared {
			e.modeTasks[index] = append(e.modeTasks[index], i)
			continue
		}
		spec := &taskSpec{
			model: model, mode: mode.Name, index: len(e.tasks), duration: e.clock.duration(model.WCET),
			period: e.clock.ticks(model.Period), deadline: e.clock.ticks(model.Deadline), offset: e.clock.capped(model.Offset),
			abort: slices.Contains(e.scenario.Abort, allTasks) || slices.Contains(e.scenario.Abort, model.Name),
		}
		if model.Independent {
			spec.mode, independent[model.Name] = allTasks, len(e.tasks)
		}
		e.modeTasks[index] = append(e.modeTasks[index], len(e.tasks))
		e.tasks = append(e.tasks, task{taskSpec: spec})
	}
	return nil
}

// play runs to the horizon. It rounds finish instants to ticks, with a bound on
// the error. When that leaves a decision in doubt, it returns to the last state
// that it saved with nothing rounded, and goes past the decision in fractions.
func (e *engine) play() error {
	alwaysExact := e.scenario.Exact || !e.clock.fine || e.speeds.whole == nil
	pause := max(128, 8*len(e.tasks)) // steps between saves, which spreads their cost
	var saved state
	e.begin()
	saved.copyFrom(&e.state)
	exactUntil, nextSave := 0, pause
	for !e.ended && e.err == nil {
		e.exactly = alwaysExact || e.steps < exactUntil
		if e.exactly || e.steps%1024 == 0 {
			if err := e.cancelled(); err != nil {
				return err
			}
		}
		e.step()
		if e.doubt {
			exactUntil, nextSave = e.steps, e.steps
			e.copyFrom(&saved)
		} else if e.steps >= nextSave && e.nothingRounded() {
			saved.copyFrom(&e.state)
			nextSave = e.steps + pause
		}
	}
	return e.err
}

func (e *engine) nothingRounded() bool {
	return e.slop == 0 && !slices.ContainsFunc(e.ready, func(ready entry) bool { return e.tasks[ready.task].job.slop > 0 })
}
