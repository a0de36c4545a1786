// Package drain bounds when the rem-jobs of a mode leave each processor, by the
// method that the mode's scheduler allows.
package drain

import (
	"context"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// searchBudget is the work of one search for a worst order, about 0.1 s.
const searchBudget = 100_000

// Bounds holds the steps of one old mode. They bound a real mode change only if
// the mode is schedulable, for a late task can leave several jobs behind.
type Bounds struct {
	// Paper is Theorem 1 under fixed task priorities, and Theorem 2 otherwise.
	Paper makespan.Steps
	// Tight is never above Paper.
	Tight makespan.Steps
	// Exact says that both are reached, by releasing all tasks at the request.
	Exact bool

	platform mmsched.Platform
	jobs     []mmsched.Job
	searched map[int]makespan.WorstOrder
}

// New bounds the steps of mode. If it is known to be schedulable, its deadlines
// tighten them.
func New(mode mmsched.Mode, platform mmsched.Platform, schedulable bool) (*Bounds, error) {
	jobs, err := sched.RemJobs(mode)
	if err != nil {
		return nil, err
	}
	b := &Bounds{platform: platform, jobs: jobs, searched: map[int]makespan.WorstOrder{}}
	b.Exact = sched.Of(mode).FixedTaskPriority()
	if b.Exact {
		staircase, err := makespan.FTP(jobs, platform)
		b.Paper, b.Tight = staircase.Steps, staircase.Steps
		return b, err
	}
	if b.Paper, err = makespan.FJP(jobs, platform); err != nil {
		return nil, err
	}
	if schedulable {
		b.Tight, err = makespan.TightWithDeadlines(jobs, platform)
	} else {
		b.Tight, err = makespan.Tight(jobs, platform)
	}
	return b, err
}

// Search returns Tight, lowered by a search for the worst order of each of the
// given steps (from 1), and those orders by task name.
func (b *Bounds) Search(ctx context.Context, steps []int) (lowered makespan.Steps, orders [][]string, err error) {
	lowered = slices.Clone(b.Tight)
	if b.Exact {
		return lowered, nil, nil
	}
	for _, step := range slices.Compact(slices.Sorted(slices.Values(steps))) {
		worst, done := b.searched[step]
		if !done {
			worst, err = makespan.Worst(ctx, b.jobs, b.platform, makespan.WorstOptions{Step: step, Budget: searchBudget})
			if err != nil {
				return nil, nil, err
			}
			b.searched[step] = worst
		}
		for j := range step { // no earlier step can be later
			lowered[j] = min(lowered[j], worst.Upper)
		}
		order := make([]string, len(worst.Jobs))
		for rank, job := range worst.Jobs {
			order[rank] = job.Name
		}
		orders = append(orders, order)
	}
	return lowered, orders, nil
}
