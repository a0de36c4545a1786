package sim_test

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// A checker holds an exact trace to the paper's Definition 1 and to conservation of
// work. It simulates nothing, and uses only the trace, the system and math/big.
type checker struct {
	system mmsched.System
	trace  sim.Trace
}

func fraction(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return r
}

func (c checker) check() error {
	errs := []error{c.conservesWork()}
	instants := []*big.Rat{}
	for _, event := range c.trace.Events {
		instants = append(instants, event.ExactTime)
	}
	for _, segment := range c.trace.Segments {
		instants = append(instants, segment.ExactStart, segment.ExactEnd)
	}
	slices.SortFunc(instants, (*big.Rat).Cmp)
	for _, now := range slices.CompactFunc(instants, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }) {
		if now.Cmp(fraction(c.trace.Scenario.Until)) < 0 {
			if err := c.obeysRulesFrom(now); err != nil {
				errs = append(errs, fmt.Errorf("at %v: %w", now, err))
			}
		}
	}
	return errors.Join(errs...)
}

func (c checker) conservesWork() error {
	done, last := make([]big.Rat, len(c.trace.Jobs)), make([]*big.Rat, len(c.trace.Jobs))
	for _, s := range c.trace.Segments {
		length := new(big.Rat).Sub(s.ExactEnd, s.ExactStart)
		if length.Sign() <= 0 {
			return fmt.Errorf("empty segment %v", s)
		}
		done[s.Job].Add(&done[s.Job], length.Mul(length, fraction(c.trace.Speeds[s.Processor])))
		if last[s.Job] == nil || last[s.Job].Cmp(s.ExactEnd) < 0 {
			last[s.Job] = s.ExactEnd
		}
	}
	for i, job := range c.trace.Jobs {
		switch order := done[i].Cmp(fraction(job.Work)); {
		case order > 0 || (order == 0) != job.Finished:
			return fmt.Errorf("job %v got the work %v", job, &done[i])
		case job.Finished && (job.ExactFinish.Cmp(last[i]) != 0 || job.Missed != (job.ExactFinish.Cmp(job.ExactDeadline) > 0)):
			return fmt.Errorf("job %v last ran at %v", job, last[i])
		}
	}
	return nil
}

// ready returns the oldest unfinished job of each task, and the mode whose
// scheduler ranks the jobs that are not another mode's.
func (c checker) ready(now *big.Rat) (jobs []int, ruler string) {
	active, ruler := map[int]bool{}, c.trace.Scenario.Start
	for _, event := range c.trace.Events {
		if event.ExactTime.Cmp(now) > 0 {
			continue
		}
		switch event.Kind {
		case sim.Release:
			active[event.Job] = true
		case sim.Completion, sim.Abortion:
			delete(active, event.Job)
		case sim.Enablement, sim.Entry:
			ruler = event.Mode
		}
	}
	for _, i := range slices.Sorted(maps.Keys(active)) {
		job := c.trace.Jobs[i]
		if !slices.ContainsFunc(jobs, func(older int) bool {
			return c.trace.Jobs[older].Mode == job.Mode && c.trace.Jobs[older].Task == job.Task
		}) {
			jobs = append(jobs, i)
		}
	}
	return jobs, ruler
}

func (c checker) urgency(job sim.Job, ruler string) (tier int, priority *big.Rat, row int) {
	if job.Mode == "*" || job.Mode == ruler {
		job.Mode, tier = ruler, 1
	}
	mode, _ := c.system.Mode(job.Mode)
	row = slices.IndexFunc(mode.Tasks, func(task mmsched.Task) bool { return task.Name == job.Task })
	if mode.Scheduler == sched.EDF {
		return tier, job.ExactDeadline, row
	}
	return tier, fraction(mode.Scheduler.Priority(mode.Tasks[row], mmsched.Job{Release: job.Release, Deadline: job.Deadline})), row
}

func (c checker) obeysRulesFrom(now *big.Rat) error {
	ready, ruler := c.ready(now)
	speedOf, busy := map[int]float64{}, map[int]bool{}
	for _, s := range c.trace.Segments {
		if s.ExactStart.Cmp(now) <= 0 && now.Cmp(s.ExactEnd) < 0 {
			if speedOf[s.Job] > 0 || busy[s.Processor] || !slices.Contains(ready, s.Job) {
				return fmt.Errorf("segment %v overlaps another, or its job is not ready", s)
			}
			speedOf[s.Job], busy[s.Processor] = c.trace.Speeds[s.Processor], true
		}
	}
	if len(busy) != min(len(ready), len(c.trace.Speeds)) {
		return errors.New("rule 1: a processor idles while a job waits")
	}
	for processor, speed := range c.trace.Speeds {
		if !busy[processor] && slices.ContainsFunc(ready, func(job int) bool { return speedOf[job] < speed }) {
			return errors.New("rule 2: a processor idles while a slower one works")
		}
	}
	slices.SortFunc(ready, func(a, b int) int {
		tierA, priorityA, rowA := c.urgency(c.trace.Jobs[a], ruler)
		tierB, priorityB, rowB := c.urgency(c.trace.Jobs[b], ruler)
		return cmp.Or(tierA-tierB, priorityA.Cmp(priorityB), rowA-rowB)
	})
	if !slices.IsSortedFunc(ready, func(a, b int) int { return cmp.Compare(speedOf[b], speedOf[a]) }) {
		return errors.New("rule 3: a job runs faster than a more urgent one")
	}
	return nil
}

func TestRandomTracesObeyTheRules(t *testing.T) {
	for seed := range 120 * *soak {
		system, scenario := randomCase(seed, 30)
		if slices.ContainsFunc(system.Modes, func(mode mmsched.Mode) bool {
			return !slices.ContainsFunc(mode.Tasks, func(task mmsched.Task) bool { return !task.Independent })
		}) {
			continue // no enabling would tell the checker when that mode's scheduler takes over
		}
		scenario.Exact, scenario.MaxLag, scenario.Seed = true, float64(seed%2), seed
		if err := (checker{system, mustRun(t, system, scenario)}).check(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestCheckerHasTeeth(t *testing.T) {
	system := oneMode(mmsched.Platform{1, 2}, sched.RM, task("a", 4, 20), task("b", 4, 30))
	// a is on the fast processor until 2, and b on the slow one and then, until 3, on the fast one.
	for want, spoil := range map[string]func(*sim.Trace){
		"rule 1":       func(trace *sim.Trace) { trace.Segments = trace.Segments[1:] },
		"rule 2":       func(trace *sim.Trace) { trace.Segments[2].Processor = 0 },
		"rule 3":       func(trace *sim.Trace) { trace.Segments[0].Processor, trace.Segments[1].Processor = 1, 0 },
		"overlaps":     func(trace *sim.Trace) { trace.Segments[0].Processor = 1 },
		"got the work": func(trace *sim.Trace) { trace.Jobs[0].Work = 5 },
	} {
		trace := mustRun(t, system, sim.Scenario{Until: 10, Exact: true})
		spoil(&trace)
		if err := (checker{system, trace}).check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
