package makespan

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/ordersearch"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

// defaultBudget applies when nothing else would end a search.
const defaultBudget = 10_000_000

// WorstOptions steers [Worst]. The zero value seeks the worst makespan on every
// core, for a Budget of ten million.
type WorstOptions struct {
	// Step is the step to make latest, from 1 to m. Zero means m, the makespan.
	Step int
	// Timeout ends the search after this long. Zero means no limit.
	Timeout time.Duration
	// Budget ends the search after this much work, in units of roughly a
	// microsecond on one core. Work is counted, not timed, so the result is the same
	// on every run. Zero means no limit if there is a Timeout, or else ten million.
	Budget int
	// Workers is the most goroutines to use. Zero means one for each core. It
	// affects only the speed.
	Workers int
	// Progress, if set, is told now and then, by the calling goroutine, what share
	// of the Timeout or Budget is spent. The last call has done == total.
	Progress func(done, total int)
}

// WorstOrder is the outcome of [Worst].
type WorstOrder struct {
	// Step is the step that was made latest, from 1 to m.
	Step int
	// Lower is that step under the order Jobs, as [FTP] gives it. It exceeds a
	// deadline exactly when the order misses that deadline.
	Lower float64
	// Upper is a proven bound on that step under every order, at most [Tight]'s.
	Upper float64
	// Optimal says that Lower equals Upper: no order is worse than Jobs.
	Optimal bool
	// Jobs is the worst order found, highest priority first.
	Jobs []mmsched.Job

	processors int
}

// Worst searches for the priority order that makes a step latest, by default the
// makespan. The problem is NP-hard, so the search may stop early, and then still
// returns a real order and a proven bound. Running out of Timeout or Budget is
// not an error. If ctx ends first, Worst returns what it has, with ctx's error.
func Worst(ctx context.Context, jobs []mmsched.Job, platform mmsched.Platform, options WorstOptions) (WorstOrder, error) {
	start := time.Now()
	in, err := newInstance(jobs, platform)
	if err != nil {
		return WorstOrder{}, err
	}
	if options, err = options.withDefaults(len(in.speeds)); err != nil {
		return WorstOrder{}, fmt.Errorf("makespan: %w", err)
	}
	worst := WorstOrder{Step: options.Step, Optimal: true, Jobs: in.jobs, processors: len(in.speeds)}
	const total = 1000
	defer report(options.Progress, total, total)
	if options.Step <= in.idle {
		return worst, ctx.Err()
	}
	limited := ctx
	if options.Timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithDeadline(ctx, start.Add(options.Timeout))
		defer cancel()
	}
	found := ordersearch.Run(limited, in.Problem, ordersearch.Options{
		Step: options.Step - 1 - in.idle, Budget: options.Budget, Workers: options.Workers,
		Bound: func() float64 { return in.tight(nil)[options.Step-1] },
		Progress: func(spent int) {
			report(options.Progress, min(total-1, int(total*options.share(spent, time.Since(start)))), total)
		},
	})
	worst.Lower, worst.Upper, worst.Optimal = found.Lower, found.Upper, found.Lower == found.Upper
	worst.Jobs = make([]mmsched.Job, len(jobs))
	for i, job := range found.Order {
		worst.Jobs[i] = in.jobs[job]
	}
	return worst, ctx.Err()
}

func (o WorstOptions) withDefaults(processors int) (WorstOptions, error) {
	var errs []error
	if o.Step < 0 || o.Step > processors {
		errs = append(errs, fmt.Errorf("step is %d; give 1 to %d, the number of processors, or 0 for the makespan", o.Step, processors))
	}
	if o.Timeout < 0 {
		errs = append(errs, fmt.Errorf("timeout is %v; give a positive length, or 0 for none", o.Timeout))
	}
	if o.Budget < 0 {
		errs = append(errs, fmt.Errorf("budget is %d; give a positive amount, or 0 for the default", o.Budget))
	}
	if o.Workers < 0 {
		errs = append(errs, fmt.Errorf("workers is %d; give a positive number, or 0 for every core", o.Workers))
	}
	if o.Step == 0 {
		o.Step = processors
	}
	if o.Budget == 0 && o.Timeout == 0 {
		o.Budget = defaultBudget
	}
	if o.Workers == 0 {
		o.Workers = runtime.GOMAXPROCS(0)
	}
	return o, errors.Join(errs...)
}

// share returns how much is spent of whichever limit is nearer.
func (o WorstOptions) share(spent int, elapsed time.Duration) (share float64) {
	if o.Budget > 0 {
		share = float64(spent) / float64(o.Budget)
	}
	if o.Timeout > 0 {
		share = max(share, float64(elapsed)/float64(o.Timeout))
	}
	return min(share, 1)
}

// Frame returns the order, with a row for each job: priority, job and work.
func (w WorstOrder) Frame() *frame.Frame {
	names, work := make([]string, len(w.Jobs)), make([]float64, len(w.Jobs))
	for i, job := range w.Jobs {
		names[i], work[i] = job.Name, job.Work
	}
	return frame.New(frame.Ints("priority", countTo(len(w.Jobs))), frame.Strings("job", names), frame.Floats("work", work))
}

// Summary says what was found and what is proven.
func (w WorstOrder) Summary() string {
	what := "makespan"
	if w.Step < w.processors {
		what = fmt.Sprintf("step %d", w.Step)
	}
	if w.Optimal || w.Lower == 0 {
		return fmt.Sprintf("The worst %s is %s: no order exceeds it.", what, readable.Number(w.Lower))
	}
	lower, upper := readable.Apart(w.Lower, w.Upper, readable.AllDigits)
	return fmt.Sprintf("The worst %s is between %s, which an order reaches, and %s, which none exceeds (a gap of %.2g %%).",
		what, lower, upper, 100*(w.Upper/w.Lower-1))
}
