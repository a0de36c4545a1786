package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/internal/kernel"
)

func init() { commands = append(commands, newKernelCommand) }

func newKernelCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "kernel",
		Short: "Install the built-in Jupyter kernel, for machines without GoNB",
		Long: `The built-in kernel runs the same cells as GoNB, on the engine of 'mmsched run'.
'mmsched lab' uses it by itself; install it to use it from your own Jupyter.`,
		Example: "  mmsched kernel install",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newKernelInstallCommand(), &cobra.Command{
		Use:    "serve CONNECTION_FILE",
		Short:  "Be the kernel; Jupyter runs this",
		Hidden: true,
		// Some front ends add arguments of their own.
		Args:               cobra.MinimumNArgs(1),
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(cmd *cobra.Command, args []string) error {
			return kernel.Main(cmd.Context(), args[0], cmd.ErrOrStderr())
		},
	})
	return cmd
}

func newKernelInstallCommand() *cobra.Command {
	var prefix string
	cmd := &cobra.Command{
		Use:   "install",
		Short: "Register the kernel with Jupyter, under the name " + kernel.Name,
		Example: `  mmsched kernel install
  mmsched kernel install --prefix "$VIRTUAL_ENV"`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			kernels, err := kernel.KernelsDir(prefix)
			if err != nil {
				return err
			}
			dir, err := kernel.WriteSpec(kernels, kernel.Name, kernel.DisplayName)
			if err != nil {
				return failure{fmt.Errorf("cannot install the kernel: %w; choose another place with --prefix", err)}
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Installed the kernel %s, shown as %q, in %s\n", kernel.Name, kernel.DisplayName, dir)
			return nil
		},
	}
	cmd.Flags().StringVar(&prefix, "prefix", "", "install in `DIR`/share/jupyter/kernels, not for the user")
	return cmd
}
