// Command mmsched analyses multi-mode real-time systems on uniform
// multiprocessors, and runs the notebooks that do.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/internal/version"
)

// Exit statuses.
const (
	statusDone     = 0
	statusFailed   = 1 // not proven, a miss, a failed notebook, an interrupt
	statusBadInput = 2
)

// errNotProven ends a command with statusFailed and no message, because its
// result has already said why.
var errNotProven = errors.New("not proven")

// unlessProven ends a command that has printed its result: with err if that
// failed, and else with the status that the result calls for.
func unlessProven(proven bool, err error) error {
	if err == nil && !proven {
		return errNotProven
	}
	return err
}

// failure marks an error that is not the fault of the input or the usage.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// commands holds the constructors that each command's file registers.
var commands []func() *cobra.Command

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	// The first signal asks for a clean stop; a second one kills.
	context.AfterFunc(ctx, stop)
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	switch {
	case err == nil:
		return statusDone
	case errors.Is(err, errNotProven):
		return statusFailed
	}
	fmt.Fprintln(stderr, "mmsched:", err)
	if errors.As(err, new(failure)) || errors.Is(err, context.Canceled) {
		return statusFailed
	}
	return statusBadInput
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "mmsched",
		Short: "Analyse multi-mode real-time systems on uniform multiprocessors",
		Long: `Analyse multi-mode real-time systems on uniform (unequal-speed) multiprocessors.

Results go to standard output, progress and warnings to standard error.
Exit status: 0 done (all proven, no miss), 1 otherwise, 2 bad input or usage.`,
		Example: `  mmsched run notebooks
  mmsched makespan --jobs 4,4,16,22 --speeds 1,2 --worst
  mmsched check tasks.csv --speeds 1,1,2`,
		Version:       version.String(),
		RunE:          func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
	for _, newCommand := range commands {
		root.AddCommand(newCommand())
	}
	return root
}
