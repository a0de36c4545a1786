package gen

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/mmsched/toolkit/mmsched"
)

// Mode draws one task set for platform, with tasks named T1, T2, …
//
// WCETs are rounded down, so the utilization is short of the one asked for by up
// to one part in 100,000.
func Mode(rng *rand.Rand, platform mmsched.Platform, spec Spec) (mmsched.Mode, error) {
	d, err := newDrawer(rng, platform, spec)
	if err != nil {
		return mmsched.Mode{}, err
	}
	tasks, err := d.tasks("T", d.Tasks)
	return mmsched.Mode{Scheduler: d.Scheduler, Tasks: tasks}, err
}

// tasks draws n of a mode's tasks, with their share of its utilization.
func (d drawer) tasks(prefix string, n int) ([]mmsched.Task, error) {
	total := d.Utilization * (float64(n) / float64(d.Tasks))
	tasks := make([]mmsched.Task, n)
	attempts := min(1000, maxDraws/n)
	for range attempts {
		shares, err := Utilizations(d.rng, d.Method, n, total, d.Cap*d.fastest)
		if err != nil {
			return nil, err
		}
		for i, share := range shares {
			period := d.Periods.draw(d.rng, d.Integer)
			tasks[i] = mmsched.Task{Name: prefix + strconv.Itoa(i+1), WCET: share * period, Period: period}
		}
		if d.roundWork(tasks, total) {
			return d.withDeadlines(tasks)
		}
	}
	return nil, fmt.Errorf("gen: none of %d sets of %d tasks with integer parameters came within 1 %% of utilization %.6g; use longer periods (a smaller time unit) or fewer tasks", attempts, n, total)
}

// roundWork rounds the WCETs, and reports whether they still add up to total.
func (d drawer) roundWork(tasks []mmsched.Task, total float64) bool {
	if !d.Integer {
		for i := range tasks {
			tasks[i].WCET = shorten(tasks[i].WCET, math.Floor)
		}
		return true
	}
	// Each task passes its rounding error on to one with a longer period, which
	// can make up for it in finer steps.
	byPeriod := make([]*mmsched.Task, len(tasks))
	for i := range tasks {
		byPeriod[i] = &tasks[i]
	}
	slices.SortStableFunc(byPeriod, func(a, b *mmsched.Task) int { return cmp.Compare(a.Period, b.Period) })
	var owed float64
	for _, task := range byPeriod {
		most := math.Inf(1)
		if d.Method != UUniFast {
			most = math.Floor(d.Cap * d.fastest * task.Period)
		}
		if most < 1 {
			return false
		}
		wanted := task.Utilization() + owed
		task.WCET = min(max(math.Round(wanted*task.Period), 1), most)
		owed = wanted - task.Utilization()
	}
	return math.Abs(owed) <= 0.01*total
}

func (d drawer) withDeadlines(tasks []mmsched.Task) ([]mmsched.Task, error) {
	for i := range tasks {
		task := &tasks[i]
		task.Deadline = task.Period
		if d.Deadlines.Min < 1 {
			quickest := task.WCET / d.fastest
			task.Deadline = min(d.roundUp(quickest+d.Deadlines.draw(d.rng)*(task.Period-quickest)), task.Period)
		}
		if err := task.Validate(); err != nil {
			return nil, fmt.Errorf("gen: these periods and this load give a task outside the model: %w", err)
		}
	}
	return tasks, nil
}

func (d drawer) roundUp(time float64) float64 {
	if d.Integer {
		return math.Ceil(time)
	}
	return shorten(time, math.Ceil)
}
