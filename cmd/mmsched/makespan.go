package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/show"
)

func init() { commands = append(commands, newMakespanCommand) }

type makespanFlags struct {
	jobs             string
	speeds           *speedsFlag
	worst, fractions bool
	search           makespan.WorstOptions
	json             *bool
}

type makespanJSON struct {
	Lambda    float64         `json:"lambda"`
	FTP       makespan.Steps  `json:"ftp"`
	FJP       makespan.Steps  `json:"fjp"`
	Tight     makespan.Steps  `json:"tight"`
	Fractions []string        `json:"ftp_fractions,omitempty"`
	Worst     *worstOrderJSON `json:"worst,omitempty"`
}

type worstOrderJSON struct {
	Step    int       `json:"step"`
	Lower   float64   `json:"lower"`
	Upper   float64   `json:"upper"`
	Optimal bool      `json:"optimal"`
	Jobs    []float64 `json:"jobs"`
}

func newMakespanCommand() *cobra.Command {
	var flags makespanFlags
	cmd := &cobra.Command{
		Use:   "makespan --jobs WORK,... --speeds SPEED,...",
		Short: "Say when each processor falls idle under jobs released together",
		Long: `Say when each processor falls idle under jobs that are released together.

There is one step for each processor, slowest first; the last is the makespan.
  ftp    exact, for the jobs in the given priority order (the paper's Theorem 1)
  fjp    an upper bound for any priority order (the paper's Theorem 2)
  tight  a much closer upper bound for any priority order

--worst searches for the order with the latest makespan. Without --timeout it
stops after a fixed amount of work, about ten seconds on one core. If it stops
before it has a proof, it reports the worst order found and a proven bound.`,
		Example: `  mmsched makespan --jobs 4,4,16,22 --speeds 1,2
  mmsched makespan --jobs 50,80,99 --speeds 1,2,10 --fractions
  mmsched makespan --jobs 2,3,5,7 --speeds 1,1 --worst --timeout 10s --json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return flags.run(cmd) },
	}
	cmd.Flags().StringVar(&flags.jobs, "jobs", "", "each job's work at speed 1, highest priority first: a `list` such as 4,4,16,22")
	cmd.Flags().BoolVar(&flags.fractions, "fractions", false, "work through Theorem 1 job by job in exact fractions")
	cmd.Flags().BoolVar(&flags.worst, "worst", false, "search for the worst priority order")
	cmd.Flags().IntVar(&flags.search.Step, "step", 0, "with --worst, the `step` to make latest (default the last)")
	cmd.Flags().DurationVar(&flags.search.Timeout, "timeout", 0, "with --worst, search for at most this `long`, such as 10s")
	cmd.Flags().IntVar(&flags.search.Workers, "workers", 0, "with --worst, the `number` of cores to use (default all)")
	flags.speeds, flags.json = addSpeedsFlag(cmd), addJSONFlag(cmd)
	return cmd
}

func (f *makespanFlags) run(cmd *cobra.Command) error {
	for _, name := range []string{"step", "timeout", "workers"} {
		if cmd.Flags().Changed(name) && !f.worst {
			return fmt.Errorf("--%s steers the search for the worst order; add --worst", name)
		}
	}
	jobs, jobsErr := parseJobs(f.jobs)
	platform, speedsErr := f.speeds.platform()
	if err := errors.Join(jobsErr, speedsErr); err != nil {
		return err
	}
	comparison, err := makespan.Compare(jobs, platform)
	if err != nil {
		return err
	}
	fjp, _ := comparison.Bound("fjp")
	tight, _ := comparison.Bound("tight")
	staircase := comparison.Staircase
	result := makespanJSON{Lambda: platform.Lambda(), FTP: staircase.Steps, FJP: fjp.Steps, Tight: tight.Steps}

	var text strings.Builder
	steps := result.FTP.Frame().Select("step").With(frame.Floats("speed", staircase.Speeds),
		frame.Floats("ftp", result.FTP), frame.Floats("fjp", result.FJP), frame.Floats("tight", result.Tight))
	fmt.Fprintf(&text, "%s\n\nlambda is %.6g.\n%s\n", strings.TrimRight(steps.String(), "\n"), result.Lambda, comparison.Summary())
	if f.fractions {
		table, err := staircase.JobByJob()
		if err != nil {
			return err
		}
		fmt.Fprintf(&text, "\n%s\n", strings.TrimRight(table.String(), "\n"))
		for _, step := range staircase.Fractions() {
			result.Fractions = append(result.Fractions, step.RatString())
		}
	}
	var interrupted error
	if f.worst {
		// An interrupted search still has an order and a bound to show.
		var worst makespan.WorstOrder
		f.search.Progress = show.Progress("searching orders")
		if worst, interrupted = makespan.Worst(cmd.Context(), jobs, platform, f.search); worst.Jobs == nil {
			return interrupted
		}
		result.Worst = describeWorstOrder(&text, worst)
	}
	if *f.json {
		return errors.Join(printJSON(cmd, result), interrupted)
	}
	if _, err := io.WriteString(cmd.OutOrStdout(), text.String()); err != nil {
		return failure{err}
	}
	return interrupted
}

func describeWorstOrder(text io.Writer, worst makespan.WorstOrder) *worstOrderJSON {
	result := &worstOrderJSON{Step: worst.Step, Lower: worst.Lower, Upper: worst.Upper, Optimal: worst.Optimal}
	var words []string
	for _, job := range worst.Jobs {
		result.Jobs = append(result.Jobs, job.Work)
		words = append(words, strconv.FormatFloat(job.Work, 'f', -1, 64))
	}
	fmt.Fprintf(text, "\n%s\nThe order is %s\n", worst.Summary(), strings.Join(words, ","))
	if !worst.Optimal {
		fmt.Fprintln(text, "A longer --timeout may narrow the gap.")
	}
	return result
}

func parseJobs(list string) ([]mmsched.Job, error) {
	const advice = "give each job's work, highest priority first, as in --jobs 4,4,16,22"
	if strings.TrimSpace(list) == "" {
		return nil, errors.New("there are no jobs; " + advice)
	}
	var work []float64
	for i, field := range strings.Split(list, ",") {
		amount, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil && !errors.Is(err, strconv.ErrRange) {
			return nil, fmt.Errorf("--jobs: entry %d is %q, which is not a number; %s", i+1, field, advice)
		}
		work = append(work, amount)
	}
	return mmsched.Jobs(work...), nil
}
