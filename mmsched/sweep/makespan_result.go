package sweep

import (
	"fmt"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

// MakespanResult is the outcome of [Makespan]. Its bounds are named as in
// [makespan.Compare]: fjp is the paper's Theorem 2, and ms2 and ms3 are those of the
// journal version.
type MakespanResult struct {
	platforms []mmsched.Platform
	counts    []int
	outcomes  []tally.Outcome // one for each platform
}

// Frame returns a row for each distinct platform: speeds (ascending), count (of the
// tuples of speeds that it stands for), lambda, exact (the worst makespan), fjp,
// tight, ms2 and ms3.
func (r MakespanResult) Frame() *frame.Frame {
	table := frame.New(
		frame.Strings("speeds", collect(r.platforms, func(p mmsched.Platform) string { return label(p) })),
		frame.Ints("count", r.counts),
		frame.Floats("lambda", collect(r.platforms, mmsched.Platform.Lambda)),
	)
	for _, name := range append([]string{"exact"}, boundNames...) {
		table = table.With(frame.Floats(name, collect(r.outcomes, series{name: name}.in)))
	}
	return table
}

// Errors returns by how much each bound is above the worst makespan, in long form:
// speeds, count, lambda, bound and error_percent. It adds the bound best_published,
// the least of fjp, ms2 and ms3.
func (r MakespanResult) Errors() *frame.Frame {
	table := r.Frame().Derive("best_published", func(row frame.Row) float64 {
		return min(row.Float("fjp"), row.Float("ms2"), row.Float("ms3"))
	})
	return frame.Concat(collect([]string{"fjp", "ms2", "ms3", "best_published", "tight"}, func(bound string) frame.Source {
		return table.
			Label("bound", func(frame.Row) string { return bound }).
			Derive("error_percent", func(row frame.Row) float64 { return 100 * (row.Float(bound)/row.Float("exact") - 1) }).
			Select("speeds", "count", "lambda", "bound", "error_percent")
	})...)
}

// ErrorSummary returns a row for each bound, with its error over all tuples of
// speeds: bound, min_percent, mean_percent and max_percent.
func (r MakespanResult) ErrorSummary() *frame.Frame {
	return r.Errors().GroupBy("bound").Aggregate(
		frame.Min("error_percent").As("min_percent"),
		frame.WeightedMean("error_percent", "count").As("mean_percent"),
		frame.Max("error_percent").As("max_percent"),
	)
}

// Summary gives the mean errors of Theorem 2 and of the tight bound in a sentence.
func (r MakespanResult) Summary() string {
	var tuples float64
	for _, count := range r.counts {
		tuples += float64(count)
	}
	means := map[string]any{}
	for _, row := range r.ErrorSummary().Maps() {
		means[fmt.Sprint(row["bound"])] = row["mean_percent"]
	}
	if len(means) == 0 {
		return "No platforms."
	}
	return fmt.Sprintf("Over %.0f choices of speeds (%s), Theorem 2 is on average %.2f %% above the worst makespan, and the tight bound %.2f %%.",
		tuples, readable.Count(len(r.platforms), "distinct platform"), means["fjp"], means["tight"])
}
