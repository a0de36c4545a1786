package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/internal/lab"
)

func init() { commands = append(commands, newLabCommand) }

func newLabCommand() *cobra.Command {
	options := lab.Options{Dir: "."}
	cmd := &cobra.Command{
		Use:   "lab [DIR]",
		Short: "Edit notebooks in a browser",
		Long: `Start JupyterLab, or else Jupyter Notebook, in DIR/notebooks, or in DIR if it has
no such folder. DIR is the current folder by default.

Cells run on GoNB if that is installed, and otherwise on the built-in kernel.
The server listens on loopback and asks for a token: $JUPYTER_TOKEN, or a new
one. Nothing is installed, and your Jupyter configuration is not changed.`,
		Example: `  mmsched lab
  mmsched lab "my study" --kernel builtin
  mmsched lab --no-browser --port 8890`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				options.Dir = args[0]
			}
			err := lab.Serve(cmd.Context(), options, cmd.OutOrStdout(), cmd.ErrOrStderr())
			if errors.Is(err, lab.ErrUnavailable) {
				return failure{err}
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&options.Kernel, "kernel", lab.AutoKernel, "auto, gonb or builtin")
	flags.IntVar(&options.Port, "port", 0, "port to listen on (default: Jupyter's, or the next free one)")
	flags.StringVar(&options.IP, "ip", lab.Loopback, "address to listen on; change it only inside a container")
	flags.BoolVar(&options.NoBrowser, "no-browser", false, "only print the address")
	return cmd
}
