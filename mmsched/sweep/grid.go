package sweep

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

const maxPoints = 1_000_000

// Grid is every combination of its axes' values. Its points are numbered from 0,
// with the last axis changing fastest. An empty grid has one point.
type Grid []Axis

// Axis is a parameter and the values that it takes. It becomes a column of the
// results. A fault in an axis is reported when the sweep is run.
type Axis struct {
	name   string
	values []any
	// labels are what the results show, and what seeds the samples.
	labels []string
	named  bool
	fault  string
}

// Vary returns an axis with the given values, of any type. Results show numbers
// as they are, platforms by their speeds and all else as fmt.Sprint does.
func Vary[T any](name string, values ...T) Axis {
	axis := Axis{name: name}
	for _, value := range values {
		axis.values, axis.labels = append(axis.values, value), append(axis.labels, label(value))
	}
	return axis
}

// Steps returns an axis from first up to last in equal steps. It counts in
// decimals, so the third step of 0.1 is 0.3.
func Steps(name string, first, last, step float64) Axis {
	if !isFinite(first) || !isFinite(last) || !isFinite(step) || step <= 0 || first > last {
		return Axis{name: name, fault: fmt.Sprintf("cannot go from %v to %v in steps of %v; give finite numbers, the smaller first, and a step above 0", first, last, step)}
	}
	if (last-first)/step >= maxPoints {
		return Axis{name: name, fault: fmt.Sprintf("has over %d values from %v to %v; take a longer step than %v", maxPoints, first, last, step)}
	}
	var values []float64
	for x, end, stride := exact.Rat(first), exact.Rat(last), exact.Rat(step); x.Cmp(end) <= 0; x.Add(x, stride) {
		values = append(values, exact.Nearest(x))
	}
	return Vary(name, values...)
}

// Named returns the axis with a name for each value, which results show instead.
func (a Axis) Named(names ...string) Axis {
	if a.fault == "" && len(names) != len(a.values) {
		a.fault = fmt.Sprintf("has %d values and %d names; give one name for each", len(a.values), len(names))
	}
	a.labels, a.named = slices.Clone(names), true
	return a
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func label(value any) string {
	switch value := value.(type) {
	case float64: // as an int is written, so that 1e6 and 1000000 seed alike
		return strconv.FormatFloat(value, 'f', -1, 64)
	case mmsched.Platform:
		return strings.Join(collect(value.Speeds(), func(speed float64) string { return label(speed) }), " ")
	}
	return fmt.Sprint(value)
}

// number converts any of Go's numbers.
func number(value any) (float64, bool) {
	if x, ok := value.(float64); ok {
		return x, true
	}
	switch v := reflect.ValueOf(value); {
	case v.CanInt():
		return float64(v.Int()), true
	case v.CanUint():
		return float64(v.Uint()), true
	case v.CanFloat():
		return v.Float(), true
	}
	return 0, false
}

func (a Axis) check() error {
	switch {
	case a.name == "":
		return errors.New("sweep: an axis has no name; make it with Vary or Steps, and name it")
	case a.fault != "":
		return fmt.Errorf("sweep: the axis %q %s", a.name, a.fault)
	case len(a.values) == 0:
		return fmt.Errorf("sweep: the axis %q has no values; give at least one", a.name)
	}
	seen := make(map[string]bool, len(a.labels))
	for i, text := range a.labels {
		if x, ok := number(a.values[i]); ok && math.IsNaN(x) {
			return fmt.Errorf("sweep: the axis %q has the value NaN; give numbers", a.name)
		}
		if kind := reflect.ValueOf(a.values[i]).Kind(); !a.named && (kind == reflect.Func || strings.Contains(text, "0x") && kind != reflect.String) {
			return fmt.Errorf("sweep: the values of the axis %q print as addresses, which change between runs; name them with Named", a.name)
		}
		if seen[text] {
			return fmt.Errorf("sweep: the axis %q has the value %s twice; remove one", a.name, text)
		}
		seen[text] = true
	}
	return nil
}

// points checks the grid and returns its size.
func (g Grid) points() (int, error) {
	points := 1
	for i, axis := range g {
		if err := axis.check(); err != nil {
			return 0, err
		}
		if g.index(axis.name) != i {
			return 0, fmt.Errorf("sweep: two axes are named %q; rename one", axis.name)
		}
		if len(axis.values) > maxPoints/points {
			return 0, fmt.Errorf("sweep: the grid has over %d points; give its axes fewer values", maxPoints)
		}
		points *= len(axis.values)
	}
	return points, nil
}

// index returns the position of the named axis, or -1.
func (g Grid) index(name string) int {
	return slices.IndexFunc(g, func(axis Axis) bool { return axis.name == name })
}

func (g Grid) errNoAxis(name string) error {
	names := make([]string, len(g))
	for i, axis := range g {
		names[i] = axis.name
	}
	return fmt.Errorf("there is no axis %q; the axes are %q", name, names)
}

// stride returns how many points in a row share a value of the axis.
func (g Grid) stride(axis int) int {
	stride := 1
	for _, later := range g[axis+1:] {
		stride *= len(later.values)
	}
	return stride
}

// position returns which of an axis's values a point has.
func (g Grid) position(axis, point int) int { return point / g.stride(axis) % len(g[axis].values) }

// settings returns a point's parameters, each as name=value.
func (g Grid) settings(point int) []string {
	settings := make([]string, len(g))
	for i, axis := range g {
		settings[i] = axis.name + "=" + axis.labels[g.position(i, point)]
	}
	return settings
}

// columns returns one column for each axis, with one row for each of points.
func (g Grid) columns(points []int) []frame.Column {
	columns := make([]frame.Column, len(g))
	for i, axis := range g {
		columns[i] = axis.column(collect(points, func(point int) int { return g.position(i, point) }))
	}
	return columns
}

func (a Axis) column(positions []int) frame.Column {
	switch {
	case a.named:
	case holds[int](a.values):
		return frame.Ints(a.name, pick[int](a.values, positions))
	case holds[bool](a.values):
		return frame.Bools(a.name, pick[bool](a.values, positions))
	case !slices.ContainsFunc(a.values, isNoPlainNumber):
		return frame.Floats(a.name, collect(positions, func(i int) float64 { x, _ := number(a.values[i]); return x }))
	}
	return frame.Strings(a.name, collect(positions, func(i int) string { return a.labels[i] }))
}

func isNoPlainNumber(value any) bool {
	_, isNumber := number(value)
	_, hasName := value.(fmt.Stringer)
	return !isNumber || hasName
}

func holds[T any](values []any) bool {
	return !slices.ContainsFunc(values, func(value any) bool { _, ok := value.(T); return !ok })
}

func pick[T any](values []any, positions []int) []T {
	return collect(positions, func(i int) T { return values[i].(T) })
}

func collect[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
