package frame

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

type sample struct {
	Mode  string
	WCET  float64
	Stage *int
	OK    bool
}

func tasks() *Frame {
	return FromStructs([]sample{{"b", 2, new(1), true}, {"a", math.NaN(), nil, false}, {"b", 0.5, new(3), true}, {"a", 2, new(2), true}})
}

// requireCSV compares with rows that are separated by spaces.
func requireCSV(t *testing.T, f *Frame, want string) {
	t.Helper()
	var got strings.Builder
	if err := f.WriteCSV(&got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(strings.Fields(want), strings.Fields(got.String())); diff != "" {
		t.Error(diff)
	}
}

func TestOperations(t *testing.T) {
	f := tasks()
	requireCSV(t, f.Select("ok", "mode").Rename("ok", "fine").Head(2), "fine,mode true,b false,a")
	requireCSV(t, f.Drop("ok", "stage").Sort("wcet"), "mode,wcet b,0.5 b,2 a,2 a,")
	requireCSV(t, f.Drop("ok").SortDescending("mode", "stage").Head(99), "mode,wcet,stage b,0.5,3 b,2,1 a,2,2 a,,")
	requireCSV(t, f.Filter(func(r Row) bool { return r.Bool("ok") && r.Int("stage") > 1 }).Select("stage"), "stage 3 2")
	requireCSV(t, f.Filter(func(r Row) bool { return r.IsMissing("stage") }).Select("stage"), `stage ""`)
	requireCSV(t, f.Filter(func(Row) bool { return false }).Sort("wcet"), "mode,wcet,stage,ok")
	requireCSV(t, f.Head(2).Derive("wcet", func(r Row) float64 { return r.Float("wcet") * r.Float("stage") / 4 }).
		Label("name", func(r Row) string { return r.String("mode") + r.String("stage") }), "mode,wcet,stage,ok,name b,0.5,1,true,b1 a,,,false,a")
	requireCSV(t, Concat(New(), f.Select("mode", "stage").Head(2), New(Floats("stage", []float64{0.5}), Strings("mode", []string{"c"}))), "mode,stage b,1 a, c,0.5")
	requireCSV(t, f, "mode,wcet,stage,ok b,2,1,true a,,,false b,0.5,3,true a,2,2,true")
}

func TestColumnsAreCopies(t *testing.T) {
	values := []float64{1}
	f := New(Floats("x", values))
	values[0] = 2
	got, _ := f.Floats("x")
	got[0] = 3
	requireCSV(t, f, "x 1")
}

func TestReadingColumns(t *testing.T) {
	f := tasks().Filter(func(r Row) bool { return r.Bool("ok") })
	stages, _ := f.Ints("stage")
	flags, _ := f.Bools("ok")
	floats, _ := f.Floats("stage")
	texts, _ := f.Strings("wcet")
	if diff := cmp.Diff([]any{[]int{1, 3, 2}, []bool{true, true, true}, []float64{1, 3, 2}, []string{"2", "0.5", "2"}}, []any{stages, flags, floats, texts}); diff != "" {
		t.Error(diff)
	}
}

func TestFailuresTravelDownTheChain(t *testing.T) {
	f := tasks()
	for want, broken := range map[string]*Frame{
		`no column "wect"; the columns are ["mode"`: f.Select("wect"),
		`no column "x"`:                                       f.Derive("y", func(r Row) float64 { return r.Float("x") }),
		`row 1 has the string "b"`:                            f.Derive("y", func(r Row) float64 { return r.Float("mode") }),
		`row 2 has no value in column`:                        f.Filter(func(r Row) bool { return r.Int("stage") > 0 }),
		`"0.5" in column "wcet", which is not a whole number`: f.Sort("wcet").Filter(func(r Row) bool { return r.Int("wcet") > 0 }),
		`holds text such as "b"`:                              f.GroupBy().Aggregate(Sum("mode")),
		"quantile 2":                                          f.GroupBy().Aggregate(Quantile("wcet", 2)),
		"has no name":                                         f.GroupBy().Aggregate(Statistic{}),
		`two columns are named "mode"`:                        f.Rename("ok", "mode"),
		`has 4 values and "x" has 1`:                          f.With(Ints("x", []int{1})),
		"zero Column":                                         New(Column{}),
		"Head of -1":                                          f.Head(-1),
		"0 digits":                                            f.Digits(0),
		"Select the same ones":                                Concat(f, f.Drop("ok")),
		"give a column one type":                              Concat(f.Select("ok"), New(Ints("ok", []int{1}))),
		"give a slice of structs":                             FromStructs([]int{1}),
		"which no column can hold":                            FromStructs([]struct{ M map[int]int }{}),
		"the frame is nil":                                    nil,
	} {
		last := broken.Drop().Sort().Head(1).With().MaxRows(3).Describe().GroupBy().Aggregate(Count())
		_, errFloats := last.Floats("count")
		for _, err := range []error{last.Err(), errFloats, last.WriteCSV(io.Discard)} {
			if err == nil || !strings.Contains(err.Error(), want) || last.String() != err.Error() || last.Len() != 0 {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}

func TestAggregate(t *testing.T) {
	requireCSV(t, tasks().GroupBy("mode").Aggregate(Count(), Sum("wcet"), Mean("ok").As("share"), Min("wcet"), Max("stage"), WeightedMean("wcet", "stage"), StdDev("stage")), `
		mode,count,sum_wcet,share,min_wcet,max_stage,mean_wcet,std_dev_stage
		b,2,2.5,1,0.5,3,0.875,1.4142135623730951
		a,2,2,0.5,2,2,2,`)
	requireCSV(t, tasks().GroupBy("wcet", "ok").Aggregate(Count()), "wcet,ok,count 2,true,2 ,false,1 0.5,true,1")
	requireCSV(t, tasks().Head(0).GroupBy().Aggregate(Count(), Sum("wcet"), Median("wcet")), "count,sum_wcet,median_wcet 0,0,")

	tenths := New(Floats("x", collect(10, func(int) float64 { return 0.1 })), Ints("n", []int{7, 1, 9, 3, 5, 0, 2, 8, 6, 4}))
	requireCSV(t, tenths.GroupBy().Aggregate(Sum("x"), Quantile("n", 0.25)), "sum_x,p25_n 1,2.25")
	requireCSV(t, tasks().Select("mode", "stage").Describe(), "column,count,mean,std_dev,min,q1,median,q3,max stage,3,2,1,1,1.5,2,2.5,3")
}
