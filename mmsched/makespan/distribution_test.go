package makespan

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestDistributionHasEachDistinctOrderOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 0))
	for range 100 {
		work, speeds := draw(random, random.IntN(7)), draw(random, 1+random.IntN(4))
		byOrder := map[string]float64{}
		enumerate(work, speeds, func(order, steps []float64) { byOrder[fmt.Sprint(order)] = steps[len(steps)-1] })
		got := must(Distribution(t.Context(), mmsched.Jobs(work...), speeds, DistributionOptions{})).Values
		slices.Sort(got)
		if want := slices.Sorted(maps.Values(byOrder)); !slices.EqualFunc(got, want, func(a, b float64) bool { return near(a, b, 1e-9) }) {
			t.Fatalf("%v on %v: got %v, want %v", work, speeds, got, want)
		}
	}
}

func TestSamplesAreSeededAndUniform(t *testing.T) {
	sample := func(seed uint64) []float64 {
		options := DistributionOptions{Samples: 20_000, Seed: seed}
		return must(Distribution(t.Context(), mmsched.Jobs(2, 3, 5, 7), mmsched.Platform{1, 1}, options)).Values
	}
	values := sample(1)
	if !slices.Equal(values, sample(1)) || slices.Equal(values, sample(2)) {
		t.Error("the seed does not decide the sample")
	}
	// Four of the 24 orders reach 12.
	if worst := len(slices.DeleteFunc(values, func(v float64) bool { return v != 12 })); !near(float64(worst), 20_000/6, 0.05) {
		t.Errorf("%d samples reach 12, want about a sixth", worst)
	}
}

func TestDistributionRefusesWhatItCannotFinish(t *testing.T) {
	for _, c := range []struct {
		n, samples int
		want       string
	}{
		{11, 0, "11 jobs have about 4.0e7 distinct orders, too many to enumerate; set Samples"},
		{2000, 0, "set Samples"},
		{3, -1, "Samples is -1"},
		{3, mostOrders + 1, "Samples is 10000001"},
	} {
		jobs, platform := randomInput(1, c.n, 2)
		if _, err := Distribution(t.Context(), jobs, platform, DistributionOptions{Samples: c.samples}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	options := DistributionOptions{Progress: func(int, int) { cancel() }}
	if _, err := Distribution(ctx, mmsched.Jobs(gridWork...), mmsched.Platform{1, 2}, options); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
