package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

const speedsAdvice = "give --speeds with a list such as 1,1,2, a chip such as rk3399, or a file"

// speedsFlag is --speeds.
type speedsFlag struct {
	cmd  *cobra.Command
	text string
}

func addSpeedsFlag(cmd *cobra.Command) *speedsFlag {
	speeds := &speedsFlag{cmd: cmd}
	cmd.Flags().StringVar(&speeds.text, "speeds", "", "the processors: a `list` such as 1,1,2 or 2x1,4x0.37, a chip such as rk3399, or a file")
	return speeds
}

func (s *speedsFlag) given() bool { return s.cmd.Flags().Changed("speeds") }

// platform is an error if the flag was not given.
func (s *speedsFlag) platform() (mmsched.Platform, error) {
	if !s.given() {
		return nil, errors.New("there are no processors; " + speedsAdvice)
	}
	return taskio.Platform(s.text)
}

// systemFlags are those of every command that reads a system from a file.
type systemFlags struct {
	speeds                                            *speedsFlag
	scheduler, timeUnit, decimalMark, encoding, sheet string
	mappings, columns, ignored                        []string
	capDeadlines, largerPriorityFirst                 bool
}

func addSystemFlags(cmd *cobra.Command) *systemFlags {
	in := &systemFlags{speeds: addSpeedsFlag(cmd)}
	flags := cmd.Flags()
	flags.StringVar(&in.scheduler, "scheduler", "", "`policy` of the modes that name none: edf (the default), dm, rm or fixed")
	flags.StringArrayVar(&in.mappings, "column", nil, "read a field from a column, as `FIELD=HEADING` or FIELD=NUMBER (repeatable)")
	flags.StringSliceVar(&in.columns, "columns", nil, "the `fields` of a table without a header, in order; - skips a column")
	flags.StringArrayVar(&in.ignored, "ignore", nil, "leave out the column with this `heading` or number, without a warning (repeatable)")
	flags.StringVar(&in.timeUnit, "time-unit", "", "`unit` of the times that state none, and of the results: ns, us, ms or s")
	flags.StringVar(&in.decimalMark, "decimal-mark", "", "`mark` that settles 1,234 and 1.234: point or comma")
	flags.StringVar(&in.encoding, "encoding", "", "`name` of the code page of a file that is not Unicode")
	flags.StringVar(&in.sheet, "sheet", "", "`name` of the workbook's sheet to read")
	flags.BoolVar(&in.capDeadlines, "cap-deadlines", false, "shorten a deadline beyond its period to the period")
	flags.BoolVar(&in.largerPriorityFirst, "larger-priority-first", false, "in this file a larger priority is more urgent")
	return in
}

// load returns a valid system, platform included.
func (in *systemFlags) load(cmd *cobra.Command, path string) (mmsched.System, error) {
	reading, err := in.inspect(cmd, path)
	if err == nil && len(reading.System.Platform) == 0 {
		err = fmt.Errorf("%s has no processors; %s", path, speedsAdvice)
	}
	return reading.System, err
}

// inspect is load for a command that can do without a platform.
func (in *systemFlags) inspect(cmd *cobra.Command, path string) (taskio.Reading, error) {
	options, err := in.options()
	if err != nil {
		return taskio.Reading{}, err
	}
	reading, err := taskio.Inspect(path, options...)
	for _, warning := range reading.Warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
	return reading, err
}

func (in *systemFlags) options() ([]taskio.Option, error) {
	options := []taskio.Option{taskio.Ignore(in.ignored...), taskio.Sheet(in.sheet)}
	addIf := func(given bool, option taskio.Option) {
		if given {
			options = append(options, option)
		}
	}
	addIf(in.speeds.given(), taskio.Speeds(in.speeds.text))
	addIf(len(in.columns) > 0, taskio.Columns(in.columns...))
	addIf(in.timeUnit != "", taskio.TimeUnit(in.timeUnit))
	addIf(in.encoding != "", taskio.Encoding(in.encoding))
	addIf(in.capDeadlines, taskio.CapDeadlines())
	addIf(in.largerPriorityFirst, taskio.LargerPriorityFirst())
	if in.scheduler != "" {
		policy, err := sched.ParsePolicy(in.scheduler)
		if err != nil {
			return nil, err
		}
		options = append(options, taskio.Scheduler(policy))
	}
	if in.decimalMark != "" {
		mark, known := map[string]rune{".": '.', "point": '.', "dot": '.', ",": ',', "comma": ','}[in.decimalMark]
		if !known {
			return nil, fmt.Errorf("--decimal-mark is %q; choose point or comma", in.decimalMark)
		}
		options = append(options, taskio.DecimalMark(mark))
	}
	for _, mapping := range in.mappings {
		field, heading, found := strings.Cut(mapping, "=")
		if !found {
			return nil, fmt.Errorf("--column is %q; write FIELD=HEADING, as in wcet=cost", mapping)
		}
		options = append(options, taskio.Column(field, heading))
	}
	return options, nil
}
