package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/taskio"
	"github.com/mmsched/toolkit/mmsched/tune"
)

func init() { commands = append(commands, newTuneCommand) }

func newTuneCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tune",
		Short: "Answer design questions: deadlines, WCETs, speed and platform",
		Long: `Answer a design question about a system. Each answer is a changed system that
'mmsched check' proves valid. Nothing is claimed for values that were not checked.

Exit status: 0 an answer was found, 1 none was, 2 bad input.`,
		Example: `  mmsched tune deadlines datasets/avionics.yaml --out tuned.yaml
  mmsched tune wcet datasets/autopilot.yaml --task navigation
  mmsched tune speed datasets/avionics.yaml --protocol sum
  mmsched tune platforms datasets/autopilot.yaml rk3399 mt8173 1,1`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return fmt.Errorf("say what to tune: deadlines, wcet, speed or platforms; see '%s --help'", cmd.CommandPath())
		},
	}
	cmd.AddCommand(newTuneDeadlinesCommand(), newTuneWCETCommand(), newTuneSpeedCommand(), newTunePlatformsCommand())
	return cmd
}

// tuning is an answer as the command gives it.
type tuning struct {
	Found          bool       `json:"found"`
	Summary        string     `json:"summary"`
	Factor         float64    `json:"factor,omitzero"`
	UnprovenFactor float64    `json:"unproven_factor,omitzero"`
	Check          reportJSON `json:"check"`

	table  fmt.Stringer
	system mmsched.System
}

type question func(context.Context, mmsched.System, protocol.Options) (tuning, error)

// askWith makes cmd read a system, ask a question about it and give the answer.
func askWith(cmd *cobra.Command, ask question) *cobra.Command {
	cmd.Args = cobra.ExactArgs(1)
	in, analysis, asJSON := addSystemFlags(cmd), addAnalysisFlags(cmd), addJSONFlag(cmd)
	output := cmd.Flags().String("out", "", "write the tuned system to this `file`: YAML, JSON, CSV or xlsx")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := analysis.options()
		if err != nil {
			return err
		}
		system, err := in.load(cmd, args[0])
		if err != nil {
			return err
		}
		answer, err := ask(cmd.Context(), system, options)
		if err != nil {
			return err
		}
		if answer.Found && *output != "" {
			if err := taskio.Write(*output, answer.system); err != nil {
				return err
			}
		}
		switch {
		case *asJSON:
			err = printJSON(cmd, answer)
		case answer.Found && answer.table != nil:
			fmt.Fprintf(cmd.OutOrStdout(), "%v\n\n%s\n", answer.table, answer.Summary)
		default:
			fmt.Fprintln(cmd.OutOrStdout(), answer.Summary)
		}
		return unlessProven(answer.Found, err)
	}
	return cmd
}

func newTuneDeadlinesCommand() *cobra.Command {
	return askWith(&cobra.Command{
		Use:     "deadlines FILE",
		Short:   "Find the smallest enablement deadlines that can be proven",
		Long:    "Find the smallest enablement deadlines that can be proven. Where tasks compete for\nthe early stages, the file's own deadlines say which come first.",
		Example: "  mmsched tune deadlines datasets/avionics.yaml --out tuned.yaml",
	}, func(ctx context.Context, system mmsched.System, options protocol.Options) (tuning, error) {
		d, err := tune.EnablementDeadlines(ctx, system, options)
		return tuning{Found: d.Found, Summary: d.Summary(), Check: newReportJSON(d.Report), table: d.Frame(), system: d.System}, err
	})
}

func newTuneWCETCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "wcet FILE",
		Short:   "Find how far all WCETs, or one task's, can grow",
		Example: "  mmsched tune wcet datasets/autopilot.yaml\n  mmsched tune wcet datasets/autopilot.yaml --task navigation",
	}
	task := cmd.Flags().String("task", "", "grow only the task of this `name`, in every mode that has it")
	return askWith(cmd, func(ctx context.Context, system mmsched.System, options protocol.Options) (tuning, error) {
		if cmd.Flags().Changed("task") {
			return factorTuning(tune.WCET(ctx, system, *task, options))
		}
		return factorTuning(tune.WCETs(ctx, system, options))
	})
}

func newTuneSpeedCommand() *cobra.Command {
	return askWith(&cobra.Command{
		Use:     "speed FILE",
		Short:   "Find the least factor by which all speeds can be multiplied",
		Example: "  mmsched tune speed datasets/avionics.yaml --protocol sum",
	}, func(ctx context.Context, system mmsched.System, options protocol.Options) (tuning, error) {
		return factorTuning(tune.Speed(ctx, system, options))
	})
}

func factorTuning(f tune.Factor, err error) (tuning, error) {
	return tuning{Found: f.Found, Summary: f.Summary(), Factor: f.Value, UnprovenFactor: f.Next, Check: newReportJSON(f.Report), system: f.System}, err
}
