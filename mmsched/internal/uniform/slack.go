package uniform

import (
	"math"

	"github.com/mmsched/toolkit/mmsched/internal/readable"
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
func Compared(a, b float64) (string, string) { return readable.Apart(a, b, 13) }
