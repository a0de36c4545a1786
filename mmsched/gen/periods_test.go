package gen

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestLogUniformPeriods(t *testing.T) {
	rng, periods := Seed(1), make([]float64, 10_000)
	for i := range periods {
		periods[i] = LogUniform(10, 1000).draw(rng, false)
	}
	checkDistribution(t, "periods", periods, func(period float64) float64 { return math.Log(period/10) / math.Log(100) })
}

func TestDiscretePeriodsHaveTheirShares(t *testing.T) {
	for text, weights := range map[string]map[float64]float64{
		"automotive":       {1: 3, 2: 2, 5: 2, 10: 25, 20: 40, 50: 3, 100: 20, 200: 1, 1000: 4},
		"Automotive:1000":  {1e3: 3, 2e3: 2, 5e3: 2, 1e4: 25, 2e4: 40, 5e4: 3, 1e5: 20, 2e5: 1, 1e6: 4},
		"harmonic:5:79":    {5: 1, 10: 1, 20: 1, 40: 1},
		"divisors:36:4:18": {4: 1, 6: 1, 9: 1, 12: 1, 18: 1},
		"oneof:3:7:7":      {3: 1, 7: 2},
		"loguniform:1.5:4": {2: math.Log(3.0 / 2), 3: math.Log(4.0 / 3), 4: math.Log(5.0 / 4)},
	} {
		const draws = 20_000
		periods, err := ParsePeriods(text)
		if err != nil {
			t.Fatal(err)
		}
		rng, counts := Seed(1), map[float64]float64{}
		for range draws {
			counts[periods.draw(rng, true)]++
		}
		var total, chiSquared float64
		for _, weight := range weights {
			total += weight
		}
		for period, weight := range weights {
			expected := draws * weight / total
			chiSquared += (counts[period] - expected) * (counts[period] - expected) / expected
		}
		if len(counts) != len(weights) || chiSquared > (distuv.ChiSquared{K: float64(len(weights) - 1)}).Quantile(0.999) {
			t.Errorf("%s gives %v, with χ² = %.1f", text, counts, chiSquared)
		}
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

func TestImpossiblePeriods(t *testing.T) {
	for text, want := range map[string]string{
		"":                  "unknown periods",
		"loguniform:10":     "unknown periods",
		"loguniform:a:b":    `"a" is not a number`,
		"loguniform:100:10": "from 100 to 10 are no range",
		"harmonic:0:8":      "from 0 to 8 are no range",
		"harmonic:1:inf":    "no range",
		"divisors:7:2:6":    "no divisor from 2 to 6",
		"divisors:1e18:1:9": "the hyperperiod is 1e+18",
		"automotive:nan":    "given as NaN",
		"oneof":             "no periods to choose from",
		"oneof:5:-1":        "a period is -1",
	} {
		_, err := ParsePeriods(text)
		wantError(t, err, want)
	}
}
