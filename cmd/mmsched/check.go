package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

func init() { commands = append(commands, newCheckCommand) }

func newCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Prove or refute that every mode change meets its deadlines",
		Long: `Test each mode, and then each transition under a mode change protocol.

The verdict is valid if no job and no enablement deadline can be missed, invalid
if a search found a scenario that misses one, and unproven otherwise. With --json
the scenario is part of the result, and 'mmsched simulate --replay' plays it.`,
		Example: `  mmsched check datasets/avionics.yaml
  mmsched check tasks.csv --speeds 1,1,2 --scheduler dm --protocol sum
  mmsched check datasets/aum-edf.yaml --protocol aum-published --json > witness.json`,
		Args: cobra.ExactArgs(1),
	}
	in, analysis, asJSON := addSystemFlags(cmd), addAnalysisFlags(cmd), addJSONFlag(cmd)
	cmd.Flags().Uint64Var(&analysis.search.Seed, "seed", 0, "`number` that selects the scenarios tried in the search for a violation")
	cmd.Flags().IntVar(&analysis.search.SearchBudget, "search-budget", 0, "simulated `instants` for each search for a violation (default 500000)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := analysis.options()
		if err != nil {
			return err
		}
		system, err := in.load(cmd, args[0])
		if err != nil {
			return err
		}
		report, err := protocol.Check(cmd.Context(), system, options)
		if err != nil {
			return err
		}
		for _, note := range report.Notes {
			fmt.Fprintln(cmd.ErrOrStderr(), "note:", note)
		}
		if *asJSON {
			err = printJSON(cmd, newReportJSON(report))
		} else {
			printReport(cmd.OutOrStdout(), report)
		}
		return unlessProven(report.Verdict == mmsched.Proven, err)
	}
	return cmd
}

func printReport(w io.Writer, report protocol.Report) {
	for _, mode := range report.Modes {
		fmt.Fprintln(w, mode.Summary())
	}
	for _, transition := range report.Transitions {
		fmt.Fprintf(w, "\n%s\n", transition.Summary())
		if report.Protocol == protocol.AUMPublished && transition.PublishedTest && transition.Verdict != mmsched.Proven {
			fmt.Fprintln(w, "The paper's validity test accepts it.")
		}
		if len(transition.Tasks) > 0 {
			fmt.Fprintln(w, transition.Frame())
		}
	}
	report.Notes = nil // they went to standard error
	fmt.Fprintf(w, "\n%s\n", report.Summary())
}
