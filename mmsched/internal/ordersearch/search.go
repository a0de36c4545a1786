// Package ordersearch finds the priority order that makes a step of the
// staircase latest, and proves how much later any other could make it.
//
// Simulated annealing finds late orders. A branch and bound excludes the rest: it
// fixes jobs from the last backwards, bounds each node by a linear program, and
// tries the orders of the first few jobs from tables. Floating point prunes only
// where a proven allowance for rounding lets it; ties are decided in whole
// numbers. docs/makespan.md has the proofs.
//
// The work is cut into rounds of tasks that share nothing until the round ends
// and are measured in counted ticks, so the result does not depend on how many
// goroutines run them.
package ordersearch

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

const (
	ticksPerUnit  = 1000
	openingTicks  = 20_000_000
	tasksPerRound = 16
	shortestTask  = 200_000
	longestTask   = 20_000_000
	// crowded is the number of pending nodes from which the deepest go first, so
	// that memory stays bounded.
	crowded = 20_000
	// mostToFinish is about the most jobs for which the tree is ever exhausted.
	mostToFinish = 24
)

// Options steers [Run].
type Options struct {
	// Step is counted from 0.
	Step int
	// Bound returns a proven bound on the step. It is called at most once, and not
	// if the opening settles the question.
	Bound func() float64
	// Budget is in about microseconds of work. Zero means no limit.
	Budget int
	// Workers is at least 1.
	Workers int
	// Progress is told after each round how much of the budget is spent.
	Progress func(spent int)
}

// Result is an order of the problem's jobs, its step, and a bound on that step
// under every order. Both are rounded by exact.Up.
type Result struct {
	Order        []int
	Lower, Upper float64
}

// explorer is one goroutine's branch and bound.
type explorer interface {
	// explore searches the nodes depth first until e.ticks reaches limit or ctx
	// ends, and returns what is left of them.
	explore(ctx context.Context, e *effort, nodes []pending, limit int) (left []pending)
	close()
}

type search struct {
	*model
	effort
	open      []pending
	explorers []explorer // one for each worker, made when it first needs one
}

// Run searches until it has a proof, the budget is spent, or ctx ends.
func Run(ctx context.Context, p *stairs.Problem, options Options) Result {
	d := newModel(p, options.Step)
	s := search{model: d, effort: effort{record: d.firstRecord()}, explorers: make([]explorer, min(options.Workers, tasksPerRound))}
	defer s.close()
	budget := math.MaxInt
	if options.Budget > 0 && options.Budget < math.MaxInt/ticksPerUnit {
		budget = options.Budget * ticksPerUnit
	}
	if !d.hasOneOrder() {
		s.opening(ctx, min(budget/2, openingTicks))
	}
	upper := math.Inf(1)
	if len(s.open) > 0 {
		upper = options.Bound()
	}
	for round := 0; !s.finished(upper) && s.ticks < budget && ctx.Err() == nil; round++ {
		options.Progress(s.ticks / ticksPerUnit)
		s.round(ctx, round, min(max(s.ticks/64, shortestTask), longestTask, (budget-s.ticks)/tasksPerRound+1))
	}
	if s.finished(upper) {
		upper = s.record.value
	} else {
		highest := slices.MaxFunc(s.open, func(a, b pending) int { return cmp.Compare(a.bound, b.bound) })
		upper = max(s.record.value, min(upper, highest.bound))
	}
	return Result{Order: d.jobs(s.record.order), Lower: s.record.value, Upper: upper}
}

func (d *model) firstRecord() record {
	return d.newRecord(d.ascending, d.estimate(d.ascending, make([]float64, d.m)))
}

func (s *search) close() {
	for _, e := range s.explorers {
		if e != nil {
			e.close()
		}
	}
}

// opening runs on the calling goroutine, and is all that most small problems need.
func (s *search) opening(ctx context.Context, ticks int) {
	s.open = []pending{{bound: math.Inf(1)}}
	s.warmUp(ctx, &s.effort, ticks/2)
	if s.branches() {
		s.open = s.explorer(0).explore(ctx, &s.effort, s.open, ticks)
	}
}

func (s *search) explorer(worker int) explorer {
	switch {
	case s.explorers[worker] != nil:
	case s.isPartitioning():
		s.explorers[worker] = newPartitions(s.model)
	default:
		s.explorers[worker] = newTree(s.model)
	}
	return s.explorers[worker]
}

// finished drops the nodes that the record rules out, and reports whether no
// order can be worse than the record.
func (s *search) finished(upper float64) bool {
	s.settle(&s.record)
	s.open = slices.DeleteFunc(s.open, func(p pending) bool { return p.bound <= s.record.floor })
	return len(s.open) == 0 || upper <= max(s.record.value, s.record.floor)
}

// task anneals if it has no nodes.
type task struct {
	effort
	nodes []pending
}

func (s *search) round(ctx context.Context, round, ticks int) {
	tasks := s.deal(round)
	var next atomic.Int64
	var workers sync.WaitGroup
	for worker := range s.explorers {
		workers.Go(func() {
			for i := int(next.Add(1) - 1); i < tasksPerRound; i = int(next.Add(1) - 1) {
				t := &tasks[i]
				if t.record = s.record; len(t.nodes) > 0 {
					t.nodes = s.explorer(worker).explore(ctx, &t.effort, t.nodes, ticks)
				} else if ctx.Err() == nil {
					t.ticks = s.anneal(ctx, &t.record, uint64(1+round*tasksPerRound+i), ticks)
				}
			}
		})
	}
	workers.Wait()
	for _, t := range tasks {
		s.open = append(s.open, t.nodes...)
		s.ticks += t.ticks + s.offer(&s.record, t.record.order, t.record.estimate)
	}
}

// deal shares the open nodes among the tasks of a round, most promising first.
// Annealing gets half the tasks, and soon fewer if the tree may be finished.
func (s *search) deal(round int) []task {
	tasks := make([]task, tasksPerRound)
	if !s.branches() {
		return tasks
	}
	slices.SortStableFunc(s.open, func(a, b pending) int {
		if len(s.open) > crowded {
			return len(b.path) - len(a.path)
		}
		return cmp.Compare(b.bound, a.bound)
	})
	hands := tasksPerRound / 2
	if s.n <= mostToFinish {
		hands = min(hands+round, tasksPerRound-1)
	}
	for i, p := range s.open {
		tasks[i%hands].nodes = append(tasks[i%hands].nodes, p)
	}
	s.open = s.open[:0]
	return tasks
}
