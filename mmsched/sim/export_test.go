package sim

import (
	"context"

	"github.com/mmsched/toolkit/mmsched"
)

// RunRoundingOften is Run on a clock that ignores the speeds. Ties then fall between
// ticks from the start, as they otherwise do only deep in a long busy period.
func RunRoundingOften(ctx context.Context, system mmsched.System, scenario Scenario) (Trace, error) {
	it, err := newItinerary(system, scenario)
	if err != nil {
		return Trace{}, err
	}
	speeds := newSpeedClasses(system.Platform)
	speeds.divisors = nil
	e, err := newEngine(ctx, it, speeds)
	if err != nil {
		return Trace{}, err
	}
	err = e.play()
	return e.trace(), err
}
