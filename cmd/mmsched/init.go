package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit"
	"github.com/mmsched/toolkit/internal/version"
	"github.com/mmsched/toolkit/internal/workspace"
)

func init() { commands = append(commands, newInitCommand) }

func newInitCommand() *cobra.Command {
	var options workspace.Options
	cmd := &cobra.Command{
		Use:   "init DIR",
		Short: "Write a self-contained workspace of notebooks and datasets",
		Long: `Write a workspace: the lessons, the datasets, a starter notebook, and this
version of the library and the command. It needs only Go, and can be moved or
sent to someone else.

Nothing is ever overwritten. On a workspace that this same build wrote, init
adds the files that are missing.`,
		Example: `  mmsched init "my study"
  mmsched init course --solutions`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("init takes one folder, not %d (quote a name that has spaces); see '%s --help'", len(args), cmd.CommandPath())
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := args[0]
			outcome, err := workspace.Init(cmd.Context(), dir, toolkit.Source(), options)
			if err != nil {
				return err
			}
			out := cmd.OutOrStdout()
			fmt.Fprintf(out, "%s is a workspace with mmsched %s.\n", dir, version.String())
			if outcome.Kept > 0 {
				fmt.Fprintf(out, "Files added: %d. Already there, and left as they are: %d.\n", outcome.Written, outcome.Kept)
			}
			fmt.Fprint(out, `In that folder:
  mmsched lab              edit the notebooks; your own analysis starts in starter.ipynb
  mmsched run notebooks    execute them all, without Jupyter
Where mmsched is not installed, write "go tool mmsched" instead.
`)
			return nil
		},
	}
	cmd.Flags().BoolVar(&options.Solutions, "solutions", false, "add the solutions to the exercises")
	return cmd
}
