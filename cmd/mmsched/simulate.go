package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched/chart"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sim"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

func init() { commands = append(commands, newSimulateCommand) }

var traceTables = map[string]func(sim.Trace) *frame.Frame{
	"tasks":     sim.Trace.Frame,
	"enablings": sim.Trace.EnablingFrame,
	"jobs":      sim.Trace.JobFrame,
	"segments":  sim.Trace.SegmentFrame,
	"events":    sim.Trace.EventFrame,
}

type simulateFlags struct {
	scenario                     sim.Scenario
	requests                     []string
	protocol                     *string
	replay, table, output, gantt string
	asJSON                       *bool
}

func newSimulateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "simulate FILE",
		Short: "Play a system up to an instant, with mode changes, and report missed deadlines",
		Long: `Play a system up to an instant, with mode changes, and report missed deadlines.

By default each task releases a job of its whole WCET every period. A late job runs
on and holds back its task's next job. A job released at the instant of a request is
a rem-job, and a request during a mode change waits until that change is over.

Exit status: 0 no deadline missed, 1 a job or enablement deadline missed, 2 bad input.
A run without a miss proves nothing about other releases: 'mmsched check' does that.`,
		Example: `  mmsched simulate datasets/autopilot.yaml --until 1000 --request 120:auto --request 600:home
  mmsched simulate tasks.csv --speeds 1,2 --until 40 --table segments --exact
  mmsched simulate tasks.csv --speeds 1,2 --until 1e8 --max-lag 0.2 --min-work 0.5 --seed 7
  mmsched check datasets/aum-dm.yaml --protocol aum-published --json > report.json
  mmsched simulate datasets/aum-dm.yaml --replay report.json --gantt miss.png`,
		Args: cobra.ExactArgs(1),
	}
	in, f := addSystemFlags(cmd), &simulateFlags{protocol: addProtocolFlag(cmd), asJSON: addJSONFlag(cmd)}
	flags := cmd.Flags()
	flags.Float64Var(&f.scenario.Until, "until", 0, "release jobs before this `time`, and stop at it")
	flags.StringVar(&f.scenario.Start, "start", "", "`mode` to start in (default: the first)")
	flags.StringArrayVar(&f.requests, "request", nil, "ask for a mode change, as `TIME:MODE` (repeatable)")
	flags.StringArrayVar(&f.scenario.Abort, "abort", nil, "drop the rem-jobs of this `task` at each mode change, or of all with '*' (repeatable)")
	flags.Float64Var(&f.scenario.MaxLag, "max-lag", 0, "delay each release by a random share of the period, up to this `share`")
	flags.Float64Var(&f.scenario.MinWork, "min-work", 0, "give each job a random share of its WCET, from this `share` to 1")
	flags.Uint64Var(&f.scenario.Seed, "seed", 0, "`number` that selects the random shares")
	flags.StringVar(&f.replay, "replay", "", "play the witness in this `file` from 'check --json', or a saved scenario; - is standard input")
	flags.StringVar(&f.table, "table", "", "`name` of the one table to give: tasks, enablings, jobs, segments or events")
	flags.StringVar(&f.output, "out", "", "write that table, by default jobs, to this CSV, xlsx, Markdown or LaTeX `file`")
	flags.StringVar(&f.gantt, "gantt", "", "draw the schedule in this PNG, SVG or PDF `file`")
	flags.BoolVar(&f.scenario.Exact, "exact", false, "add every instant of the jobs, segments and events as a fraction")
	flags.BoolVar(&f.scenario.CountsOnly, "counts-only", false, "leave the jobs out of --json, for a horizon of any length")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		scenario, err := f.buildScenario(cmd)
		if err != nil {
			return err
		}
		system, err := in.load(cmd, args[0])
		if err != nil {
			return err
		}
		trace, err := sim.Run(cmd.Context(), system, scenario)
		if err != nil {
			return err
		}
		return unlessProven(trace.Misses() == 0, f.report(cmd, trace))
	}
	return cmd
}

func (f *simulateFlags) buildScenario(cmd *cobra.Command) (sim.Scenario, error) {
	if f.output != "" && f.table == "" {
		f.table = "jobs"
	}
	needsRecords := f.gantt != "" || f.table != "" && f.table != "tasks" && f.table != "enablings"
	switch {
	case f.table != "" && traceTables[f.table] == nil:
		return sim.Scenario{}, fmt.Errorf("--table is %q; choose tasks, enablings, jobs, segments or events", f.table)
	case f.table != "" && f.output == "" && *f.asJSON:
		return sim.Scenario{}, errors.New("--table and --json both want standard output; drop one, or add --out FILE")
	case needsRecords && f.scenario.CountsOnly:
		return sim.Scenario{}, errors.New("--counts-only keeps nothing to list or draw; drop it")
	}
	read := f.scenarioFromFlags
	if f.replay != "" {
		read = f.scenarioFromFile
	}
	scenario, err := read(cmd)
	scenario.CountsOnly = f.scenario.CountsOnly || !needsRecords && !*f.asJSON
	scenario.Exact = f.scenario.Exact
	return scenario, err
}

func (f *simulateFlags) scenarioFromFlags(cmd *cobra.Command) (sim.Scenario, error) {
	scenario := f.scenario
	if !cmd.Flags().Changed("until") {
		return scenario, errors.New("there is no horizon; give --until TIME, or --replay FILE")
	}
	for _, text := range f.requests {
		at, mode, found := strings.Cut(text, ":")
		time, err := strconv.ParseFloat(strings.TrimSpace(at), 64)
		if !found || err != nil {
			return scenario, fmt.Errorf("--request is %q; write TIME:MODE, as in 12.5:landing", text)
		}
		scenario.Requests = append(scenario.Requests, sim.Request{Time: time, Mode: mode})
	}
	var err error
	scenario.Protocol, err = protocol.Parse(*f.protocol)
	return scenario, err
}

func (f *simulateFlags) report(cmd *cobra.Command, trace sim.Trace) error {
	if f.output != "" {
		if err := taskio.WriteFrame(f.output, traceTables[f.table](trace)); err != nil {
			return err
		}
	}
	if f.gantt != "" {
		figure, err := chart.Gantt(trace, chart.GanttOptions{})
		if err != nil {
			return err
		}
		if err := chart.Save(figure, f.gantt); err != nil {
			return err
		}
	}
	if *f.asJSON {
		return printJSON(cmd, newTraceJSON(trace))
	}
	tables := []*frame.Frame{trace.Frame()}
	if f.table != "" && f.output == "" {
		tables[0] = traceTables[f.table](trace).Digits(10)
	} else if enablings := trace.EnablingFrame(); enablings.Len() > 0 {
		tables = append(tables, enablings)
	}
	for _, table := range tables {
		fmt.Fprintf(cmd.OutOrStdout(), "%v\n\n", table)
	}
	fmt.Fprintln(cmd.OutOrStdout(), trace.Summary())
	return nil
}
