package sweep

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

var errNotKept = errors.New("sweep: the samples were only aggregated; run the sweep with the option KeepSamples")

// Samples returns a row for each sample: its parameters, point and sample, and a
// column for each series, in which yes is 1 and no is 0. Where that name is taken,
// the column's has "_value" after it. It needs Options.KeepSamples.
func (r Result) Samples() (*frame.Frame, error) {
	if !r.keeps {
		return nil, errNotKept
	}
	table := r.places(r.kept)
	for _, ratio := range []bool{true, false} {
		for _, s := range r.series {
			if s.ratio != ratio {
				continue
			}
			name := s.name
			for slices.Contains(table.Names(), name) {
				name += "_value"
			}
			table = table.With(frame.Floats(name, collect(r.kept, s.in)))
		}
	}
	return table, nil
}

// Disagreements lists the samples that just one of two series accepts: their
// parameters, point and sample, by which each can be drawn again, and accepted_by.
// It needs Options.KeepSamples.
func (r Result) Disagreements(first, second string) (*frame.Frame, error) {
	if !r.keeps {
		return nil, errNotKept
	}
	a, b := series{first, true}, series{second, true}
	for _, s := range []series{a, b} {
		if !slices.Contains(r.series, s) {
			names := collect(slices.DeleteFunc(slices.Clone(r.series), func(s series) bool { return !s.ratio }), func(s series) string { return s.name })
			return nil, fmt.Errorf("sweep: there is no %s %q; choose among %q", r.seriesColumn, s.name, names)
		}
	}
	disputed := slices.DeleteFunc(slices.Clone(r.kept), func(o tally.Outcome) bool { return a.in(o)+b.in(o) != 1 })
	winners := collect(disputed, func(o tally.Outcome) string {
		if a.in(o) == 1 {
			return first
		}
		return second
	})
	return r.places(disputed).With(frame.Strings("accepted_by", winners)), nil
}

// in returns the series' value in a sample, or NaN if it has none.
func (s series) in(outcome tally.Outcome) float64 {
	for _, value := range outcome.Values {
		if value.Series == s.name && value.Ratio == s.ratio {
			return value.Number
		}
	}
	return math.NaN()
}
