package tune

import (
	"context"
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

// Factor is how far some quantities of a system can be multiplied.
type Factor struct {
	// Of says what is multiplied.
	Of string
	// Found is false if no factor that was tried, down to a millionth or up to a
	// million, is proven. System and Report are then those of the last one.
	Found bool
	// Value is proven valid. It has four significant digits.
	Value float64
	// Next is the neighbouring factor that is not, and Obstacle says why. They are
	// zero if Value is the end of the range.
	Next     float64
	Obstacle string
	// System is the system multiplied by Value, and Report its proof.
	System mmsched.System
	Report protocol.Report
}

// WCETs finds how far all WCETs can grow together. A factor below 1 says how
// far they must shrink.
func WCETs(ctx context.Context, system mmsched.System, options protocol.Options) (Factor, error) {
	return growWork(ctx, system, options, "every WCET", func(string) bool { return true })
}

// WCET finds how far the WCET of one task can grow, in every mode that has a
// task of that name.
func WCET(ctx context.Context, system mmsched.System, task string, options protocol.Options) (Factor, error) {
	var names []string
	for _, mode := range system.Modes {
		for i := range mode.Tasks {
			names = append(names, mode.TaskName(i))
		}
	}
	if !slices.Contains(names, task) {
		slices.Sort(names)
		return Factor{}, fmt.Errorf("tune: there is no task %q; the tasks are %q", task, slices.Compact(names))
	}
	return growWork(ctx, system, options, fmt.Sprintf("the WCET of %q", task), func(name string) bool { return name == task })
}

// Speed finds the least factor by which all speeds can be multiplied. A factor
// above 1 says how much faster the platform must be.
func Speed(ctx context.Context, system mmsched.System, options protocol.Options) (Factor, error) {
	return search{of: "every speed", harder: -1, system: system, options: options, scale: func(scaled mmsched.System, factor float64) {
		for i, speed := range scaled.Platform {
			scaled.Platform[i] = times(speed, factor)
		}
	}}.run(ctx)
}

func growWork(ctx context.Context, system mmsched.System, options protocol.Options, of string, grows func(task string) bool) (Factor, error) {
	return search{of: of, harder: +1, system: system, options: options, scale: func(scaled mmsched.System, factor float64) {
		for _, mode := range scaled.Modes {
			for i, task := range mode.Tasks {
				if grows(mode.TaskName(i)) {
					mode.Tasks[i].WCET = times(task.WCET, factor)
				}
			}
		}
	}}.run(ctx)
}

// times multiplies in decimal, so that 0.1 times 3 is 0.3.
func times(value, factor float64) float64 {
	return exact.Nearest(exact.Mul(exact.Rat(value), exact.Rat(factor)))
}

// Summary gives the factor, and what stands in the way of the next.
func (f Factor) Summary() string {
	if !f.Found {
		return fmt.Sprintf("No factor on %s was found that makes the system valid. At the last one tried, %s.", f.Of, f.Report.Reason)
	}
	summary := fmt.Sprintf("The system is valid under %s with %s multiplied by %s.", f.Report.Protocol, f.Of, readable.Number(f.Value))
	if f.Obstacle == "" {
		return summary + " Nothing beyond that was tried."
	}
	return fmt.Sprintf("%s At %s it is not proven: %s.", summary, readable.Number(f.Next), f.Obstacle)
}

// Frame has one row: quantity, proven_factor and unproven_factor.
func (f Factor) Frame() *frame.Frame {
	type row struct {
		Quantity                     string
		ProvenFactor, UnprovenFactor *float64
	}
	r := row{Quantity: f.Of}
	if f.Found {
		r.ProvenFactor = &f.Value
	}
	if f.Next != 0 {
		r.UnprovenFactor = &f.Next
	}
	return frame.FromStructs([]row{r})
}
