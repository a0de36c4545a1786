package sim

import (
	"math"
	"slices"
)

// transition is the progress along the itinerary.
type transition struct {
	visit    int  // whose mode the system is in, or is changing to
	changing bool // the visit's mode has not been entered yet
	served   ticks
	remJobs  int
	// stage is the last one whose tasks are enabled. A delay that has passed
	// counts as the last stage.
	stage int

	change  Change   // the latest
	changes []Change // those that are over
}

// begin plays instant 0.
func (e *engine) begin() {
	e.exactly = true
	e.takeOver()
	for row := range e.mode(0).Tasks {
		e.enable(row)
	}
	e.awaitRequest()
	e.changeMode()
	e.dispatch()
}

// changeMode plays an instant that may advance a transition, start one or end the
// run. It stands in for releaseJobs, which comes between enablings and requests.
func (e *engine) changeMode() {
	for !e.doubt && e.err == nil {
		if e.changing {
			e.advanceTransition()
		}
		e.releaseJobs()
		if e.changing || e.visit+1 == len(e.visits) || !e.reached(e.alarm, 0) {
			break
		}
		e.serveRequest()
	}
	if e.reached(e.until, 0) && !e.doubt {
		e.end()
	}
}

func (e *engine) awaitRequest() {
	e.alarm = e.until
	if e.visit+1 < len(e.visits) {
		e.alarm = e.clock.ticks(e.visits[e.visit+1].requested)
	}
}

// needExactNow is for instants that later releases and deadlines count from.
func (e *engine) needExactNow() { e.doubt = e.doubt || e.slop > 0 }

func (e *engine) serveRequest() {
	e.needExactNow()
	old := e.visit
	e.visit++
	e.changing, e.served, e.stage, e.alarm = true, e.now, 0, e.until
	e.change = e.newChange(e.visit)
	e.change.Served, e.change.Start = true, e.clock.time(e.now)
	e.recordRequest(e.change.Requested, e.change.To)
	e.recordEvent(Disabling, e.now, e.change.From, "", noJob)

	for _, i := range e.modeTasks[e.visits[old].mode] {
		if t := &e.tasks[i]; !t.model.Independent {
			e.disable(t)
		}
	}
	e.waiting = slices.DeleteFunc(e.waiting, func(waiting entry) bool { return e.tasks[waiting.task].disabled })
	e.ready = slices.DeleteFunc(e.ready, func(ready entry) bool { return !e.tasks[ready.task].active })
	e.change.RemJobs = e.remJobs

	if plan := e.visits[e.visit].plan; plan.staged() {
		e.takeOver()
	} else if enabling := e.now.plus(e.clock.capped(plan.Delay)); enabling.before(e.until) {
		e.alarm = enabling
	}
}

func (e *engine) newChange(visit int) Change {
	return Change{From: e.mode(visit - 1).Name, To: e.mode(visit).Name, Requested: e.visits[visit].requested}
}

// disable turns the jobs that t has released by now into rem-jobs.
func (e *engine) disable(t *task) {
	t.disabled, t.heldBack = true, 0
	if !t.active {
		return
	}
	for c := t.next; !e.now.before(c.release) && c.release.before(e.until) && e.alive(c.number); t.step(&c) {
		t.heldBack++
	}
	if t.abort {
		e.drop(t, Abortion)
	} else {
		e.remJobs += 1 + t.heldBack
	}
}

// drop ends all the released jobs of t unfinished: by an abortion, or without an
// event at the horizon.
func (e *engine) drop(t *task, kind EventKind) {
	if t.job.running {
		t.job.running = false
		e.running--
	}
	for {
		missed := !e.now.before(t.job.deadline)
		if missed {
			e.noteMiss(t, kind)
		}
		if kind == Abortion {
			t.aborted++
		}
		if e.recording {
			e.recordEnd(t, kind, missed)
		}
		if t.disabled && t.heldBack == 0 || !t.next.release.before(e.until) || !e.alive(t.next.number) {
			break
		}
		t.heldBack--
		e.activate(t)
	}
	t.active = false
}

// alive lets a walk over a long backlog notice a cancellation or an error.
func (e *engine) alive(count int) bool {
	if count%1024 == 0 && e.err == nil {
		e.err = e.cancelled()
	}
	return e.err == nil
}

