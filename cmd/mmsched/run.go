package main

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/mmsched/toolkit/internal/batch"
)

func init() { commands = append(commands, newRunCommand) }

func newRunCommand() *cobra.Command {
	var options batch.Options
	cmd := &cobra.Command{
		Use:   "run [NOTEBOOK|DIR]...",
		Short: "Execute notebooks and export them as HTML, with only Go installed",
		Long: `Execute notebooks with the Go toolchain alone: no Jupyter and no GoNB.

For each notebook it writes an executed NAME.ipynb and a self-contained NAME.html
to the output folder, and an index.html that lists them. A folder stands for the
notebooks directly inside it. The default is notebooks/, or else the current folder.

A notebook stops at its first failing cell, and its file is then left as it was.`,
		Example: `  mmsched run notebooks
  mmsched run notebooks/analysis.ipynb --in-place
  mmsched run notebooks notebooks/solutions --check`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			switch {
			case options.Check && options.InPlace:
				return errors.New("--check writes nothing, so it does not go with --in-place; pass one of them")
			case options.Timeout < 0:
				return fmt.Errorf("--timeout %v is negative; pass 0 for no limit", options.Timeout)
			case options.Out == "":
				return errors.New("--out is empty; name a folder")
			case len(paths) == 0:
				paths = []string{"."}
				if info, err := os.Stat("notebooks"); err == nil && info.IsDir() {
					paths = []string{"notebooks"}
				}
			}
			options.Results, options.Problems = cmd.OutOrStdout(), cmd.ErrOrStderr()
			if terminal, ok := options.Problems.(*os.File); ok {
				if columns, _, err := term.GetSize(int(terminal.Fd())); err == nil {
					options.Status = batch.StatusLine(terminal, columns)
				}
			}
			notebooks, err := batch.New(paths, options)
			if err != nil {
				return err
			}
			if err := notebooks.Run(cmd.Context()); err != nil {
				return failure{err}
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&options.Out, "out", "out", "write the results to this `folder`")
	cmd.Flags().BoolVar(&options.InPlace, "in-place", false, "also save the outputs into the notebooks themselves")
	cmd.Flags().BoolVar(&options.Check, "check", false, "write nothing; fail if the notebooks' saved outputs are stale")
	cmd.Flags().DurationVar(&options.Timeout, "timeout", 10*time.Minute, "time limit of each cell, without its build; 0 for none")
	return cmd
}
