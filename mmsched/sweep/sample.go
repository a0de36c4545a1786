package sweep

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

// Sample is one call of an experiment's function: its parameters, its randomness
// and what it measures. It is valid until that call returns. Misuse, such as
// asking for an axis that does not exist, fails the sample.
type Sample struct {
	// Point is the number of the grid's point, and Index that of the sample there.
	Point, Index int
	// Rand is the only randomness that a sample may use.
	Rand *rand.Rand

	ctx    context.Context
	grid   Grid
	values []tally.Value
}

// Context is done when the sweep is interrupted.
func (s *Sample) Context() context.Context { return s.ctx }

// Float returns the value of an axis of numbers.
func (s *Sample) Float(axis string) float64 {
	x, ok := number(s.value(axis))
	if !ok {
		panic(misuse{fmt.Errorf("the axis %q has the value %v, which is not a number; read it with sweep.Value", axis, s.value(axis))})
	}
	return x
}

// Int returns the value of an axis of whole numbers.
func (s *Sample) Int(axis string) int {
	if n, ok := s.value(axis).(int); ok {
		return n
	}
	x := s.Float(axis)
	if x != math.Trunc(x) || math.Abs(x) > 1<<53 {
		panic(misuse{fmt.Errorf("the axis %q has the value %v, which is not a whole number", axis, x)})
	}
	return int(x)
}

// Value returns the value of an axis of any type. Samples share it, so they must
// not change it.
func Value[T any](s *Sample, axis string) T {
	value, ok := s.value(axis).(T)
	if !ok {
		panic(misuse{fmt.Errorf("the axis %q has values of type %T, not %v", axis, s.value(axis), reflect.TypeFor[T]())})
	}
	return value
}

func (s *Sample) value(name string) any {
	axis := s.grid.index(name)
	if axis < 0 {
		panic(misuse{s.grid.errNoAxis(name)})
	}
	return s.grid[axis].values[s.grid.position(axis, s.Point)]
}

// Accept gives a series' yes or no on this sample, for [Result.Ratios].
func (s *Sample) Accept(series string, accepted bool) {
	value := tally.Value{Series: series, Ratio: true}
	if accepted {
		value.Number = 1
	}
	s.add(value)
}

// Record gives a series' number on this sample, for [Result.Means]. NaN is a
// missing value, which is left out of the mean.
func (s *Sample) Record(series string, value float64) {
	const largest = 1e100 // sums of squares stay finite
	if math.Abs(value) > largest {
		panic(misuse{fmt.Errorf("%q is %v; record a number within ±%v, or NaN for none", series, value, largest)})
	}
	s.add(tally.Value{Series: series, Number: value})
}

func (s *Sample) add(value tally.Value) {
	if value.Series == "" || !utf8.ValidString(value.Series) {
		panic(misuse{fmt.Errorf("a series is named %q; give it a name in UTF-8", value.Series)})
	}
	if slices.ContainsFunc(s.values, func(v tally.Value) bool { return v.Series == value.Series && v.Ratio == value.Ratio }) {
		panic(misuse{fmt.Errorf("%q is given twice in one sample; give each series its own name", value.Series)})
	}
	s.values = append(s.values, value)
}

// misuse is a panic that stands for an error, so that reading a parameter needs
// no error check.
type misuse struct{ error }

// sampler runs one sample after another, without allocating.
type sampler struct {
	experiment *Experiment
	sample     Sample
	source     rand.ChaCha8
	random     *rand.Rand
	point      int
	pointKey   [32]byte
}

func newSampler(ctx context.Context, experiment *Experiment) *sampler {
	s := &sampler{experiment: experiment, sample: Sample{ctx: ctx, grid: experiment.Grid}, point: -1}
	s.random = rand.New(&s.source)
	return s
}

// run's values are valid until the next call.
func (s *sampler) run(place tally.Place) tally.Outcome {
	if place.Point != s.point {
		settings := s.experiment.Grid.settings(place.Point)
		slices.Sort(settings)
		s.point, s.pointKey = place.Point, sha256.Sum256(fmt.Appendf(nil, "%d %q", s.experiment.Seed, settings))
	}
	key := s.pointKey
	binary.LittleEndian.PutUint64(key[24:], uint64(place.Sample))
	s.source.Seed(key)
	s.sample.Point, s.sample.Index, s.sample.Rand, s.sample.values = place.Point, place.Sample, s.random, s.sample.values[:0]
	if err := s.measure(); err != nil {
		failure := strings.ToValidUTF8(err.Error(), "\uFFFD")
		if failure == "" {
			failure = "an error without a message"
		}
		return tally.Outcome{Place: place, Failure: failure}
	}
	return tally.Outcome{Place: place, Values: s.sample.values}
}

func (s *sampler) measure() (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case misuse:
			err = cause.error
		default:
			err = errors.New(fmt.Sprint("panic: ", cause, panicSite()))
		}
	}()
	return s.experiment.Measure(&s.sample)
}

// panicSite returns where the panic that is being recovered began.
func panicSite() string {
	callers := make([]uintptr, 32)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); !strings.HasPrefix(frame.Function, "runtime.") && !strings.HasPrefix(frame.Function, "internal/") {
			return fmt.Sprintf(" (%s:%d)", path.Base(frame.File), frame.Line)
		}
	}
	return ""
}
