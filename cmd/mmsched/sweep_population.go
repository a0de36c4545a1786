package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/sweep"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

// populationFlags are those of the sweeps over random task sets and systems.
type populationFlags struct {
	*specFlags
	speeds                            []string
	processors, lambdas, tasks, loads numberList
	sets                              countFlag

	weighted bool
	disagree []string
	draw     string
}

func addPopulationFlags(cmd *cobra.Command, sets int) *populationFlags {
	p, flags := &populationFlags{sets: countFlag(sets)}, cmd.Flags()
	_, _ = p.tasks.Set("10"), p.loads.Set("0.05:1:0.05")
	flags.StringArrayVar(&p.speeds, "speeds", nil, "a platform: a `list` such as 1,1,2, a chip such as rk3399, or a file (repeatable)")
	flags.Var(&p.processors, "processors", "sizes of platforms to make instead, by default identical")
	flags.Var(&p.lambdas, "lambda", "give them speeds in geometric progression with each of these lambdas")
	flags.Var(&p.tasks, "tasks", "tasks of a mode")
	flags.Var(&p.loads, "load", "a mode's utilization, as shares of the total speed")
	flags.Var(&p.sets, "sets", "samples at each point of the grid")
	p.specFlags = addSpecFlags(cmd)
	flags.BoolVar(&p.weighted, "weighted", false, "fold the loads into weighted schedulability")
	flags.StringSliceVar(&p.disagree, "disagree", nil, "list the samples that just one of two series accepts: `A,B`")
	flags.StringVar(&p.draw, "draw", "", "print the tasks of one sample, `POINT:SAMPLE`, and run nothing")
	cmd.MarkFlagsMutuallyExclusive("speeds", "processors")
	cmd.MarkFlagsMutuallyExclusive("speeds", "lambda")
	cmd.MarkFlagsMutuallyExclusive("weighted", "disagree", "draw")
	return p
}

// population has an axis for the load, and for whatever else varies.
func (p *populationFlags) population() (sweep.Population, error) {
	spec, err := p.spec()
	if err != nil {
		return sweep.Population{}, err
	}
	population := sweep.Population{Spec: spec, Samples: int(p.sets), Seed: p.seed}
	platforms, err := parseEach("speeds", p.speeds, parsePlatform)
	switch {
	case err != nil:
		return population, err
	case len(platforms) == 1:
		population.Platform = platforms[0]
	case len(platforms) > 1:
		population.Grid = sweep.Grid{sweep.Vary("platform", platforms...).Named(p.speeds...)}
	case p.processors.values == nil:
		return population, errors.New("there are no processors; " + speedsAdvice + ", or give --processors")
	default:
		population.Grid = sweep.Grid{sweep.Vary("processors", p.processors.values...)}
	}
	if p.lambdas.values != nil {
		population.Grid = append(population.Grid, sweep.Vary("lambda", p.lambdas.values...))
	}
	if len(p.tasks.values) > 1 {
		population.Grid = append(population.Grid, sweep.Vary("tasks", p.tasks.values...))
	} else if err := (*countFlag)(&population.Spec.Tasks).Set(fmt.Sprint(p.tasks.values[0])); err != nil {
		return population, fmt.Errorf("--tasks is %s; %w", p.tasks.text, err)
	}
	population.Grid = append(population.Grid, sweep.Vary("load", p.loads.values...))
	return population, nil
}

func parsePlatform(text string) (mmsched.Platform, error) { return taskio.Platform(text) }

// populationSweep is what tells sweep acceptance from sweep protocols.
type populationSweep struct {
	unit   string
	run    func(sweep.Population, sweep.Options) (sweep.Result, error)
	redraw func(population sweep.Population, point, sample int) (mmsched.System, error)
	table  func(sweep.Result) (*frame.Frame, error)
}

func (p *populationFlags) run(flags *sweepFlags, kind populationSweep) error {
	population, err := p.population()
	if err != nil {
		return err
	}
	if p.draw != "" {
		return p.printSample(flags, population, kind)
	}
	options, err := flags.options(kind.unit)
	if err != nil {
		return err
	}
	if options.KeepSamples = p.disagree != nil; options.KeepSamples {
		if err := p.checkDisagree(population, kind); err != nil {
			return err
		}
	}
	result, err := kind.run(population, options)
	return flags.finish(err, func() (*frame.Frame, error) {
		switch {
		case p.weighted:
			return result.Weighted("load")
		case options.KeepSamples:
			return result.Disagreements(p.disagree[0], p.disagree[1])
		}
		return kind.table(result)
	})
}

// checkDisagree tries the names on one sample a point, so that a slip of the pen
// does not show only after a long sweep.
func (p *populationFlags) checkDisagree(population sweep.Population, kind populationSweep) error {
	if len(slices.Compact(p.disagree)) != 2 {
		return errors.New("--disagree takes two different names, as in --disagree density,rta")
	}
	population.Samples = 1
	trial, err := kind.run(population, sweep.Options{KeepSamples: true})
	if err == nil {
		_, err = trial.Disagreements(p.disagree[0], p.disagree[1])
	}
	return err
}

func (p *populationFlags) printSample(flags *sweepFlags, population sweep.Population, kind populationSweep) error {
	var point, sample int
	if _, err := fmt.Sscanf(p.draw+"\n", "%d:%d\n", &point, &sample); err != nil {
		return fmt.Errorf("--draw is %q; write POINT:SAMPLE, as in 12:0", p.draw)
	}
	system, err := kind.redraw(population, point, sample)
	if err != nil {
		return err
	}
	return printSystem(flags.cmd, system, *flags.asJSON)
}
