package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

// Population is random task sets or systems at every point of a grid.
//
// An axis sets the field of Spec that it is named after: tasks, load, utilization,
// cap, method, periods, deadlines, scheduler, modes, enablement or independent. The
// axis platform sets Platform. The axes lambda and processors choose the platform
// of [gen.Geometric], by default with identical processors, as many as Platform has.
type Population struct {
	Platform mmsched.Platform
	Spec     gen.Spec
	// Grid gains the loads 0.05, 0.1, … 1 if neither it nor Spec has a load or a
	// utilization.
	Grid Grid
	// Samples is the number of sets or systems at each point. Zero means 100.
	Samples int
	Seed    uint64
}

// TaskSet draws again a task set of [Acceptance], as a system of one mode.
func (p Population) TaskSet(point, sample int) (mmsched.System, error) {
	return p.redraw(drawTaskSet, point, sample)
}

// System draws again a system of [Protocols] or [Systems].
func (p Population) System(point, sample int) (mmsched.System, error) {
	return p.redraw(drawSystem, point, sample)
}

// Systems calls measure on each multi-mode system of the population, as [Run] calls
// an experiment's function. It is the way to the curve of a protocol of your own,
// which may read further axes of any name.
func Systems(ctx context.Context, population Population, options Options, measure func(*Sample, mmsched.System) error) (Result, error) {
	if measure == nil {
		return Result{}, errors.New("sweep: there is no function to call on each system; give one")
	}
	experiment := population.experiment(drawSystem, measure)
	experiment.captured["measure"] = measure
	return population.run(ctx, drawSystem, experiment, options)
}

type drawFunc func(*Sample, mmsched.Platform, gen.Spec) (mmsched.System, error)

func drawSystem(s *Sample, platform mmsched.Platform, spec gen.Spec) (mmsched.System, error) {
	return gen.System(s.Rand, platform, spec)
}

func drawTaskSet(s *Sample, platform mmsched.Platform, spec gen.Spec) (mmsched.System, error) {
	mode, err := gen.Mode(s.Rand, platform, spec)
	return mmsched.System{Platform: slices.Clone(platform), Modes: []mmsched.Mode{mode}}, err
}

func (p Population) experiment(draw drawFunc, measure func(*Sample, mmsched.System) error) Experiment {
	if p.Spec.Load == 0 && p.Spec.Utilization == 0 && p.Grid.index("load") < 0 && p.Grid.index("utilization") < 0 {
		p.Grid = append(slices.Clone(p.Grid), Steps("load", 0.05, 1, 0.05))
	}
	return Experiment{
		Grid: p.Grid, Samples: cmp.Or(p.Samples, 100), Seed: p.Seed,
		captured: map[string]any{"platform": p.Platform.Speeds(), "the task sets' specification": p.Spec},
		Measure: func(s *Sample) error {
			platform, err := p.platformAt(s)
			if err != nil {
				return err
			}
			system, err := draw(s, platform, p.specAt(s))
			if err != nil {
				return err
			}
			return measure(s, system)
		},
	}
}

// run first draws once at each point, so that impossible parameters are one error
// at the start and not a failure of every sample.
func (p Population) run(ctx context.Context, draw drawFunc, experiment Experiment, options Options) (Result, error) {
	trial := p.experiment(draw, func(*Sample, mmsched.System) error { return nil })
	layout, err := trial.layout()
	if err != nil {
		return Result{}, err
	}
	sampler := newSampler(ctx, &trial)
	for point := 0; point < layout.Points && ctx.Err() == nil; point++ {
		if outcome := sampler.run(tally.Place{Point: point}); outcome.Failure != "" {
			return Result{}, fmt.Errorf("sweep: %s%s", trial.Grid.at(point), outcome.Failure)
		}
	}
	return Run(ctx, experiment, options)
}

func (p Population) redraw(draw drawFunc, point, sample int) (drawn mmsched.System, err error) {
	experiment := p.experiment(draw, func(_ *Sample, system mmsched.System) error {
		drawn = system
		return nil
	})
	_, err = experiment.Replay(context.Background(), point, sample)
	return drawn, err
}

var populationAxes = []string{
	"platform", "processors", "lambda",
	"tasks", "load", "utilization", "cap", "method", "periods", "deadlines", "scheduler", "modes", "enablement", "independent",
}

// checkAxes refuses an axis that would change nothing but the seed.
func (p Population) checkAxes() error {
	for _, axis := range p.Grid {
		if axis.name != "" && !slices.Contains(populationAxes, axis.name) {
			return fmt.Errorf("sweep: the axis %q sets nothing; choose among %q", axis.name, populationAxes)
		}
	}
	return nil
}

func (p Population) specAt(s *Sample) gen.Spec {
	spec := p.Spec
	for _, axis := range p.Grid {
		switch name := axis.name; name {
		case "tasks":
			spec.Tasks = notZero(name, s.Int(name))
		case "load":
			spec.Load = s.Float(name)
		case "utilization":
			spec.Utilization = s.Float(name)
		case "cap":
			spec.Cap = notZero(name, s.Float(name))
		case "method":
			spec.Method = Value[gen.Method](s, name)
		case "periods":
			spec.Periods = Value[gen.Periods](s, name)
		case "deadlines":
			spec.Deadlines = notZero(name, Value[gen.Range](s, name))
		case "scheduler":
			spec.Scheduler = Value[mmsched.Scheduler](s, name)
		case "modes":
			spec.Modes = notZero(name, s.Int(name))
		case "enablement":
			spec.Enablement = notZero(name, Value[gen.Range](s, name))
		case "independent":
			spec.Independent = s.Int(name)
		}
	}
	return spec
}

// notZero keeps a Spec's default from being reported under the value 0.
func notZero[T comparable](axis string, value T) T {
	if value == *new(T) {
		panic(misuse{fmt.Errorf("the axis %q has the value %v; give values above 0", axis, value)})
	}
	return value
}

func (p Population) platformAt(s *Sample) (mmsched.Platform, error) {
	has := func(axis string) bool { return p.Grid.index(axis) >= 0 }
	switch shaped := has("processors") || has("lambda"); {
	case has("platform") && shaped:
		return nil, errors.New("the axis platform leaves no choice of processors or lambda; remove one of them")
	case has("platform"):
		return Value[mmsched.Platform](s, "platform"), nil
	case !shaped:
		return p.Platform, nil
	}
	processors := len(p.Platform)
	if has("processors") {
		processors = s.Int("processors")
	} else if processors == 0 {
		return nil, errors.New(`lambda needs a number of processors; add the axis Vary("processors", 4)`)
	}
	if has("lambda") {
		return gen.Geometric(processors, s.Float("lambda"))
	}
	return gen.Geometric(processors, float64(processors-1))
}
