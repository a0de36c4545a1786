package sim

import (
	"fmt"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// mostRecords bounds the events and segments of a trace, to about a gigabyte.
const mostRecords = 8_000_000

// A recorder logs a run. It only appends, so going back to a saved state undoes
// it. Jobs go by an id until the trace is put in order.
type recorder struct {
	recording bool
	slots     []slot // by processor, slowest first
	lastID    int
	jobs      []endedJob
	segments  []Segment
	events    []Event

	// These are kept even when not recording.
	firstLate *Job
	firstMiss ticks
}

// newRecorder makes room beforehand, since growing the logs would take longer than
// the run. Jobs migrate more often the more speeds there are.
func newRecorder(speeds speedClasses, expectedJobs int) recorder {
	jobs := expectedJobs + expectedJobs/16 + 16
	segments := min(jobs*min(1+len(speeds.exact), 4), mostRecords/2)
	return recorder{
		recording: true, slots: make([]slot, len(speeds.ofRank)),
		jobs: make([]endedJob, 0, jobs), segments: make([]Segment, 0, segments), events: make([]Event, 0, jobs+segments),
	}
}

// A slot is the segment that is open on a processor, if id is not 0.
type slot struct {
	id, task   int
	start      float64
	exactStart *big.Rat
}

type endedJob struct {
	Job
	id, task int
}

// stamp returns t as a trace reports it.
func (e *engine) stamp(t ticks) (float64, *big.Rat) {
	if e.scenario.Exact {
		return e.clock.time(t), e.clock.exactTime(t)
	}
	return e.clock.time(t), nil
}

func (e *engine) recordEvent(kind EventKind, at ticks, mode, task string, id int) {
	if !e.recording {
		return
	}
	event := Event{Kind: kind, Mode: mode, Task: task, Job: id}
	event.Time, event.ExactTime = e.stamp(at)
	e.events = append(e.events, event)
	if len(e.events)+len(e.segments) > mostRecords && e.err == nil {
		e.err = fmt.Errorf("the trace passes %d events and segments at time %v; %s", mostRecords, e.clock.time(e.now), shortenTrace)
	}
}

func (e *engine) recordRequest(time float64, mode string) {
	e.recordEvent(ModeRequest, e.clock.ticks(time), mode, "", noJob)
}

func (e *engine) recordRelease(t *task) {
	e.lastID++
	t.job.id, t.job.processor = e.lastID, -1
	e.recordEvent(Release, t.job.release, t.mode, t.model.Name, t.job.id)
}

// report describes the current job of t, which ends now with an event of the given
// kind, if any.
func (e *engine) report(t *task, kind EventKind, missed bool) Job {
	job := Job{
		Mode: t.mode, Task: t.model.Name, Number: t.released, Work: t.workOf(t.next.number - 1),
		Finished: kind == Completion, Aborted: kind == Abortion, Missed: missed, RemJob: t.disabled,
	}
	job.Release, job.ExactRelease = e.stamp(t.job.release)
	job.Deadline, job.ExactDeadline = e.stamp(t.job.deadline)
	if job.Finished {
		job.Finish, job.ExactFinish = e.stamp(e.now)
	}
	return job
}

func (e *engine) noteMiss(t *task, kind EventKind) {
	t.missed++
	if e.firstLate == nil || t.job.deadline.before(e.firstMiss) {
		e.firstLate, e.firstMiss = new(e.report(t, kind, true)), t.job.deadline
	}
}

func (e *engine) recordEnd(t *task, kind EventKind, missed bool) {
	job := e.report(t, kind, missed)
	e.jobs = append(e.jobs, endedJob{job, t.job.id, t.index})
	if missed {
		e.recordEvent(JobMiss, t.job.deadline, job.Mode, job.Task, t.job.id)
	}
	if kind != "" {
		e.recordEvent(kind, e.now, job.Mode, job.Task, t.job.id)
	}
}

// workOf is durationOf as work.
func (t *task) workOf(number int) float64 {
	switch script := t.source.script; {
	case script != nil && number < len(script.Work):
		return script.Work[number]
	case script == nil && t.source.workRange > 0:
		return exact.Nearest(exact.Mul(exact.Rat(t.model.WCET), big.NewRat(int64(t.workShare(number)), shareSteps)))
	}
	return t.model.WCET
}

// recordPlacement brings the open segments in line with the running jobs. The
// engine knows only their speeds; which of equal processors they get is chosen here.
func (e *engine) recordPlacement() {
	now, exactNow := e.stamp(e.now)
	for processor, open := range e.slots {
		if open.id == 0 {
			continue
		}
		t := &e.tasks[open.task]
		unfinished := t.active && t.job.id == open.id
		if unfinished && t.job.running && t.job.class == e.classOf(processor) {
			continue
		}
		e.segments = append(e.segments, Segment{open.id, processor, open.start, now, open.exactStart, exactNow})
		e.slots[processor] = slot{}
		if unfinished && !t.job.running {
			e.recordEvent(Preemption, e.now, t.mode, t.model.Name, open.id)
		}
	}
	// Jobs that can have their last processor back choose first.
	for rank := range e.running {
		if t := &e.tasks[e.ready.nth(rank)]; t.job.processor >= 0 && e.suits(t.job.processor, t) {
			e.slots[t.job.processor] = slot{t.job.id, t.index, now, exactNow}
		}
	}
	for rank := range e.running {
		t := &e.tasks[e.ready.nth(rank)]
		if last := t.job.processor; last >= 0 {
			if e.slots[last].id == t.job.id {
				continue
			}
			e.recordEvent(Migration, e.now, t.mode, t.model.Name, t.job.id)
		}
		for t.job.processor = len(e.slots) - 1; !e.suits(t.job.processor, t); {
			t.job.processor--
		}
		e.slots[t.job.processor] = slot{t.job.id, t.index, now, exactNow}
	}
}

func (e *engine) classOf(processor int) int { return e.speeds.ofRank[len(e.slots)-1-processor] }

func (e *engine) suits(processor int, t *task) bool {
	return e.slots[processor].id == 0 && e.classOf(processor) == t.job.class
}
