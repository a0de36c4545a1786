package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

func init() { commands = append(commands, newShowCommand) }

func newShowCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "show FILE",
		Short: "Print a system as it was read, and which column became which field",
		Long: `Print a system as every other command reads it, and which column became which field.

FILE is a task table (CSV, TSV, aligned text, xlsx), a whole system (YAML, JSON),
or the XML of SimSo or SchedCAT. Look here first when a file is new.`,
		Example: `  mmsched show datasets/autopilot.yaml
  mmsched show tasks.xlsx --speeds rk3399 --column wcet="WCET (measured)"
  mmsched show bare.txt --columns offset,wcet,deadline,period --json`,
		Args: cobra.ExactArgs(1),
	}
	in, asJSON := addSystemFlags(cmd), addJSONFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		reading, err := in.inspect(cmd, args[0])
		switch {
		case err != nil:
			return err
		case *asJSON:
			return printReadingJSON(cmd, reading)
		}
		fmt.Fprintln(cmd.OutOrStdout(), strings.Join(describeReading(reading), "\n\n"))
		return nil
	}
	return cmd
}

// printReadingJSON prints the system's own JSON file, with the columns added.
func printReadingJSON(cmd *cobra.Command, reading taskio.Reading) error {
	var shown struct {
		Version     int                `json:"version"`
		Name        string             `json:"name,omitempty"`
		TimeUnit    string             `json:"time_unit,omitempty"`
		Speeds      []float64          `json:"speeds"`
		Modes       json.RawMessage    `json:"modes"`
		Transitions json.RawMessage    `json:"transitions,omitempty"`
		Columns     []taskio.ColumnUse `json:"columns,omitempty"`
	}
	file, err := taskio.Marshal(reading.System, "json")
	if err == nil {
		err = json.Unmarshal(file, &shown)
	}
	if err != nil {
		return failure{err}
	}
	shown.Speeds, shown.Columns = append([]float64{}, reading.System.Platform.Speeds()...), reading.Columns
	return printJSON(cmd, shown)
}

func describeReading(reading taskio.Reading) []string {
	system := reading.System
	parts := []string{reading.Summary()}
	if len(reading.Columns) > 0 {
		parts = append(parts, reading.Frame().String())
	}
	// Rounding would hide just the digits that a reader comes here to check.
	tasks := system.Frame().Drop("utilization").Digits(17)
	if slices.Contains(tasks.Names(), "scheduler") {
		tasks = tasks.Drop("scheduler")
	}
	parts = append(parts, tasks.String(), modeTable(system).String(), describeSpeeds(system.Platform))
	if len(system.Transitions) > 0 {
		parts = append(parts, frame.FromStructs(system.Transitions).String())
	}
	return parts
}

func modeTable(system mmsched.System) *frame.Frame {
	type row struct {
		Mode, Scheduler string
		Tasks           int
		Utilization     float64
	}
	rows := make([]row, len(system.Modes))
	for i, mode := range system.Modes {
		rows[i] = row{Mode: mode.Name, Scheduler: sched.Of(mode).String(), Tasks: len(mode.Tasks), Utilization: mode.Utilization()}
	}
	return frame.FromStructs(rows)
}

func describeSpeeds(platform mmsched.Platform) string {
	if len(platform) == 0 {
		return "speeds: none given"
	}
	var speeds []string
	for _, speed := range platform.Speeds() {
		speeds = append(speeds, strconv.FormatFloat(speed, 'g', -1, 64))
	}
	return fmt.Sprintf("speeds: %s (total %.6g, lambda %.6g)", strings.Join(speeds, ", "), platform.TotalSpeed(), platform.Lambda())
}
