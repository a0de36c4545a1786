package sim_test

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// The twin is a second simulator, as plain as can be: fractions throughout, every
// job kept, and everything worked out afresh at every instant. It needs requests
// in order, with plans, and draws nothing at random.
type twin struct {
	system   mmsched.System
	scenario sim.Scenario
	now      *big.Rat
	until    *big.Rat
	requests []sim.Request

	mode      mmsched.Mode // the current one, or the one being changed to
	scheduler mmsched.Mode // whose scheduler ranks the mode-independent jobs
	change    *twinChange
	sources   []*twinSource
	jobs      []*twinJob
	pending   []*twinJob

	enablings        []float64
	enablementMisses int
}

type twinChange struct {
	sim.Request
	from    string
	served  *big.Rat
	waiting []int
	delayed bool
}

type twinSource struct {
	mode    mmsched.Mode
	task    mmsched.Task
	script  sim.Script
	enabled *big.Rat
	count   int
}

type twinJob struct {
	*twinSource
	release, deadline, left, finish *big.Rat
	remJob, aborted, missed         bool
}

func runTwin(system mmsched.System, scenario sim.Scenario) *twin {
	t := &twin{system: system, scenario: scenario, now: new(big.Rat), until: exact.Rat(scenario.Until), requests: scenario.Requests}
	t.mode, _ = system.Mode(scenario.Start)
	t.scheduler = t.mode
	for _, task := range t.mode.Tasks {
		t.enable(task, scenario.Scripts)
	}
	for t.settle(); t.now.Cmp(t.until) < 0; t.settle() {
		t.advance()
	}
	for _, job := range t.pending {
		job.missed = job.deadline.Cmp(t.now) <= 0
	}
	if t.change != nil {
		for _, row := range t.change.waiting {
			if t.pastEnablementDeadline(row) >= 0 {
				t.enablementMisses++
			}
		}
	}
	return t
}

func (t *twin) enable(task mmsched.Task, scripts []sim.Script) {
	source := &twinSource{mode: t.mode, task: task, enabled: t.now, script: sim.Script{Releases: []float64{task.Offset}, Periodic: true}}
	for _, script := range scripts {
		if script.Task == task.Name {
			source.script = script
		}
	}
	t.sources = append(t.sources, source)
}

func (s *twinSource) nextRelease() *big.Rat {
	listed := s.script.Releases
	switch {
	case s.count < len(listed):
		return exact.Add(s.enabled, exact.Rat(listed[s.count]))
	case s.script.Periodic:
		periods := exact.Mul(exact.Int(s.count-len(listed)+1), exact.Rat(s.task.Period))
		return exact.Add(exact.Add(s.enabled, exact.Rat(listed[len(listed)-1])), periods)
	}
	return exact.Rat(1e200)
}

// settle plays everything that happens at the current instant.
func (t *twin) settle() {
	for {
		if t.change != nil {
			t.progress()
		}
		for _, s := range t.sources {
			if s.nextRelease().Cmp(t.now) == 0 && t.now.Cmp(t.until) < 0 {
				work := s.task.WCET
				if s.count < len(s.script.Work) {
					work = s.script.Work[s.count]
				}
				job := &twinJob{twinSource: s, release: t.now, deadline: exact.Add(t.now, exact.Rat(s.task.RelativeDeadline())), left: exact.Rat(work)}
				t.jobs, t.pending = append(t.jobs, job), append(t.pending, job)
				s.count++
			}
		}
		if t.change != nil || len(t.requests) == 0 || exact.Rat(t.requests[0].Time).Cmp(t.now) > 0 {
			return
		}
		if t.requests[0].Mode != t.mode.Name {
			t.serve(t.requests[0])
		}
		t.requests = t.requests[1:]
	}
}

