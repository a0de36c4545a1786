package tune

import (
	"context"
	"math"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

// Factors are the numbers of four significant digits from a millionth to a
// million. They are counted in rungs, with 1 at rung 0.
const (
	rungsPerDecade = 9000
	lastRung       = 6 * rungsPerDecade
)

func factorAt(rung int) float64 {
	decade := int(math.Floor(float64(rung) / rungsPerDecade))
	return times(float64(1000+rung-decade*rungsPerDecade), math.Pow10(decade-3))
}

// search looks for two neighbouring factors of which just one is proven.
type search struct {
	of string
	// harder is +1 if a larger factor makes the system harder to prove, else -1.
	harder  int
	system  mmsched.System
	options protocol.Options
	scale   func(system mmsched.System, factor float64)
}

// trial is one checked factor. Its rung rises with the difficulty.
type trial struct {
	rung   int
	factor float64
	system mmsched.System
	report protocol.Report
}

func (t trial) proven() bool { return t.report.Verdict == mmsched.Proven }

func (s search) try(ctx context.Context, rung int) (t trial, err error) {
	t = trial{rung: rung, factor: factorAt(rung * s.harder), system: s.system.Clone()}
	s.scale(t.system, t.factor)
	t.report, err = prove(ctx, t.system, s.options)
	return t, err
}

func (s search) run(ctx context.Context) (Factor, error) {
	if err := s.system.Validate(); err != nil {
		return Factor{}, err
	}
	near, far, err := s.bracket(ctx)
	if err != nil {
		return Factor{}, err
	}
	if near.proven() == far.proven() {
		answer := Factor{Of: s.of, Found: far.proven(), System: far.system, Report: far.report}
		if answer.Found {
			answer.Value = far.factor
		}
		return answer, nil
	}
	good, bad := near, far
	if far.proven() {
		good, bad = far, near
	}
	for bad.rung-good.rung > 1 {
		middle, err := s.try(ctx, good.rung+(bad.rung-good.rung)/2)
		switch {
		case err != nil:
			return Factor{}, err
		case middle.proven():
			good = middle
		default:
			bad = middle
		}
	}
	return Factor{Of: s.of, Found: true, Value: good.factor, Next: bad.factor, Obstacle: bad.report.Reason, System: good.system, Report: good.report}, nil
}

// bracket moves away from 1 in growing strides until the verdict changes or the
// range ends, and returns the last two trials.
func (s search) bracket(ctx context.Context) (near, far trial, err error) {
	far, err = s.try(ctx, 0)
	near = far
	direction := -1
	if near.proven() {
		direction = +1
	}
	for distance := 1000; err == nil && near.proven() == far.proven() && far.rung*direction < lastRung; distance *= 3 {
		near = far
		far, err = s.try(ctx, direction*min(distance, lastRung))
	}
	return near, far, err
}

// prove is Check with no effort spent on telling invalid from unproven.
func prove(ctx context.Context, system mmsched.System, options protocol.Options) (protocol.Report, error) {
	options.SearchBudget, options.Progress = 1, nil
	return protocol.Check(ctx, system, options)
}
