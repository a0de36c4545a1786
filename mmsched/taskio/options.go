package taskio

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// Option says what a file leaves open. Each has a flag of the same name on the
// command line.
type Option func(*settings) error

type settings struct {
	speeds       *string
	scheduler    mmsched.Scheduler
	mappings     []mapping
	header       []string
	ignored      []string
	unit         quantity.Unit
	mark         quantity.Mark
	encoding     string
	sheet        string
	capDeadlines bool
	largerFirst  bool
}

// mapping sends the column with some heading to a field.
type mapping struct {
	field heading.Heading
	text  string
}

func settingsOf(options []Option) (settings, error) {
	var s settings
	var errs []error
	for _, option := range options {
		if option != nil {
			errs = append(errs, option(&s))
		}
	}
	return s, errors.Join(errs...)
}

// Speeds puts the system on the platform that [Platform] makes of its argument,
// in place of any in the file.
func Speeds(nameOrPathOrList string) Option {
	return func(s *settings) error {
		s.speeds = &nameOrPathOrList
		return nil
	}
}

// Scheduler is given to each mode for which the file names none. The default is EDF.
func Scheduler(scheduler mmsched.Scheduler) Option {
	return func(s *settings) error {
		s.scheduler = scheduler
		return nil
	}
}

// Column reads a field, such as "wcet", from the column with that heading or that
// number (from 1), and from no other. The field may carry a unit, as in "wcet_us".
func Column(field, headingOrNumber string) Option {
	return func(s *settings) error {
		parsed, err := parseField(field)
		s.mappings = append(s.mappings, mapping{field: parsed, text: grid.Clean(headingOrNumber)})
		return err
	}
}

// Columns names the fields of a table's columns from left to right, for a file
// without a header or in place of its own. A column named "-" is ignored.
func Columns(fields ...string) Option {
	return func(s *settings) error {
		s.header = slices.Clone(fields)
		var errs []error
		for i, field := range fields {
			if s.header[i] = strings.TrimSpace(field); s.header[i] == "" || s.header[i] == "-" {
				s.header[i], s.ignored = "-", append(s.ignored, "-")
				continue
			}
			_, err := parseField(field)
			errs = append(errs, err)
		}
		return errors.Join(errs...)
	}
}

func parseField(field string) (heading.Heading, error) {
	parsed := heading.Parse(field)
	if parsed.Field == "" {
		return parsed, fmt.Errorf("there is no field %q; the fields are mode, task, wcet, period, rate, deadline, enablement_deadline, enablement_deadline_from_MODE, scheduler, priority, offset and unit", field)
	}
	return parsed, nil
}

// Ignore leaves out the columns with those headings or numbers, without a warning.
func Ignore(headingsOrNumbers ...string) Option {
	return func(s *settings) error {
		for _, text := range headingsOrNumbers {
			s.ignored = append(s.ignored, grid.Clean(text))
		}
		return nil
	}
}

// TimeUnit is the unit, such as "ms", of the times for which the file states none,
// and the unit that all others are converted to. Without it, they are converted to
// the finest unit in the file.
func TimeUnit(unit string) Option {
	return func(s *settings) error {
		var known bool
		if s.unit, known = quantity.ParseUnit(unit); !known || s.unit.IsRate() {
			return fmt.Errorf("unknown unit of time %q; choose ns, us, ms, s, minutes, hours, ticks or cycles", unit)
		}
		return nil
	}
}

// DecimalMark settles whether 1,234 and 1.234 are about one or about a thousand,
// where no other number in the file does. The mark is '.' or ','.
func DecimalMark(mark rune) Option {
	return func(s *settings) error {
		if s.mark = quantity.Mark(mark); s.mark != quantity.Point && s.mark != quantity.Comma {
			return fmt.Errorf("the decimal mark is %q; choose '.' or ','", mark)
		}
		return nil
	}
}

// Encoding names the code page of a text file that is not Unicode, such as
// "windows-1250" or "shift_jis". The default is Windows-1252, with a warning.
func Encoding(name string) Option {
	return func(s *settings) error {
		s.encoding = name
		_, err := grid.Encoding(name)
		return err
	}
}

// Sheet chooses a workbook's sheet by name, when several hold a table.
func Sheet(name string) Option {
	return func(s *settings) error {
		s.sheet = name
		return nil
	}
}

// CapDeadlines shortens each deadline beyond its period, which is outside the
// model, to the period. A proof for the shorter deadline holds for the longer one
// as long as the jobs keep the priorities of the shorter; a refutation need not.
func CapDeadlines() Option {
	return func(s *settings) error {
		s.capDeadlines = true
		return nil
	}
}

// LargerPriorityFirst reads a file in which a larger priority is more urgent, as in
// POSIX and AADL, by reversing the priorities.
func LargerPriorityFirst() Option {
	return func(s *settings) error {
		s.largerFirst = true
		return nil
	}
}

// How messages name the options, for both the command line and Go.
const (
	useColumns      = "--columns (taskio.Columns)"
	useIgnore       = "--ignore (taskio.Ignore)"
	useTimeUnit     = "--time-unit (taskio.TimeUnit)"
	useDecimalMark  = "--decimal-mark (taskio.DecimalMark)"
	useEncoding     = "--encoding (taskio.Encoding)"
	useSheet        = "--sheet (taskio.Sheet)"
	useCapDeadlines = "--cap-deadlines (taskio.CapDeadlines)"
	useScheduler    = "--scheduler (taskio.Scheduler)"
)

func useColumn(field heading.Field, text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return !strings.ContainsRune("_-.", r) && heading.Key(string(r)) == "" }) {
		text = quote(text)
	}
	return fmt.Sprintf("--column %s=%s (taskio.Column)", field, text)
}
