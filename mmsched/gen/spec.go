package gen

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/timescale"
)

// Spec describes the task sets to draw. It needs Load or Utilization; the other
// fields have defaults.
type Spec struct {
	// Tasks is the number of tasks in a mode. Zero means 10.
	Tasks int
	// Load is a mode's utilization as a share of the platform's total speed.
	Load float64
	// Utilization is a mode's utilization itself, given in place of Load.
	Utilization float64
	// Cap is the most utilization of one task, as a share of the fastest
	// processor's speed, at most 1. Zero means 1.
	Cap float64
	// Method splits the utilization among the tasks. Zero means RandFixedSum.
	Method Method
	// Periods is LogUniform(10, 1000) when zero.
	Periods Periods
	// Deadlines places each deadline between the task's execution time on the
	// fastest processor (0) and its period (1). Zero means implicit deadlines.
	Deadlines Range
	// Integer makes every parameter a whole number. The utilization is then met
	// within 1 %: a set that rounds further from it is drawn again.
	Integer bool
	// Scheduler is given to each mode. Nil means EDF.
	Scheduler mmsched.Scheduler

	// Modes is the number of modes of a [System]. Zero means 2.
	Modes int
	// Enablement is the range of a System's enablement deadlines, in multiples of
	// the time that the old mode's rem-jobs need at least: their total work at the
	// total speed, or the largest on the fastest processor. Zero means 1.25 to 4.
	Enablement Range
	// Independent is how many of each mode's Tasks are mode-independent in a
	// System. They have that share of the utilization too.
	Independent int
}

// drawer is a checked Spec with its defaults filled in.
type drawer struct {
	Spec
	rng     *rand.Rand
	fastest float64
}

func newDrawer(rng *rand.Rand, platform mmsched.Platform, spec Spec) (drawer, error) {
	if rng == nil {
		return drawer{}, errNoRandomness
	}
	if err := platform.Validate(); err != nil {
		return drawer{}, fmt.Errorf("gen: %w", err)
	}
	spec.Tasks, spec.Modes, spec.Cap = cmp.Or(spec.Tasks, 10), cmp.Or(spec.Modes, 2), cmp.Or(spec.Cap, 1)
	spec.Deadlines, spec.Enablement = cmp.Or(spec.Deadlines, Range{1, 1}), cmp.Or(spec.Enablement, Range{1.25, 4})
	err := spec.check()
	if err != nil {
		return drawer{}, err
	}
	if spec.Periods, err = spec.Periods.settle(spec.Integer); err != nil {
		return drawer{}, err
	}
	if spec.Load > 0 {
		spec.Utilization = spec.Load * timescale.TotalSpeed(platform)
	}
	return drawer{Spec: spec, rng: rng, fastest: slices.Max(platform)}, nil
}

func (s Spec) check() error {
	const maxModes = 100
	switch {
	case s.Tasks < 1 || s.Tasks > maxTasks:
		return fmt.Errorf("gen: the number of tasks is %d; give 1 to %d", s.Tasks, maxTasks)
	case s.Load != 0 && s.Utilization != 0:
		return fmt.Errorf("gen: both the load %v and the utilization %v are given; give one", s.Load, s.Utilization)
	case s.Utilization != 0 && !positive(s.Utilization):
		return fmt.Errorf("gen: the utilization is %v; give a finite number above 0", s.Utilization)
	case s.Utilization == 0 && !positive(s.Load):
		return fmt.Errorf("gen: the load is %v; give a share of the total speed above 0, such as 0.7", s.Load)
	case !(s.Cap > 0 && s.Cap <= 1):
		return fmt.Errorf("gen: the cap is %v; give a share of the fastest speed, above 0 and at most 1", s.Cap)
	case s.Cap != 1 && s.Method == UUniFast:
		return fmt.Errorf("gen: %s cannot keep the cap %v; use %s or %s", UUniFast, s.Cap, RandFixedSum, UUniFastDiscard)
	case !(s.Deadlines.Min >= 0 && s.Deadlines.Min <= s.Deadlines.Max && s.Deadlines.Max <= 1):
		return fmt.Errorf("gen: deadlines range from %v to %v; give a range within 0 (the execution time) and 1 (the period)", s.Deadlines.Min, s.Deadlines.Max)
	case !(s.Enablement.Min >= 0 && s.Enablement.Min <= s.Enablement.Max && positive(s.Enablement.Max)):
		return fmt.Errorf("gen: enablement deadlines range from %v to %v; give two finite factors from 0 up, the smaller first", s.Enablement.Min, s.Enablement.Max)
	case s.Modes < 1 || s.Modes > maxModes:
		return fmt.Errorf("gen: the number of modes is %d; give 1 to %d", s.Modes, maxModes)
	case s.Independent < 0 || s.Independent >= s.Tasks:
		return fmt.Errorf("gen: %d of %d tasks are to be mode-independent; give 0 to %d", s.Independent, s.Tasks, s.Tasks-1)
	}
	return nil
}
