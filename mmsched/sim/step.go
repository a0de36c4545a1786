package sim

// step moves to the next instant at which something happens, and plays it.
func (e *engine) step() {
	e.steps++
	next := e.alarm
	if len(e.waiting) > 0 {
		if release := e.tasks[e.waiting.nth(0)].next.release; release.before(next) {
			next = release
		}
	}
	e.now, e.slop = next, 0
	finisher := -1
	if e.running > 0 {
		if job := &e.tasks[e.ready.nth(e.earliest)].job; !next.before(job.due) {
			e.now, e.slop, finisher = job.due, job.slop, e.earliest
		}
	}
	switch {
	case e.runnerUp <= e.now.hi+1:
		e.finishJobs(finisher)
	case finisher >= 0:
		e.complete(finisher)
	case e.running > 0:
		job := &e.tasks[e.ready.nth(e.earliest)].job
		e.reached(job.due, job.slop) // it is not, but there may be a doubt
	}
	if e.changing || e.reached(e.alarm, 0) {
		e.changeMode()
	} else {
		e.releaseJobs()
	}
	if !e.doubt && !e.ended {
		e.dispatch()
	}
}

// reached reports whether t, which is off by at most slop, is now or earlier.
func (e *engine) reached(t ticks, slop float64) bool {
	// Slop stays below largestSlop, so instants this far apart are in no doubt.
	if t.hi > e.now.hi+1 {
		return false
	}
	return e.reachedClose(t, slop)
}

func (e *engine) reachedClose(t ticks, slop float64) bool {
	if slop += e.slop; slop > 0 && t.within(e.now, slop) {
		e.doubt = true
	}
	return !e.now.before(t)
}

// finishJobs completes the jobs that are due, one of which has the given rank.
func (e *engine) finishJobs(finisher int) {
	// From the least urgent up, so that removals leave the ranks to come alone.
	for rank := e.running - 1; rank >= 0; rank-- {
		if job := &e.tasks[e.ready.nth(rank)].job; rank == finisher || e.reached(job.due, job.slop) {
			e.complete(rank)
		}
	}
}

func (e *engine) complete(rank int) {
	i := e.ready.nth(rank)
	e.ready.remove(rank)
	e.running--
	t := &e.tasks[i]
	t.active, t.job.running = false, false
	t.completed++
	// At its deadline or before it, give or take a doubt.
	missed := e.reached(t.job.deadline, 0) && t.job.deadline.before(e.now)
	if missed {
		e.noteMiss(t, Completion)
	}
	response := e.now.whole().minusWhole(t.job.release)
	if e.exactly {
		response = e.now.minus(t.job.release)
	}
	if t.worstResponse.before(response) {
		t.worstResponse = response
	}
	if e.recording {
		e.recordEnd(t, Completion, missed)
	}
	if t.disabled {
		e.remJobs--
		if t.heldBack == 0 {
			return
		}
		t.heldBack--
	}
	e.await(i)
}

// await queues task i for its next release, which a late job may have passed.
func (e *engine) await(i int) {
	if release := e.tasks[i].next.release; release.before(e.until) {
		e.waiting.insert(entry{release.hi, i}, e.releasedSooner)
	}
}

func (e *engine) releasedSooner(a, b int) bool {
	return e.tasks[a].next.release.before(e.tasks[b].next.release)
}

func (e *engine) releaseJobs() {
	for len(e.waiting) > 0 {
		first := e.waiting[len(e.waiting)-1]
		i := first.task
		t := &e.tasks[i]
		if first.key > e.now.hi+1 || !e.reachedClose(t.next.release, 0) {
			return
		}
		e.waiting = e.waiting[:len(e.waiting)-1]
		e.activate(t)
		e.makeReady(i)
	}
}

// activate makes the task's next job its current one.
func (e *engine) activate(t *task) {
	job := &t.job
	job.release, job.deadline = t.next.release, t.next.release.plus(t.deadline)
	job.due, job.slop, job.class = t.durationOf(t.next.number), 0, 0
	if e.recording {
		e.recordRelease(t)
	}
	t.active = true
	t.released++
	t.step(&t.next)
}

// dispatch gives the fastest processors to the most urgent jobs.
func (e *engine) dispatch() {
	ready, tasks := e.ready, e.tasks
	busy := min(len(ready), len(e.speeds.ofRank))
	earliest, first, second := 0, never.hi, never.hi
	for rank, class := range e.speeds.ofRank[:busy] {
		job := &tasks[ready.nth(rank)].job
		if !job.running || job.class != class {
			e.run(job, class)
		}
		// Written so that it compiles without branches, which would mispredict.
		due := job.due.hi
		if due < first {
			earliest = rank
		}
		first, second = min(first, due), min(second, max(first, due))
	}
	for rank := earliest + 1; first == second && rank < busy; rank++ {
		if tasks[ready.nth(rank)].job.due.before(tasks[ready.nth(earliest)].job.due) {
			earliest = rank
		}
	}
	e.earliest, e.runnerUp = earliest, second
	for rank := busy; e.running > busy; rank++ {
		if job := &e.tasks[e.ready.nth(rank)].job; job.running {
			e.preempt(job)
		}
	}
	if e.recording {
		e.recordPlacement()
	}
}
