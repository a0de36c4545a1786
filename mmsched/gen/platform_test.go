package gen

import (
	"math"
	"slices"
	"testing"
)

func TestRandomSpeedsAreLogUniform(t *testing.T) {
	platform, err := Platform(Seed(1), 4000, 16)
	if err != nil || !slices.IsSorted(platform) || platform[0] != 1 || platform[3999] != 16 {
		t.Fatalf("got %v, %v", platform, err)
	}
	checkDistribution(t, "speeds", platform, func(speed float64) float64 { return math.Log2(speed) / 4 })
}

func TestGeometricPlatformsHaveTheirLambda(t *testing.T) {
	for _, processors := range []int{2, 4, 16} {
		for _, share := range []float64{0.01, 0.3, 0.99, 1} {
			lambda := share * float64(processors-1)
			platform, err := Geometric(processors, lambda)
			if err != nil || len(platform) != processors || slices.Max(platform) != 1 || math.Abs(platform.Lambda()/lambda-1) > 2e-5 {
				t.Errorf("λ = %v on %d processors gives %v, %v", lambda, processors, platform, err)
			}
		}
	}
}

func TestImpossiblePlatforms(t *testing.T) {
	failure := func(_ []float64, err error) error { return err }
	wantError(t, failure(Platform(Seed(1), 0, 2)), "processors is 0")
	wantError(t, failure(Platform(Seed(1), 2, 0.5)), "is 0.5; give 1 to")
	wantError(t, failure(Platform(Seed(1), 1, 2)), "one processor cannot")
	wantError(t, failure(Geometric(4, 3.5)), "at most 3")
	wantError(t, failure(Geometric(4, math.NaN())), "lambda is NaN")
	wantError(t, failure(Geometric(1, 1)), "on one processor it is 0")
	wantError(t, failure(Geometric(64, 0.001)), "the slowest speed vanish")
}
