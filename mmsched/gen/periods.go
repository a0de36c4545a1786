package gen

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// Periods is a distribution of periods. The zero value is LogUniform(10, 1000).
// Impossible parameters are reported when a task set is drawn.
type Periods struct {
	low, high float64   // the log-uniform range, if there are no choices
	choices   []float64 // equally likely, and so repeated where weights differ
	fault     string
}

// LogUniform gives every order of magnitude from shortest to longest the same
// share of the periods (Emberson, Stafford and Davis, WATERS 2010).
func LogUniform(shortest, longest float64) Periods {
	if !positive(shortest) || !positive(longest) || shortest > longest {
		return impossible("periods from %v to %v are no range; give two finite numbers above 0, the shorter first", shortest, longest)
	}
	return Periods{low: shortest, high: longest}
}

// Harmonic chooses among shortest, twice that, four times that and so on up to
// longest, so that each period divides every longer one.
func Harmonic(shortest, longest float64) Periods {
	if span := LogUniform(shortest, longest); span.fault != "" {
		return span
	}
	var choices []float64
	for period := shortest; period <= longest; period *= 2 {
		choices = append(choices, period)
	}
	return OneOf(choices...)
}

// Divisors chooses among the divisors of hyperperiod from shortest to longest,
// so that no task set has a longer hyperperiod.
func Divisors(hyperperiod, shortest, longest float64) Periods {
	const largest = 1e12
	if !(hyperperiod >= 1 && hyperperiod <= largest) || !isWhole(hyperperiod) {
		return impossible("the hyperperiod is %v; give a whole number from 1 to %v", hyperperiod, largest)
	}
	var divisors []float64
	for d, h := int64(1), int64(hyperperiod); d*d <= h; d++ {
		if h%d == 0 {
			divisors = append(divisors, float64(d), float64(h/d))
		}
	}
	slices.Sort(divisors)
	divisors = slices.DeleteFunc(slices.Compact(divisors), func(d float64) bool { return !(d >= shortest && d <= longest) })
	if len(divisors) == 0 {
		return impossible("the hyperperiod %v has no divisor from %v to %v; widen the range", hyperperiod, shortest, longest)
	}
	return OneOf(divisors...)
}

// Automotive draws the periods of engine control software, 1 ms to 1 s, after
// Kramer, Ziegenbein and Hamann (WATERS 2015). The shares are those of TU
// Dortmund's generator (tu-dortmund-ls12-rt/end-to-end):
//
//	ms  1  2  5  10  20  50  100  200  1000
//	%   3  2  2  25  40   3   20    1     4
//
// millisecond is the length of 1 ms in your unit: 1, or 1000 for microseconds.
func Automotive(millisecond float64) Periods {
	if !positive(millisecond) {
		return impossible("a millisecond is given as %v units; give 1, or 1000 for microseconds", millisecond)
	}
	var choices []float64
	for _, class := range []struct{ ms, percent int64 }{{1, 3}, {2, 2}, {5, 2}, {10, 25}, {20, 40}, {50, 3}, {100, 20}, {200, 1}, {1000, 4}} {
		period := exact.Nearest(exact.Mul(exact.Rat(millisecond), big.NewRat(class.ms, 1)))
		choices = append(choices, slices.Repeat([]float64{period}, int(class.percent))...)
	}
	return OneOf(choices...)
}

// OneOf chooses among the given periods. Repeat one to make it more likely.
func OneOf(periods ...float64) Periods {
	if len(periods) == 0 {
		return impossible("there are no periods to choose from; give at least one")
	}
	if i := slices.IndexFunc(periods, func(period float64) bool { return !positive(period) }); i >= 0 {
		return impossible("a period is %v; give finite numbers above 0", periods[i])
	}
	return Periods{choices: slices.Clone(periods)}
}

// ParsePeriods reads the form that the command line uses:
//
//	loguniform:SHORTEST:LONGEST    harmonic:SHORTEST:LONGEST    automotive[:MILLISECOND]
//	divisors:HYPERPERIOD:SHORTEST:LONGEST                       oneof:PERIOD:PERIOD:…
func ParsePeriods(text string) (Periods, error) {
	fields := strings.Split(text, ":")
	numbers := make([]float64, len(fields)-1)
	for i, field := range fields[1:] {
		var err error
		if numbers[i], err = strconv.ParseFloat(strings.TrimSpace(field), 64); err != nil {
			return Periods{}, fmt.Errorf("gen: periods %q: %q is not a number", text, field)
		}
	}
	var periods Periods
	switch kind, n := strings.ToLower(strings.TrimSpace(fields[0])), len(numbers); {
	case kind == "loguniform" && n == 2:
		periods = LogUniform(numbers[0], numbers[1])
	case kind == "harmonic" && n == 2:
		periods = Harmonic(numbers[0], numbers[1])
	case kind == "divisors" && n == 3:
		periods = Divisors(numbers[0], numbers[1], numbers[2])
	case kind == "automotive" && n == 0:
		periods = Automotive(1)
	case kind == "automotive" && n == 1:
		periods = Automotive(numbers[0])
	case kind == "oneof":
		periods = OneOf(numbers...)
	default:
		periods = impossible("unknown periods %q; write loguniform:10:1000, harmonic:10:640, divisors:3600:10:1200, automotive or oneof:5:10:20", text)
	}
	return periods.settle(false)
}

func impossible(format string, args ...any) Periods {
	return Periods{fault: fmt.Sprintf(format, args...)}
}

func isWhole(x float64) bool { return x == math.Trunc(x) }

// settle fills in the default, and checks that there is something to draw.
func (p Periods) settle(integer bool) (Periods, error) {
	switch {
	case p.fault != "":
		return Periods{}, fmt.Errorf("gen: %s", p.fault)
	case p.choices == nil && p.low == 0:
		return LogUniform(10, 1000), nil
	case integer && math.Ceil(p.low) > p.high:
		return Periods{}, fmt.Errorf("gen: there is no integer period from %v to %v; choose a smaller time unit", p.low, p.high)
	}
	if i := slices.IndexFunc(p.choices, func(period float64) bool { return integer && !isWhole(period) }); i >= 0 {
		return Periods{}, fmt.Errorf("gen: the period %v is not an integer; choose a smaller time unit", p.choices[i])
	}
	return p, nil
}

func (p Periods) draw(rng *rand.Rand, integer bool) float64 {
	switch {
	case p.choices != nil:
		return p.choices[rng.IntN(len(p.choices))]
	case integer: // one past the end, or the longest period would never come up
		low, high := math.Ceil(p.low), math.Floor(p.high)
		return min(max(math.Floor(logUniform(rng, low, high+1)), low), high)
	}
	return min(max(shorten(logUniform(rng, p.low, p.high), math.Round), p.low), p.high)
}
