package sweep

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
	"github.com/mmsched/toolkit/mmsched/makespan"
)

// MakespanGrid is the paper's experiment: the same jobs on every platform whose
// speeds come from a list.
type MakespanGrid struct {
	Jobs       []mmsched.Job
	Processors int
	Speeds     []float64
	// Budget is that of [makespan.WorstOptions], for each platform.
	Budget int
}

// boundNames are the bounds of makespan.Compare that a sweep keeps.
var boundNames = []string{"fjp", "tight", "ms2", "ms3"}

var errNotProven = errors.New("the worst order is not proven within the budget")

// Makespan sets the makespan bounds against the true worst makespan on every
// platform of the grid. Platforms that differ only in the order of their speeds are
// computed once, and counted as often as they occur.
//
// If the worst order on some platform cannot be proven within the budget, the sweep
// stops with an error. With checkpoints, a run with a larger budget goes on from there.
func Makespan(ctx context.Context, grid MakespanGrid, options Options) (MakespanResult, error) {
	platforms, counts, err := grid.platforms()
	if err != nil {
		return MakespanResult{}, fmt.Errorf("sweep: %w", err)
	}
	if _, err := makespan.FJP(grid.Jobs, platforms[0]); err != nil {
		return MakespanResult{}, err
	}
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	options.KeepSamples = true
	result, err := Run(ctx, Experiment{
		Grid:     Grid{Vary("speeds", platforms...)},
		captured: map[string]any{"jobs": collect(grid.Jobs, func(job mmsched.Job) float64 { return job.Work })},
		Measure: func(s *Sample) error {
			err := grid.measure(s, platforms[s.Point])
			if errors.Is(err, errNotProven) {
				abort(err)
			}
			return err
		},
	}, options)
	if cause := context.Cause(ctx); errors.Is(cause, errNotProven) {
		return MakespanResult{}, fmt.Errorf("sweep: %w", cause)
	}
	if err != nil {
		return MakespanResult{}, err
	}
	return MakespanResult{platforms: platforms, counts: counts, outcomes: result.kept}, nil
}

func (g MakespanGrid) measure(s *Sample, platform mmsched.Platform) error {
	worst, err := makespan.Worst(s.Context(), g.Jobs, platform, makespan.WorstOptions{Budget: g.Budget, Workers: 1})
	if err != nil {
		return err
	}
	if !worst.Optimal {
		lower, upper := readable.Apart(worst.Lower, worst.Upper, readable.AllDigits)
		return fmt.Errorf("for %d jobs on the speeds %s, %w (its makespan is from %s to %s); use fewer jobs, or raise the budget",
			len(g.Jobs), label(platform), errNotProven, lower, upper)
	}
	comparison, err := makespan.Compare(g.Jobs, platform)
	if err != nil {
		return err
	}
	s.Record("exact", worst.Upper)
	for _, name := range boundNames {
		bound, _ := comparison.Bound(name)
		s.Record(name, bound.Makespan)
	}
	return nil
}

func (g MakespanGrid) check() error {
	const maxProcessors, maxPlatforms = 64, 200_000
	switch {
	case len(g.Jobs) == 0:
		return errors.New("there are no jobs; give at least one")
	case g.Processors < 1 || g.Processors > maxProcessors:
		return fmt.Errorf("the number of processors is %d; give 1 to %d", g.Processors, maxProcessors)
	case len(g.Speeds) == 0:
		return errors.New("there are no speeds to choose from; give at least one")
	case g.Budget < 0:
		return fmt.Errorf("the budget is %d; give a positive amount, or 0 for the default", g.Budget)
	}
	if distinct := new(big.Int).Binomial(int64(len(g.Speeds)+g.Processors-1), int64(g.Processors)); distinct.Cmp(big.NewInt(maxPlatforms)) > 0 {
		return fmt.Errorf("%d speeds on %d processors make %.6g distinct platforms, and the most is %d; use fewer of either",
			len(g.Speeds), g.Processors, new(big.Float).SetInt(distinct), maxPlatforms)
	}
	speeds := mmsched.Platform(g.Speeds).Speeds()
	for i, speed := range speeds {
		if err := (mmsched.Platform{speed}).Validate(); err != nil {
			return err
		}
		if i > 0 && speed == speeds[i-1] {
			return fmt.Errorf("the speed %v is listed twice; remove one, since a platform may use each speed any number of times", speed)
		}
	}
	return nil
}

// platforms returns each ascending choice of speeds, in lexical order, and in how
// many orders it can be written.
func (g MakespanGrid) platforms() (platforms []mmsched.Platform, counts []int, err error) {
	if err := g.check(); err != nil {
		return nil, nil, err
	}
	speeds := mmsched.Platform(g.Speeds).Speeds()
	chosen := make([]int, g.Processors)
	for {
		platform := mmsched.Platform(collect(chosen, func(i int) float64 { return speeds[i] }))
		orders := permutations(chosen)
		if orders.BitLen() >= strconv.IntSize {
			return nil, nil, fmt.Errorf("the speeds %s can be ordered in %v ways, too many to count; use fewer processors", label(platform), orders)
		}
		platforms, counts = append(platforms, platform), append(counts, int(orders.Int64()))
		// The last choice that can still grow does, and those after it start from there.
		last := slices.Index(chosen, len(speeds)-1)
		if last < 0 {
			last = len(chosen)
		}
		if last == 0 {
			return platforms, counts, nil
		}
		chosen[last-1]++
		for i := last; i < len(chosen); i++ {
			chosen[i] = chosen[last-1]
		}
	}
}

// permutations counts the different orders of sorted items.
func permutations(sorted []int) *big.Int {
	orders := big.NewInt(1)
	for i, item := range sorted {
		equal := i + 1 - slices.Index(sorted, item)
		orders.Mul(orders, big.NewInt(int64(i+1))).Quo(orders, big.NewInt(int64(equal)))
	}
	return orders
}
