package ordersearch

import (
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

// Beyond these sizes the tree takes much memory and excludes little, so it is not
// searched. A byte names a job or a processor.
const (
	mostJobs       = 64
	mostProcessors = 32
)

// model is what every part of one search reads and none changes. Jobs of equal
// work are of one kind, and an order is a list of kinds.
type model struct {
	*stairs.Problem
	float stairs.Float
	n, m  int
	step  int // counted from 0

	work      []float64 // of each kind, ascending
	firstJob  []int     // of each kind, as a place in Ascending
	ascending []int     // the order by increasing work

	horizon float64 // no order's makespan is later
	noise   float64 // the most that rounding changes the value of a row
	grain   float64 // two orders' steps are equal or at least this far apart
	rules   []rule
}

func newModel(p *stairs.Problem, step int) *model {
	d := &model{Problem: p, float: p.Float(), n: len(p.Work), m: len(p.Speeds), step: step}
	for place, job := range p.Ascending {
		if place == 0 || p.Work[job] != d.work[len(d.work)-1] {
			d.work, d.firstJob = append(d.work, p.Work[job]), append(d.firstJob, place)
		}
		d.ascending = append(d.ascending, len(d.work)-1)
		d.horizon += p.Work[job] / p.Speeds[d.m-1]
	}
	d.horizon *= 1.001
	d.noise = 128 * float64((d.n+d.m)*d.m) * 0x1p-53 * d.horizon
	if p.Speeds[0] == p.Speeds[d.m-1] {
		// On equal speeds every step is the length of some of the jobs.
		divisor := new(big.Int)
		for _, work := range p.WholeWork {
			divisor.GCD(nil, nil, divisor, work)
		}
		d.grain = exact.Down(p.Duration(divisor, p.WholeSpeeds[0]))
	}
	if d.branches() {
		d.rules = d.prefixRules()
	}
	return d
}

func (d *model) branches() bool { return d.n <= mostJobs && d.m <= mostProcessors }

// movable is how many jobs are free to move: for the makespan, some worst order
// has a largest job last.
func (d *model) movable() int {
	if d.step == d.m-1 {
		return d.n - 1
	}
	return d.n
}

// hasOneOrder reports whether there is nothing to choose.
func (d *model) hasOneOrder() bool { return d.m == 1 || d.ascending[d.movable()-1] == 0 }

// jobs gives each place of an order a job of its kind.
func (d *model) jobs(order []int) []int {
	next, jobs := slices.Clone(d.firstJob), make([]int, len(order))
	for i, kind := range order {
		jobs[i] = d.Ascending[next[kind]]
		next[kind]++
	}
	return jobs
}

// estimate returns an order's step in floating point. steps is scratch space.
func (d *model) estimate(order []int, steps []float64) float64 {
	clear(steps)
	for _, kind := range order {
		d.float.Place(steps, steps, d.work[kind])
	}
	return steps[d.step]
}

// speed returns the speed of processors from, …, to-1 together.
func (d *model) speed(from, to int) (sum float64) {
	for j := from; j < min(to, d.m); j++ {
		sum += d.Speeds[j]
	}
	return sum
}
