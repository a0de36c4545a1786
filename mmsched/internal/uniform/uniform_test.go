package uniform

import (
	"math/big"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
)

func TestQuantities(t *testing.T) {
	tasks, speeds := Tasks{{0.1, 0.3, 0.6}, {0.2, 0.6, 0.6}, {0.1, 0.7, 0.7}}, SpeedsOf(mmsched.Platform{0.1, 0.7, 0.2, 0.2})
	for want, n := range map[string]*lazy.Number{
		"9/14": tasks.Utilization(), "17/21": tasks.Density(), "1/3": tasks.MaxDensity(), "0": Tasks{}.Utilization(),
		"6/5": speeds.Total(), "3/2": speeds.Lambda(), "7/10": speeds.Supply(tasks.MaxDensity()),
	} {
		low, high := new(big.Rat).SetFloat64(n.Low()), new(big.Rat).SetFloat64(n.High())
		if got := n.Rat(); got.RatString() != want || low.Cmp(got) > 0 || high.Cmp(got) < 0 {
			t.Errorf("got %v in [%v, %v], want %s", got, low, high, want)
		}
	}
}

func TestEqualDensitiesKeepTheirOrder(t *testing.T) {
	tasks := Tasks{{1, 9, 9}, {1, 3, 3}, {0.1, 0.3, 1}} // as floats, 0.1/0.3 is above 1/3
	if got := tasks.Ranked(Task.Density); !slices.Equal(got, []int{1, 2, 0}) || tasks.Densest() != 1 {
		t.Errorf("ranked %v, densest %d", got, tasks.Densest())
	}
}

func TestSlackKeepsItsSign(t *testing.T) {
	if got := []float64{Slack(3, 4, true), Slack(1+1e-15, 1, true), Slack(1, 1, false)}; !slices.Equal(got, []float64{0.25, 0, -1e-9}) {
		t.Errorf("slacks %v", got)
	}
}

func TestCompared(t *testing.T) {
	for want, pair := range map[[2]string][2]float64{
		{"0.333333", "2"}: {1.0 / 3, 2}, {"1.0000001", "1"}: {1.0000001, 1}, {"0.3", "0.3"}: {0.30000000000000004, 0.3}, {"1234568", "2500000"}: {1234567.8, 2.5e6},
	} {
		if a, b := Compared(pair[0], pair[1]); [2]string{a, b} != want {
			t.Errorf("%v reads as %s and %s, want %v", pair, a, b, want)
		}
	}
}
