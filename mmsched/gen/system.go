package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/timescale"
)

// System draws a multi-mode system on platform. Its modes M1, M2, … are drawn
// as by [Mode], and any may follow any other. Each task draws one factor from
// Spec.Enablement, which gives it an enablement deadline from every other mode.
// Mode-independent tasks are named I1, I2, … and come first.
func System(rng *rand.Rand, platform mmsched.Platform, spec Spec) (mmsched.System, error) {
	d, err := newDrawer(rng, platform, spec)
	if err != nil {
		return mmsched.System{}, err
	}
	const maxDeadlines = 10_000_000
	if d.Tasks*d.Modes*(d.Modes-1) > maxDeadlines {
		return mmsched.System{}, fmt.Errorf("gen: %d modes of %d tasks need over %d enablement deadlines; use fewer of either", d.Modes, d.Tasks, maxDeadlines)
	}
	var independent []mmsched.Task
	if d.Independent > 0 {
		if independent, err = d.tasks("I", d.Independent); err != nil {
			return mmsched.System{}, err
		}
		for i := range independent {
			independent[i].Independent = true
		}
	}
	system := mmsched.System{Platform: slices.Clone(platform), Modes: make([]mmsched.Mode, d.Modes)}
	drains := make([]float64, d.Modes)
	for i := range system.Modes {
		own, err := d.tasks("T", d.Tasks-d.Independent)
		if err != nil {
			return mmsched.System{}, err
		}
		system.Modes[i] = mmsched.Mode{Name: "M" + strconv.Itoa(i+1), Scheduler: d.Scheduler, Tasks: slices.Concat(independent, own)}
		drains[i] = timescale.Drain(own, platform)
	}
	for to, mode := range system.Modes {
		for i := d.Independent; i < d.Tasks; i++ {
			d.limitEnabling(&mode.Tasks[i], to, system.Modes, drains)
		}
	}
	if err := system.Validate(); err != nil {
		return mmsched.System{}, fmt.Errorf("gen: these parameters give a system outside the model: %w", err)
	}
	return system, nil
}

func (d drawer) limitEnabling(task *mmsched.Task, to int, modes []mmsched.Mode, drains []float64) {
	factor := d.Enablement.draw(d.rng)
	switch len(modes) {
	case 1:
	case 2:
		task.EnablementDeadline = mmsched.Within(d.roundUp(factor * drains[1-to]))
	default:
		task.EnablementDeadlineFrom = make(map[string]float64, len(modes)-1)
		for from, mode := range modes {
			if from != to {
				task.EnablementDeadlineFrom[mode.Name] = d.roundUp(factor * drains[from])
			}
		}
	}
}