// takeOver hands the ranking to the scheduler of the visit's mode.
func (e *engine) takeOver() {
	mode, ready := e.visits[e.visit].mode, slices.Clone(e.ready)
	if e.visit > 0 {
		for _, i := range e.modeTasks[e.visits[e.visit-1].mode] {
			e.tasks[i].ranking.outranks = true
		}
	}
	for row, i := range e.modeTasks[mode] {
		e.tasks[i].ranking = e.rankings[mode][row]
	}
	e.ready = e.ready[:0]
	for _, ready := range ready {
		e.makeReady(ready.task)
	}
}

func (e *engine) advanceTransition() {
	plan, last := e.visits[e.visit].plan, len(e.speeds.ofRank)
	stage := e.stage
	switch {
	case plan.staged():
		stage = max(0, last-e.remJobs)
	case stage < last && e.reached(e.alarm, 0) && !e.now.before(e.served.plus(e.clock.capped(plan.Delay))):
		stage, e.alarm = last, e.until
		e.takeOver()
	}
	if stage > e.stage {
		for row, model := range e.mode(e.visit).Tasks {
			if !model.Independent && (!plan.staged() || e.stage < plan.Stages[row] && plan.Stages[row] <= stage) {
				e.needExactNow()
				e.noteEnabling(row, true)
				e.enable(row)
			}
		}
		e.stage = stage
	}
	if stage == last && e.remJobs == 0 {
		e.changing = false
		e.awaitRequest()
		e.change.Entered, e.change.End = true, e.clock.time(e.now)
		e.changes = append(e.changes, e.change)
		e.recordEvent(Entry, e.now, e.change.To, "", noJob)
	}
}

// enable starts the releases of a task of the visit's mode.
func (e *engine) enable(row int) {
	visit := &e.visits[e.visit]
	i := e.modeTasks[visit.mode][row]
	t := &e.tasks[i]
	t.disabled, t.source = false, e.template
	t.source.enabled, t.source.seed = e.now, taskSeed(e.scenario.Seed, e.visit, t.model.Name)
	if script, scripted := visit.scripts[row]; scripted {
		t.source.script = newTickScript(script, &e.clock)
	}
	t.next = t.first()
	e.await(i)
}

// noteEnabling reports on a task of the new mode: one that is enabled now, or
// one that is still waiting at the horizon.
func (e *engine) noteEnabling(row int, enabled bool) {
	mode, plan := e.mode(e.visit), e.visits[e.visit].plan
	enabling := Enabling{Task: mode.TaskName(row), Enabled: enabled, Deadline: math.Inf(1)}
	if plan.staged() {
		enabling.Stage = plan.Stages[row]
	}
	if enabled {
		enabling.Time = e.clock.time(e.now)
		e.recordEvent(Enablement, e.now, mode.Name, enabling.Task, noJob)
	}
	if limit := mode.Tasks[row].EnablementLimit(e.mode(e.visit - 1).Name); !math.IsInf(limit, 1) {
		deadline := e.served.plus(e.clock.capped(limit))
		if enabling.Deadline = e.clock.time(deadline); limit > e.scenario.Until { // capped, and too far off to matter
			enabling.Deadline = e.change.Start + limit
		}
		if enabling.Missed = deadline.before(e.now) || !enabled && !e.now.before(deadline); enabling.Missed {
			e.recordEvent(EnablementMiss, deadline, mode.Name, enabling.Task, noJob)
		}
	}
	e.change.Enablings = append(e.change.Enablings, enabling)
}

// end accounts for what is unfinished at the horizon.
func (e *engine) end() {
	e.ended = true
	for _, ready := range e.ready {
		e.drop(&e.tasks[ready.task], "")
	}
	e.ready = nil
	if e.recording {
		e.recordPlacement()
	}
	for _, request := range e.needless {
		e.recordRequest(request.Time, request.Mode)
	}
	if !e.changing {
		return
	}
	plan := e.visits[e.visit].plan
	for row, model := range e.mode(e.visit).Tasks {
		if !model.Independent && (plan.staged() && plan.Stages[row] > e.stage || !plan.staged() && e.stage == 0) {
			e.noteEnabling(row, false)
		}
	}
	e.changes = append(e.changes, e.change)
	for visit := e.visit + 1; visit < len(e.visits); visit++ {
		e.changes = append(e.changes, e.newChange(visit))
		e.recordRequest(e.visits[visit].requested, e.mode(visit).Name)
	}
}
