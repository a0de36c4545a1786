package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

func init() { commands = append(commands, newTestCommand) }

func newTestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "test FILE",
		Short: "Test each mode on its own for schedulability",
		Long: `Test each mode on its own for schedulability. For the mode changes, use check.

A mode is schedulable (proven), unschedulable (it violates a necessary condition)
or unproven. Slack is the share left over: of the task's deadline in a test of
response times, and of the processors' speed in the others.

Exit status: 0 if every mode is schedulable, 1 if not, 2 for bad input.`,
		Example: `  mmsched test datasets/autopilot.yaml
  mmsched test tasks.csv --speeds 1,1,2 --scheduler dm
  mmsched test tasks.csv --speeds rk3399 --tests density,edf-load --json`,
		Args: cobra.ExactArgs(1),
	}
	in, chosen, asJSON := addSystemFlags(cmd), addTestsFlag(cmd), addJSONFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		tests, err := chosen.tests()
		if err != nil {
			return err
		}
		system, err := in.load(cmd, args[0])
		if err != nil {
			return err
		}
		return testModes(cmd, system, tests, *asJSON)
	}
	return cmd
}

func testModes(cmd *cobra.Command, system mmsched.System, tests []sched.Test, asJSON bool) error {
	var report struct {
		Modes []modeJSON `json:"modes"`
	}
	verdict := mmsched.Proven
	for i, mode := range system.Modes {
		if err := cmd.Context().Err(); err != nil {
			return err
		}
		result, err := sched.Analyze(mode, system.Platform, tests...)
		if err != nil {
			return err
		}
		verdict = verdict.And(result.Verdict)
		if asJSON {
			report.Modes = append(report.Modes, newModeJSON(result))
			continue
		}
		if i > 0 {
			fmt.Fprintln(cmd.OutOrStdout())
		}
		printModeResult(cmd.OutOrStdout(), result)
	}
	if asJSON {
		if err := printJSON(cmd, report); err != nil {
			return err
		}
	}
	return unlessProven(verdict == mmsched.Proven, nil)
}

func printModeResult(w io.Writer, result sched.Result) {
	fmt.Fprintf(w, "%s\n\n%s\n", result.Summary(), result.Frame().Drop("mode", "reason").Digits(3))
	if len(result.ResponseTimes) > 0 {
		fmt.Fprintf(w, "\n%s\n", result.ResponseFrame().Drop("mode"))
	}
}

// testsFlag is --tests.
type testsFlag struct{ names []string }

func addTestsFlag(cmd *cobra.Command) *testsFlag {
	var known []string
	for _, test := range sched.Tests() {
		known = append(known, test.String())
	}
	flag := new(testsFlag)
	cmd.Flags().StringSliceVar(&flag.names, "tests", nil, "`names` of the schedulability tests to use, in place of all that apply:\n"+strings.Join(known, ", "))
	return flag
}

// tests is empty if the flag was not given, which selects all that apply.
func (f *testsFlag) tests() ([]sched.Test, error) {
	var tests []sched.Test
	for _, name := range f.names {
		test, err := sched.ParseTest(name)
		if err != nil {
			return nil, fmt.Errorf("--tests: %w", err)
		}
		tests = append(tests, test)
	}
	return tests, nil
}

type modeJSON struct {
	Name      string   `json:"name"`
	Scheduler string   `json:"scheduler"`
	Verdict   string   `json:"verdict"`
	Test      string   `json:"test"`
	Task      string   `json:"task,omitempty"`
	Slack     *float64 `json:"slack,omitempty"`
	Reason    string   `json:"reason"`
	// Tests says which tests prove the mode, and Conditions which of the
	// necessary conditions are not refuted.
	Tests         map[string]bool    `json:"tests"`
	Conditions    map[string]bool    `json:"conditions"`
	ResponseTimes map[string]float64 `json:"response_times"`
	Witness       *overloadJSON      `json:"witness"`
}

type overloadJSON struct {
	Tasks  []string `json:"tasks"`
	Window float64  `json:"window,omitempty"`
	Demand float64  `json:"demand"`
	Supply float64  `json:"supply"`
}

func newModeJSON(result sched.Result) modeJSON {
	mode := modeJSON{
		Name: result.Mode, Scheduler: result.Scheduler, Verdict: result.Verdict.Schedulability(),
		Test: result.Test, Task: result.Task, Reason: result.Reason, Witness: (*overloadJSON)(result.Witness),
		Tests: map[string]bool{}, Conditions: map[string]bool{}, ResponseTimes: map[string]float64{},
	}
	if result.Task != "" {
		mode.Slack = &result.Slack
	}
	for _, answer := range result.Answers {
		if answer.OnlyRefutes {
			mode.Conditions[answer.Test] = answer.Verdict != mmsched.Refuted
		} else {
			mode.Tests[answer.Test] = answer.Verdict == mmsched.Proven
		}
	}
	for _, response := range result.ResponseTimes {
		mode.ResponseTimes[response.Task] = response.Bound
	}
	return mode
}
