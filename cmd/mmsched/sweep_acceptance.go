package main

import (
	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func newSweepAcceptanceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "acceptance --speeds LIST",
		Short: "Find the share of random task sets that each schedulability test proves",
		Long: `Find the share of random task sets that each schedulability test proves, by load.

A row has the parameters that vary, the test, the numbers of samples and of accepted
ones, and their ratio with its 95 % interval, low to high. The test "any" counts the
sets that at least one of the others proves.`,
		Example: `  mmsched sweep acceptance --speeds 1,1,2 --tasks 10 --sets 1000 --seed 1
  mmsched sweep acceptance --processors 4 --lambda 0.5:3:0.5 --scheduler dm --weighted
  mmsched sweep acceptance --speeds rk3399 --load 0.7 --disagree density,rta
  mmsched sweep acceptance --speeds rk3399 --load 0.7 --draw 0:17`,
		Args: cobra.NoArgs,
	}
	sets := addPopulationFlags(cmd, 1000)
	names := cmd.Flags().StringSlice("tests", nil, "`names` of the tests to compare (default all that apply)")
	flags := addSweepFlags(cmd)
	cmd.RunE = func(*cobra.Command, []string) error {
		tests, err := parseEach("tests", *names, sched.ParseTest)
		if err != nil {
			return err
		}
		return sets.run(flags, populationSweep{
			unit: "task sets", redraw: sweep.Population.TaskSet,
			run: func(population sweep.Population, options sweep.Options) (sweep.Result, error) {
				return sweep.Acceptance(cmd.Context(), population, options, tests...)
			},
			table: func(result sweep.Result) (*frame.Frame, error) { return result.Ratios(), nil },
		})
	}
	return cmd
}
