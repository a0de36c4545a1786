package sim

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/mmsched/toolkit/mmsched"
)

// roundingOften returns an engine whose clock ignores the speeds. Ties then fall
// between ticks from the start, as they otherwise do only deep in a long busy period.
func roundingOften(ctx context.Context, system mmsched.System, scenario Scenario) (*engine, error) {
	it, err := newItinerary(system, scenario)
	if err != nil {
		return nil, err
	}
	speeds := newSpeedClasses(system.Platform)
	speeds.divisors = nil
	return newEngine(ctx, it, speeds)
}

// RunRoundingOften is Run on such an engine.
func RunRoundingOften(ctx context.Context, system mmsched.System, scenario Scenario) (Trace, error) {
	e, err := roundingOften(ctx, system, scenario)
	if err != nil {
		return Trace{}, err
	}
	err = e.play()
	return e.trace(), err
}

// CheckSlop steps such an engine beside an exact one, and reports the first number
// that is further from the truth than its slop, if it has no doubt.
func CheckSlop(ctx context.Context, system mmsched.System, scenario Scenario) error {
	scenario.CountsOnly = true
	rounded, err := roundingOften(ctx, system, scenario)
	truth, sameErr := roundingOften(ctx, system, scenario)
	if err := errors.Join(err, sameErr); err != nil || rounded.speeds.whole == nil {
		return err
	}
	off := func(a, b ticks, slop float64) bool {
		gap := new(big.Rat).SetFrac(a.ratio())
		gap.Sub(gap, new(big.Rat).SetFrac(b.ratio()))
		return gap.Abs(gap).Cmp(new(big.Rat).SetFloat64(slop)) > 0
	}
	rounded.begin()
	truth.begin()
	for rounded.exactly = false; !truth.ended; {
		truth.step()
		if rounded.step(); rounded.doubt {
			rounded.copyFrom(&truth.state)
		}
		if off(rounded.now, truth.now, rounded.slop) {
			return fmt.Errorf("step %d: now is off", truth.steps)
		}
		for i := range truth.tasks {
			got, want := &rounded.tasks[i], &truth.tasks[i]
			if got.active != want.active || off(got.next.release, want.next.release, 0) || got.active && off(got.job.due, want.job.due, got.job.slop) {
				return fmt.Errorf("step %d: task %d is off", truth.steps, i)
			}
		}
	}
	return nil
}
