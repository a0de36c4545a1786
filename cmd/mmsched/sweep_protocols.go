package main

import (
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func newSweepProtocolsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "protocols --speeds LIST",
		Short: "Find the share of random multi-mode systems that each protocol proves valid",
		Long: `Find the share of random multi-mode systems that each protocol proves valid, by load.

A row has the parameters that vary, the protocol, the numbers of samples and of proven
ones, and their ratio with its 95 % interval. The delay is the mean bound on a task's
enabling, in multiples of the least time that the rem-jobs need, over the systems
whose modes are proven schedulable.`,
		Example: `  mmsched sweep protocols --speeds 1,1,2 --tasks 8 --sets 100
  mmsched sweep protocols --processors 4 --lambda 0.5:3:0.5 --load 0.4 --protocols sum --bounds paper,tight`,
		Args: cobra.NoArgs,
	}
	systems := addPopulationFlags(cmd, 100)
	systems.addSystemFlags(cmd, 2)
	protocols := cmd.Flags().StringSlice("protocols", []string{"sum", "aum", "aum-published"}, "`names` of the protocols to compare; offset with --independent")
	bounds := cmd.Flags().StringSlice("bounds", []string{"tight"}, "`names` of the bounds to check each with: tight, paper")
	flags := addSweepFlags(cmd)
	cmd.RunE = func(*cobra.Command, []string) error {
		if systems.Independent > 0 && !cmd.Flags().Changed("protocols") {
			*protocols = []string{"offset"}
		}
		var checks []protocol.Options
		for _, name := range *protocols {
			for _, bound := range *bounds {
				checks = append(checks, protocol.Options{Protocol: protocol.Protocol(name), Bound: protocol.Bound(bound)})
			}
		}
		if checks == nil {
			return errors.New("--protocols or --bounds is empty; name at least one of each")
		}
		return systems.run(flags, populationSweep{
			unit: "systems", redraw: sweep.Population.System, table: ratiosAndDelays,
			run: func(population sweep.Population, options sweep.Options) (sweep.Result, error) {
				return sweep.Protocols(cmd.Context(), population, options, checks...)
			},
		})
	}
	return cmd
}

// ratiosAndDelays sets each mean beside its ratio. The means are in the order of the
// ratios, but some series have none.
func ratiosAndDelays(result sweep.Result) (*frame.Frame, error) {
	table, means := result.Ratios(), result.Means().Maps()
	protocols, err := table.Strings("protocol")
	if err != nil {
		return nil, err
	}
	matched := make([]map[string]any, len(protocols))
	for i, name := range protocols {
		if len(means) > 0 && means[0]["protocol"] == name {
			matched[i], means = means[0], means[1:]
		}
	}
	for _, column := range []struct{ from, to string }{{"mean", "delay"}, {"low", "delay_low"}, {"high", "delay_high"}} {
		values := make([]float64, len(matched))
		for i, row := range matched {
			var present bool
			if values[i], present = row[column.from].(float64); !present {
				values[i] = math.NaN()
			}
		}
		table = table.With(frame.Floats(column.to, values))
	}
	return table, nil
}