func (t *twin) serve(request sim.Request) {
	t.change = &twinChange{Request: request, from: t.mode.Name, served: t.now, delayed: len(request.Plan.Stages) == 0}
	t.mode, _ = t.system.Mode(request.Mode)
	t.sources = slices.DeleteFunc(t.sources, func(s *twinSource) bool { return !s.task.Independent })
	t.pending = slices.DeleteFunc(t.pending, func(job *twinJob) bool {
		job.remJob = !job.task.Independent
		job.aborted = job.remJob && (slices.Contains(t.scenario.Abort, job.task.Name) || slices.Contains(t.scenario.Abort, "*"))
		job.missed = job.aborted && job.deadline.Cmp(t.now) <= 0
		return job.aborted
	})
	for row, task := range t.mode.Tasks {
		if !task.Independent {
			t.change.waiting = append(t.change.waiting, row)
		}
	}
}

func (c *twinChange) delayEnd() *big.Rat { return exact.Add(c.served, exact.Rat(c.Plan.Delay)) }

func (t *twin) progress() {
	c, remJobs := t.change, 0
	for _, job := range t.pending {
		if job.remJob {
			remJobs++
		}
	}
	if c.delayed = c.delayed && c.delayEnd().Cmp(t.now) > 0; c.delayed {
		return
	}
	t.scheduler = t.mode
	c.waiting = slices.DeleteFunc(c.waiting, func(row int) bool {
		if len(c.Plan.Stages) > 0 && remJobs > len(t.system.Platform)-c.Plan.Stages[row] {
			return false
		}
		t.enable(t.mode.Tasks[row], c.Scripts)
		t.enablings = append(t.enablings, exact.Nearest(t.now))
		if t.pastEnablementDeadline(row) > 0 {
			t.enablementMisses++
		}
		return true
	})
	if remJobs == 0 {
		t.change = nil
	}
}

func (t *twin) pastEnablementDeadline(row int) int {
	limit := t.mode.Tasks[row].EnablementLimit(t.change.from)
	if math.IsInf(limit, 1) {
		return -1
	}
	return t.now.Cmp(exact.Add(t.change.served, exact.Rat(limit)))
}

func (t *twin) rank(job *twinJob) (tier int, priority *big.Rat, row int) {
	mode := job.mode
	if job.task.Independent {
		mode = t.scheduler
	}
	if mode.Name == t.scheduler.Name {
		tier = 1
	}
	row = slices.IndexFunc(mode.Tasks, func(task mmsched.Task) bool { return task.Name == job.task.Name })
	if sched.Of(mode) == sched.EDF {
		return tier, job.deadline, row
	}
	asSeen := mmsched.Job{Name: job.task.Name, Work: job.task.WCET, Release: exact.Nearest(job.release), Deadline: exact.Nearest(job.deadline)}
	return tier, exact.Rat(mode.Scheduler.Priority(job.task, asSeen)), row
}

func (t *twin) advance() {
	var running []*twinJob
	for _, job := range t.pending {
		if !slices.ContainsFunc(running, func(older *twinJob) bool { return older.twinSource == job.twinSource }) {
			running = append(running, job)
		}
	}
	slices.SortFunc(running, func(a, b *twinJob) int {
		tierA, priorityA, rowA := t.rank(a)
		tierB, priorityB, rowB := t.rank(b)
		return cmp.Or(tierA-tierB, priorityA.Cmp(priorityB), rowA-rowB)
	})
	speeds := exact.Rats(t.system.Platform.Speeds())
	slices.Reverse(speeds)
	running = running[:min(len(running), len(speeds))]

	next := t.until
	for i, job := range running {
		next = exact.Min(next, exact.Add(t.now, exact.Quo(job.left, speeds[i])))
	}
	for _, source := range t.sources {
		next = exact.Min(next, source.nextRelease())
	}
	if t.change == nil && len(t.requests) > 0 {
		next = exact.Min(next, exact.Rat(t.requests[0].Time))
	} else if t.change != nil && t.change.delayed {
		next = exact.Min(next, t.change.delayEnd())
	}
	for i, job := range running {
		if job.left = exact.Sub(job.left, exact.Mul(exact.Sub(next, t.now), speeds[i])); job.left.Sign() == 0 {
			job.finish, job.missed = next, next.Cmp(job.deadline) > 0
		}
	}
	t.now = next
	t.pending = slices.DeleteFunc(t.pending, func(job *twinJob) bool { return job.finish != nil })
}
