// Package ordersearch finds the priority order that makes a step of the
// staircase latest.
package ordersearch

import (
	"context"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

// Options steers Run.
type Options struct {
	Step     int     // counted from 0
	Upper    float64 // a bound that is already proven
	Budget   int     // in about microseconds; 0 is no limit
	Workers  int
	Progress func(spent int)
}

// Result is an order, its step, and a bound on that step under every order.
type Result struct {
	Order        []int
	Lower, Upper float64
}

// Run searches until it has a proof, the budget is spent, or ctx ends.
func Run(ctx context.Context, p *stairs.Problem, options Options) Result {
	n, m := len(p.Work), len(p.Speeds)
	order := slices.Clone(p.Ascending)
	best := Result{Order: slices.Clone(order), Lower: p.Steps(order, options.Step, options.Step+1)[0], Upper: options.Upper}
	float, steps := p.Float(), make([]float64, (n+1)*m)
	free, placed := n, 0
	if options.Step == m-1 {
		free--
	}
	var visit func(at int) bool
	visit = func(at int) bool {
		if at == n {
			if steps[n*m+options.Step] > best.Lower*(1-1e-9) {
				placed += 500
				if value := p.Steps(order, options.Step, options.Step+1)[0]; value > best.Lower {
					best.Lower = value
					copy(best.Order, order)
				}
			}
			return ctx.Err() == nil && (options.Budget == 0 || placed/50 < options.Budget)
		}
		for i := at; i < max(free, at+1); i++ {
			placed++
			order[at], order[i] = order[i], order[at]
			float.Place(steps[(at+1)*m:], steps[at*m:][:m], p.Work[order[at]])
			if !visit(at + 1) {
				return false
			}
			order[at], order[i] = order[i], order[at]
		}
		return true
	}
	if visit(0) {
		best.Upper = best.Lower
	}
	return best
}
