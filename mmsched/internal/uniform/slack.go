package uniform

import (
	"math"
	"strconv"
)

// Slack returns the share of available that needed leaves over, rounded for
// reading. Rounding never gives it a sign that contradicts holds.
func Slack(needed, available float64, holds bool) float64 {
	const resolution = 1e9
	slack := math.Round((1-needed/available)*resolution) / resolution
	if holds {
		return max(slack, 0)
	}
	return min(slack, -1/resolution)
}

// Compared formats two numbers for one sentence, with enough digits to tell
// them apart unless they agree to within rounding.
func Compared(a, b float64) (string, string) {
	for digits := 4; digits <= 13; digits++ {
		if first, second := brief(a, digits), brief(b, digits); first != second {
			return first, second
		}
	}
	return Brief(a), Brief(b)
}

// Brief formats a number for a sentence.
func Brief(x float64) string { return brief(x, 6) }

func brief(x float64, digits int) string {
	if size := math.Abs(x); size >= 1e3 && size < 1e12 {
		digits = max(digits, int(math.Log10(size))+1)
	}
	return strconv.FormatFloat(x, 'g', digits, 64)
}
