package ordersearch

import (
	"context"
	"math/rand/v2"
	"slices"
)

// anneal looks for a worse order than the record's by simulated annealing, for
// about the given ticks, and returns the ticks spent. The seed decides all that
// is random, including how hot it starts and how many of the last jobs it moves.
func (d *model) anneal(ctx context.Context, r *record, seed uint64, ticks int) (spent int) {
	random := rand.New(rand.NewPCG(seed, 0))
	order := slices.Clone(r.order)
	// In a long order most of the work goes into jobs whose place hardly matters,
	// so only a window at the end moves, after a few others are swapped into it.
	window := min(d.n, max(16, d.m*(2+random.IntN(6))))
	fixed, movable := d.n-window, window-(d.n-d.movable())
	if fixed > 0 {
		for range random.IntN(window) {
			i, j := random.IntN(fixed), fixed+random.IntN(max(1, movable-d.m))
			order[i], order[j] = order[j], order[i]
		}
	}
	walk := newWalk(d, order[:fixed], order[fixed:])
	spent = 20 * d.n * d.m
	worst, worstOrder := walk.value, slices.Clone(walk.order)
	heat := d.work[d.ascending[d.n/2]] / d.speed(0, d.m) / float64(int(4)<<random.IntN(6))
	for spent < ticks && ctx.Err() == nil {
		i, j := random.IntN(movable), random.IntN(movable)
		cooling := 1 - float64(spent)/float64(ticks)
		walk.try(i, j, random.IntN(2) == 0, heat*cooling*cooling*random.ExpFloat64())
		spent += 40 + (window-min(i, j))*(4+d.m*3/2)
		if walk.value > worst {
			worst = walk.value
			copy(worstOrder, walk.order)
		}
	}
	copy(order[fixed:], worstOrder)
	return spent + d.offer(r, order, worst)
}

// warmUp anneals just long enough to give a branch and bound something to prune with.
func (d *model) warmUp(ctx context.Context, e *effort, mostTicks int) {
	if d.movable() > tableJobs {
		e.ticks += d.anneal(ctx, &e.record, 0, min(mostTicks, 50*d.n*d.m*min(d.n, 1000)))
	}
}

// walk is an order's window, with the staircase before each of its jobs, so that
// a change costs only the jobs that follow it.
type walk struct {
	*model
	order, trialOrder []int
	steps, trialSteps []float64 // (len(order)+1) × m
	value             float64
}

func newWalk(d *model, before, window []int) *walk {
	w := &walk{model: d, order: slices.Clone(window), trialOrder: slices.Clone(window)}
	w.steps, w.trialSteps = make([]float64, (len(window)+1)*d.m), make([]float64, (len(window)+1)*d.m)
	d.estimate(before, w.steps[:d.m])
	w.accept(0, w.runTrial(0))
	return w
}

// try swaps the jobs at i and j, or moves the one at i to j, and keeps the change
// if it makes the step earlier by no more than tolerance.
func (w *walk) try(i, j int, swap bool, tolerance float64) {
	trial, from := w.trialOrder, min(i, j)
	copy(trial, w.order)
	if swap {
		trial[i], trial[j] = trial[j], trial[i]
	} else {
		_ = slices.Insert(slices.Delete(trial, i, i+1), j, w.order[i]) // in place
	}
	if value := w.runTrial(from); value >= w.value-tolerance {
		w.accept(from, value)
	}
}

func (w *walk) runTrial(from int) float64 {
	steps := w.steps[from*w.m:][:w.m]
	for at := from; at < len(w.trialOrder); at++ {
		next := w.trialSteps[(at+1)*w.m:][:w.m]
		w.float.Place(next, steps, w.work[w.trialOrder[at]])
		steps = next
	}
	return steps[w.step]
}

func (w *walk) accept(from int, value float64) {
	copy(w.order, w.trialOrder)
	copy(w.steps[(from+1)*w.m:], w.trialSteps[(from+1)*w.m:])
	w.value = value
}
