package main

import (
	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func newSweepMakespanCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "makespan --jobs LIST --processors M --speeds LIST",
		Short: "Set the makespan bounds against the worst order, on every platform of a grid",
		Long: `Set the makespan bounds against the true worst makespan, on every platform whose
speeds come from a list. Each distinct platform has one row:

  speeds   ascending                     exact   the worst makespan of any order, proven
  count    tuples that it stands for     fjp     Theorem 2's bound
  lambda   how alike the speeds are      tight   the tight bound`,
		Example: `  mmsched sweep makespan --jobs 4,4,16,22 --processors 2 --speeds 1,2,4
  mmsched sweep makespan --processors 4 --speeds 1:101:10 --summary \
      --jobs 878,1230,1232,1378,1668,2228,3612,3896,3964,4672`,
		Args: cobra.NoArgs,
	}
	var jobs, speeds numberList
	grid, flags := sweep.MakespanGrid{}, cmd.Flags()
	flags.Var(&jobs, "jobs", "the jobs' work")
	flags.IntVar(&grid.Processors, "processors", 4, "`number` of processors")
	flags.Var(&speeds, "speeds", "the speeds that a processor may have, as in 1,2,4 or 1:101:10")
	flags.IntVar(&grid.Budget, "budget", 0, "`work` for each platform's proof, in about microseconds (default ten million)")
	summary := flags.Bool("summary", false, "print each bound's least, mean and greatest error instead")
	run := addSweepFlags(cmd)
	cmd.RunE = func(*cobra.Command, []string) error {
		options, err := run.options("platforms")
		if err != nil {
			return err
		}
		grid.Jobs, grid.Speeds = mmsched.Jobs(jobs.values...), speeds.values
		result, err := sweep.Makespan(cmd.Context(), grid, options)
		return run.finish(err, func() (*frame.Frame, error) {
			if *summary {
				return result.ErrorSummary(), nil
			}
			return result.Frame().Select("speeds", "count", "lambda", "exact", "fjp", "tight"), nil
		})
	}
	return cmd
}
