package frame

import (
	"math"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestFromStructs(t *testing.T) {
	type inner struct{ MaxWCET float32 }
	type row struct {
		inner
		EnabledBy int64
		Named     bool   `frame:"other"`
		Skipped   func() `frame:"-"`
		Day       time.Weekday
		Speeds    []float64
		Seed      uint64
		Finish    *float64
	}
	f := FromStructs([]row{{inner: inner{0.1}, EnabledBy: 3, Speeds: []float64{1, 0.5}, Seed: math.MaxUint64}})
	want := []map[string]any{{"max_wcet": 0.1, "enabled_by": 3, "other": false, "day": "Sunday", "speeds": "1 0.5", "seed": "18446744073709551615", "finish": nil}}
	if diff := cmp.Diff(want, f.Maps()); diff != "" {
		t.Error(diff)
	}
	requireCSV(t, FromStructs[row](nil), "max_wcet,enabled_by,other,day,speeds,seed,finish")
}
