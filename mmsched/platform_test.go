package mmsched_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestTotalSpeedAndLambda(t *testing.T) {
	for _, c := range []struct {
		platform      mmsched.Platform
		total, lambda float64
	}{
		{mmsched.Platform{3}, 3, 0},
		{mmsched.Platform{2, 2, 2, 2}, 8, 3},
		{mmsched.Platform{2, 1}, 3, 0.5},
		// The maximum need not be at the fastest processor.
		{mmsched.Platform{100, 1, 1}, 102, 1},
		// Sums of floats would give 0.30000000000000004 and 3.0000000000000004.
		{mmsched.Platform{0.1, 0.2}, 0.3, 0.5},
		{mmsched.Platform{0.1, 0.1, 0.1, 0.1}, 0.4, 3},
		{mmsched.Platform{1e30, 1e-30}, 1e30, 1e-60},
		{nil, 0, 0},
		{mmsched.Platform{1, 0}, 0, 0},
		{mmsched.Platform{1, math.NaN()}, 0, 0},
	} {
		if total, lambda := c.platform.TotalSpeed(), c.platform.Lambda(); total != c.total || lambda != c.lambda {
			t.Errorf("%v: S = %v and λ = %v, want %v and %v", c.platform, total, lambda, c.total, c.lambda)
		}
	}
}

func TestSpeedsLeavesThePlatformAlone(t *testing.T) {
	platform := mmsched.Platform{2, 3, 1}
	if speeds := platform.Speeds(); !slices.Equal(speeds, []float64{1, 2, 3}) || !slices.Equal(platform, mmsched.Platform{2, 3, 1}) {
		t.Errorf("speeds %v of the platform %v", speeds, platform)
	}
}

func TestPlatformFaults(t *testing.T) {
	requireFaults(t, mmsched.Platform{}.Validate(), "no processors")
	requireFaults(t, mmsched.Platform{0, 1, -2}.Validate(), "processor 1: speed is 0", "processor 3: speed is -2")
}
