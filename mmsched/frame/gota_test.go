package frame

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// These stand-ins have the shapes that this package relies on in Gota v0.12.0.
type (
	seriesType string
	series     struct {
		name   string
		kind   seriesType
		values []any
	}
	dataFrame struct {
		columns []series
		Err     error
	}
)

func newSeries(values any, kind seriesType, name string) series {
	return series{name: name, kind: kind, values: values.([]any)}
}

func newDataFrame(columns ...series) dataFrame {
	if len(columns) == 0 {
		return dataFrame{Err: errors.New("empty DataFrame")}
	}
	return dataFrame{columns: columns}
}

func (d dataFrame) Names() []string {
	return collect(len(d.columns), func(i int) string { return d.columns[i].name })
}

func (d dataFrame) Types() []seriesType {
	return collect(len(d.columns), func(i int) seriesType { return d.columns[i].kind })
}

func (d dataFrame) Maps() []map[string]any {
	return collect(len(d.columns[0].values), func(row int) map[string]any {
		values := map[string]any{}
		for _, column := range d.columns {
			values[column.name] = column.values[row]
		}
		return values
	})
}

func TestGotaRoundTrip(t *testing.T) {
	whole := tasks().With(Floats("a, b", []float64{1e-7, 1.0 / 3, 1, 2}))
	for _, f := range []*Frame{whole, whole.Head(0), whole.Filter(func(r Row) bool { return !r.Bool("ok") })} {
		there, err := ToGota(f, newDataFrame, newSeries)
		if err != nil {
			t.Fatal(err)
		}
		back, err := From(&there)
		if err != nil {
			t.Fatal(err)
		}
		again, _ := ToGota(back, newDataFrame, newSeries)
		if diff := cmp.Diff([]any{f.Names(), f.Maps(), []seriesType{"string", "float", "int", "bool", "float"}}, []any{back.Names(), back.Maps(), again.Types()}); diff != "" {
			t.Error(diff)
		}
	}
}

func TestFailedDataFrameIsNotJustEmpty(t *testing.T) {
	broken, err := ToGota(New(), newDataFrame, newSeries)
	if _, errFrom := From(broken); err == nil || !errors.Is(errFrom, err) {
		t.Errorf("got %v and %v", err, errFrom)
	}
	if _, err := From((*dataFrame)(nil)); err == nil {
		t.Error("a nil DataFrame was accepted")
	}
}
