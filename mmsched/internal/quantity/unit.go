package quantity

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// Unit is a unit of time or of frequency. The zero value is no unit.
type Unit struct {
	name string
	// The unit is factor × 10^power seconds, or hertz if rate is set. A factor of
	// 0 marks a unit of unknown length, such as a tick.
	factor, power int
	rate          bool
}

// Hertz is the unit of rates.
var Hertz = Unit{name: "Hz", factor: 1, rate: true}

var units = func() map[string]Unit {
	bySpelling := map[string]Unit{}
	for spellings, unit := range map[string]Unit{
		"ps picosecond picoseconds":                                              {name: "ps", factor: 1, power: -12},
		"ns nsec nsecs nanos nanosec nanosecond nanoseconds":                     {name: "ns", factor: 1, power: -9},
		"us µs μs usec usecs µsec μsec micros microsec microsecond microseconds": {name: "µs", factor: 1, power: -6},
		"ms msec msecs millis millisec millisecond milliseconds":                 {name: "ms", factor: 1, power: -3},
		"s sec secs second seconds":                                              {name: "s", factor: 1},
		"min mins minute minutes":                                                {name: "minutes", factor: 60},
		"h hr hrs hour hours":                                                    {name: "hours", factor: 3600},
		"hz hertz":                                                               Hertz,
		"khz kilohertz":                                                          {name: "kHz", factor: 1, power: 3, rate: true},
		"tick ticks":                                                             {name: "ticks"},
		"cycle cycles":                                                           {name: "cycles"},
		"slot slots":                                                             {name: "slots"},
		"tu":                                                                     {name: "tu"},
	} {
		for spelling := range strings.FieldsSeq(spellings) {
			bySpelling[spelling] = unit
		}
	}
	return bySpelling
}()

// ParseUnit returns the unit of that spelling, in any letter case.
func ParseUnit(spelling string) (Unit, bool) {
	unit, known := units[strings.ToLower(strings.TrimSuffix(spelling, "."))]
	return unit, known
}

// Label returns the unit of that spelling, or else a unit of unknown length.
func Label(spelling string) Unit {
	if unit, known := ParseUnit(spelling); known && !unit.rate {
		return unit
	}
	return Unit{name: spelling}
}

// String returns the unit's usual spelling.
func (u Unit) String() string { return u.name }

// IsSet reports whether there is a unit.
func (u Unit) IsSet() bool { return u.name != "" }

// IsRate reports whether u measures a frequency.
func (u Unit) IsRate() bool { return u.rate }

// ConvertsTo reports whether [Convert] can turn u into the unit of time to.
func (u Unit) ConvertsTo(to Unit) bool { return u == to || u.factor != 0 && to.factor != 0 }

// IsFinerThan reports whether u is the shorter of two units of time.
func (u Unit) IsFinerThan(other Unit) bool {
	return u.power < other.power || u.power == other.power && u.factor < other.factor
}

// Side is the direction in which to round.
type Side bool

// Work is rounded up, and the time that there is for it down.
const (
	Up   Side = true
	Down Side = false
)

// Convert returns n, which is in the unit from, as a length of time in the unit
// to; a rate gives its period. If no float64 stands for exactly that, the result
// is rounded to the given side and isExact is false. The number must be above 0,
// and from must convert to to. A result out of range is 0 or +Inf.
func Convert(n Number, from, to Unit, side Side) (x float64, isExact bool) {
	const safeDigits = 15 // every decimal this short is the shortest one of its float64
	if size := n.exponent + len(n.digits); size > 200 || size < -200 {
		if size > 0 != from.rate {
			return math.Inf(1), true
		}
		return 0, true
	}
	if len(n.digits) <= safeDigits && !from.rate && from.factor == to.factor {
		n.exponent += from.power - to.power
		return n.Float(), true
	}
	length := n.rat()
	if from != to {
		if length.Mul(length, from.size()); from.rate {
			length.Inv(length)
		}
		length.Quo(length, to.size())
	}
	if x = exact.Down(length); side == Up {
		x = exact.Up(length)
	}
	return x, exact.Rat(x).Cmp(length) == 0
}

// rat takes 0.10000000000000001 for 0.1: programs that print 17 or more digits
// show a float64, which stands for its shortest decimal.
func (n Number) rat() *big.Rat {
	x := n.Float()
	printed, _, _ := strings.Cut(strconv.FormatFloat(x, 'e', len(n.digits)-1, 64), "e")
	if strings.Replace(printed, ".", "", 1) == n.digits {
		return exact.Rat(x)
	}
	value, _ := new(big.Rat).SetString(n.digits + "e" + strconv.Itoa(n.exponent))
	return value
}

func (u Unit) size() *big.Rat {
	size, _ := new(big.Rat).SetString(strconv.Itoa(u.factor) + "e" + strconv.Itoa(u.power))
	return size
}
