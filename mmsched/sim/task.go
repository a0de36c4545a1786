package sim

import (
	"hash/fnv"
	"math/bits"

	"github.com/mmsched/toolkit/mmsched"
)

// A task is the state of one of the system's tasks. Only its oldest unfinished
// job exists; those held back behind it are drawn from the source when their turn
// comes, so an overload takes no memory.
type task struct {
	job    job
	active bool   // job is released and unfinished
	next   cursor // the first job that has not been active
	source source
	*taskSpec

	disabled bool
	heldBack int // when disabled: the rem-jobs behind job
	ranking  ranking

	released, completed, missed, aborted int
	worstResponse                        ticks
}

// taskSpec is what never changes about a task.
type taskSpec struct {
	model                    mmsched.Task // with its name and deadline filled in
	mode                     string
	index                    int // in the engine's tasks
	period, deadline, offset ticks
	duration                 ticks // of the WCET on the fastest processor
	abort                    bool
}

type job struct {
	// due is the finish instant while the job runs, and otherwise the time that it
	// still needs at the speed of class. It is off by at most slop ticks.
	due     ticks
	slop    float64
	class   int
	running bool

	release, deadline, priority ticks

	// For the recorder.
	id, processor int
}

// A cursor is a place in a task's sequence of jobs.
type cursor struct {
	release ticks // never, after the last job
	number  int   // counts from 0 at each enabling
}

// A source gives a task's releases and work since its latest enabling. Each
// depends on the job's number alone, so a cursor can be copied and run ahead.
type source struct {
	script    *tickScript
	enabled   ticks
	seed      uint64
	maxLag    uint64 // in thousandths of the period
	workRange uint64 // thousandths of the WCET that a job may leave unused
}

type tickScript struct {
	Script
	releases, durations []ticks
}

func newTickScript(script Script, c *clock) *tickScript {
	converted := &tickScript{Script: script}
	for _, release := range script.Releases {
		converted.releases = append(converted.releases, c.capped(release))
	}
	for _, work := range script.Work {
		converted.durations = append(converted.durations, c.duration(work))
	}
	return converted
}

// first returns the first job after an enabling.
func (t *task) first() cursor {
	switch script := t.source.script; {
	case script == nil:
		return cursor{release: t.lagged(t.source.enabled.plus(t.offset), 0)}
	case len(script.releases) > 0:
		return cursor{release: t.source.enabled.plus(script.releases[0])}
	}
	return cursor{release: never}
}

// step moves c to the following job.
func (t *task) step(c *cursor) {
	c.number++
	switch script := t.source.script; {
	case script == nil && t.source.maxLag > 0:
		c.release = t.lagged(c.release.plus(t.period), c.number)
	case script != nil && c.number < len(script.releases):
		c.release = t.source.enabled.plus(script.releases[c.number])
	case script == nil || script.Periodic:
		c.release = c.release.plus(t.period)
	default:
		c.release = never
	}
}

func (t *task) lagged(earliest ticks, number int) ticks {
	return earliest.plus(t.period.share(t.source.draw(2*number, t.source.maxLag)))
}

// workShare returns the thousandths of the WCET that a job without a script needs.
func (t *task) workShare(number int) uint64 {
	return shareSteps - t.source.draw(2*number+1, t.source.workRange)
}

// durationOf returns how long a job takes on the fastest processor.
func (t *task) durationOf(number int) ticks {
	switch script := t.source.script; {
	case script != nil && number < len(script.durations):
		return script.durations[number]
	case script == nil && t.source.workRange > 0:
		return t.duration.share(t.workShare(number))
	}
	return t.duration
}

// draw returns the n-th random number of the source, from 0 to most. It is
// SplitMix64 (Steele, Lea and Flood), which can jump to any n.
func (s *source) draw(n int, most uint64) uint64 {
	value, _ := bits.Mul64(mix(s.seed+uint64(n)*0x9e3779b97f4a7c15), most+1)
	return value
}

func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// taskSeed goes by name, so that adding a task leaves the others' jobs alone.
func taskSeed(seed uint64, visit int, name string) uint64 {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(name)) // never fails
	return mix(mix(mix(seed+1)+uint64(visit)) + hash.Sum64())
}
