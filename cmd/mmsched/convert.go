package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

func init() { commands = append(commands, newConvertCommand) }

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE [OUTPUT]",
		Short: "Write a system as YAML, JSON, CSV, xlsx, Markdown or LaTeX",
		Long: `Read a system as "show" does, and write it in the format that OUTPUT's extension
or --to names. Without OUTPUT it goes to standard output.

YAML and JSON keep the whole system. The other formats hold its task table.`,
		Example: `  mmsched convert tasks.xlsx system.yaml --speeds rk3399
  mmsched convert datasets/autopilot.yaml --to tex`,
		Args: cobra.RangeArgs(1, 2),
	}
	in := addSystemFlags(cmd)
	format := cmd.Flags().String("to", "", "the `format`: yaml, json, csv, xlsx, md or tex")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		toFile := len(args) == 2
		switch {
		case toFile && sameFile(args[0], args[1]):
			return fmt.Errorf("%s is the input, whose comments and other columns would be lost; name another output", args[1])
		case toFile && *format == "":
			*format = filepath.Ext(args[1])
		case *format == "" || !toFile && *format == "xlsx":
			return errors.New("name an output file, or choose yaml, json, csv, md or tex with --to")
		}
		reading, err := in.inspect(cmd, args[0])
		if err != nil {
			return err
		}
		data, err := taskio.Marshal(reading.System, *format)
		if err != nil {
			return err
		}
		if toFile {
			return atomicfile.Write(args[1], data)
		}
		if _, err := cmd.OutOrStdout().Write(data); err != nil {
			return failure{err}
		}
		return nil
	}
	return cmd
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
