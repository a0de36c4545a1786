package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/show"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func init() { commands = append(commands, newSweepCommand) }

func newSweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep",
		Short: "Run an experiment over a grid of parameters",
		Long: `Run an experiment over a grid of parameters, and print its results as CSV.

The output is the same for any number of workers, after resuming from --dir, and
on a cluster with --slurm. A list of numbers may hold ranges: 1:101:10 is 1, 11, … 101.`,
		Example: `  mmsched sweep makespan --jobs 4,4,16,22 --processors 2 --speeds 1:10:1
  mmsched sweep acceptance --speeds 1,1,2 --tasks 10 --sets 1000 --seed 1
  mmsched sweep protocols --speeds rk3399 --sets 100000 --dir run1 --slurm --shards 200`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("name a sweep: makespan, acceptance or protocols; see 'mmsched sweep --help'")
		},
	}
	cmd.AddCommand(newSweepMakespanCommand(), newSweepAcceptanceCommand(), newSweepProtocolsCommand())
	return cmd
}

// sweepFlags are those of every sweep.
type sweepFlags struct {
	cmd       *cobra.Command
	local     sweep.Options
	cluster   sweep.Slurm
	useSlurm  bool
	slurmOnly *pflag.FlagSet
	asJSON    *bool
}

func addSweepFlags(cmd *cobra.Command) *sweepFlags {
	s := &sweepFlags{cmd: cmd, asJSON: addJSONFlag(cmd), slurmOnly: pflag.NewFlagSet("slurm", pflag.ContinueOnError)}
	flags := cmd.Flags()
	flags.SortFlags, s.slurmOnly.SortFlags = false, false
	flags.IntVar(&s.local.Workers, "workers", 0, "`number` of samples computed at once (default one per core)")
	flags.StringVar(&s.local.Dir, "dir", "", "`folder` for checkpoints, from which a stopped sweep goes on")
	flags.BoolVar(&s.local.Replace, "replace", false, "discard the checkpoints of another sweep in --dir")
	flags.BoolVar(&s.local.Reuse, "reuse", false, "accept checkpoints in --dir that another release made with the same parameters")
	flags.BoolVar(&s.useSlurm, "slurm", false, "compute on a Slurm cluster, whose nodes can see --dir")
	s.slurmOnly.IntVar(&s.cluster.Shards, "shards", 0, "`number` of tasks in the job array (default 32)")
	s.slurmOnly.IntVar(&s.cluster.CPUs, "cpus", 0, "`number` of cores for each task (default 1)")
	s.slurmOnly.StringVar(&s.cluster.Partition, "partition", "", "`name` of the Slurm partition")
	s.slurmOnly.DurationVar(&s.cluster.TimeLimit, "time-limit", 0, "`time` that each task may take, such as 90m")
	s.slurmOnly.IntVar(&s.cluster.ArraySize, "array-size", 0, "most tasks in one array: the site's `MaxArraySize` (default 1000)")
	s.slurmOnly.StringArrayVar(&s.cluster.Flags, "sbatch", nil, "a further `flag` for sbatch, as in --sbatch=--account=rt (repeatable)")
	flags.AddFlagSet(s.slurmOnly)
	return s
}

func (s *sweepFlags) options(unit string) (options sweep.Options, err error) {
	options = s.local
	options.Progress = show.Progress(unit)
	if options.Dir == "" && (s.useSlurm || options.Replace || options.Reuse) {
		return options, errors.New("--slurm, --replace and --reuse need a folder for checkpoints; give --dir")
	}
	if s.useSlurm {
		s.cluster.Log, options.Slurm = s.cmd.ErrOrStderr(), &s.cluster
		return options, nil
	}
	s.slurmOnly.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed {
			err = fmt.Errorf("--%s is for a cluster; add --slurm, or leave it out", flag.Name)
		}
	})
	return options, err
}

// finish prints a sweep's table, unless runErr left it without a result.
func (s *sweepFlags) finish(runErr error, table func() (*frame.Frame, error)) error {
	switch {
	case errors.Is(runErr, sweep.ErrShardsLost):
		return failure{runErr}
	case runErr != nil && !errors.Is(runErr, sweep.ErrSamplesFailed):
		return runErr
	}
	rows, err := table()
	if err == nil {
		err = s.print(rows)
	}
	if runErr != nil {
		return failure{errors.Join(runErr, err)}
	}
	return err
}

func (s *sweepFlags) print(table *frame.Frame) error {
	if *s.asJSON && table.Err() == nil {
		return printJSON(s.cmd, map[string]any{"columns": table.Names(), "rows": table.Maps()})
	}
	if err := table.WriteCSV(s.cmd.OutOrStdout()); err != nil {
		return failure{err}
	}
	return nil
}

// parseEach converts the items of a flag, and refuses one that comes twice.
func parseEach[T any](flag string, items []string, parse func(string) (T, error)) ([]T, error) {
	values := make([]T, len(items))
	for i, item := range items {
		var err error
		if values[i], err = parse(strings.TrimSpace(item)); err != nil {
			return nil, fmt.Errorf("--%s: %w", flag, err)
		}
		if slices.Index(items, item) != i {
			return nil, fmt.Errorf("--%s has %q twice; remove one", flag, item)
		}
	}
	return values, nil
}
