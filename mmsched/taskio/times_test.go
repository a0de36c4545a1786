package taskio

import (
	"math/big"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

func TestUnitsConvertExactly(t *testing.T) {
	// In floats, 1.001 × 1000 is 1000.9999999999999.
	want := oneMode("µs", task("T1", 1001, 20000, 8200))
	for _, content := range []string{
		"wcet_us,period_ms,deadline_s\n1001,20,0.0082\n",
		"WCET [ms],Period in microseconds,D/ms\n1.001,20000,8.2\n",
		"wcetUs,periodMs,deadlineMs\n1001,20,8.2\n",
		"wcet,period,deadline\n1.001 ms,20000µs,0.0082 S\n",
		"wcet (ms),period (ms),deadline (ms)\n1001 us,20,8.2\n",
		"wcet,period,deadline\n[μs],[ms],[ms]\n1001,20,8.2\n",
		"wcet_us,period,deadline,unit\n1001,20,8.2,ms\n",
		"wcet_us,Rate (Hz),deadline_ms\n1001,50,8.2\n",
		"wcet_us,frequency (1/s),deadline_ms\n1001,50,8.2\n",
		"wcet period deadline\n1001 us 0.05 kHz 8.2 ms\n",
		"wcet (us) period (ms) deadline (ms)\n1001 20 8.2\n",
	} {
		t.Run(content, func(t *testing.T) {
			reading := mustInspect(t, "tasks.csv", content)
			requireSystem(t, want, reading.System)
			requireLines(t, reading.Warnings)
		})
	}
}

func TestTimeUnit(t *testing.T) {
	reading := mustInspect(t, "tasks.csv", "wcet_us,period,deadline,offset\n1001,2 min,8.2,0\n", TimeUnit("ms"))
	requireSystem(t, oneMode("ms", task("T1", 1.001, 120000, 8.2)), reading.System)
	requireLines(t, reading.Warnings)

	reading = mustInspect(t, "tasks.csv", "wcet,period (ms),deadline\n1,20,8\n")
	requireSystem(t, oneMode("ms", task("T1", 1, 20, 8)), reading.System)
	requireLines(t, reading.Warnings, `"1" has no unit, so it and all such times are taken to be in ms`)
}

func TestUnitsThatCannotBeKnown(t *testing.T) {
	for content, fault := range map[string]string{
		"wcet_us,period_ms,deadline\n1,20,8\n2,20,8\n": `column 3 (deadline): "8" has no unit, but other values are in µs and ms`,
		"wcet,rate_hz\n1,50\n":                         `column 1 (wcet): "1" has no unit, but other values are in Hz`,
		"wcet_ms,rate\n1,50\n":                         `the rate "50" has no unit; put it in the heading, or use --column rate_hz=rate`,
		"wcet (cycles),period (ms)\n1000,5\n":          "is in cycles, which cannot be converted to ms",
		"wcet_ms,period_ms,deadline\n1,20,50 Hz\n":     "is a rate, which only a period can be",
		"wcet (s),period (min)\n1,2\n":                 `"min" could be the minimum or minutes`,
	} {
		_, err := inspectText("tasks.csv", content)
		t.Run(content, func(t *testing.T) { requireFaults(t, err, fault) })
	}
	requireSystem(t, oneMode("s", task("T1", 1, 120, 120)), mustInspect(t, "t.csv", "wcet (s),period (min)\n1,2\n", Column("period_minutes", "2")).System)
	requireSystem(t, oneMode("ms", task("T1", 1, 20, 20)), mustInspect(t, "t.csv", "wcet_ms,rate\n1,50\n", Column("rate_hz", "rate")).System)
}

func TestRoundingIsToTheSafeSide(t *testing.T) {
	// The nearest float64 to 1000/30 is above it.
	reading := mustInspect(t, "tasks.csv", "wcet_ms,rate_hz,deadline_ms\n0.30000000000000000001,30,0.29999999999999999999\n")
	got := reading.System.Modes[0].Tasks[0]
	if exact.Rat(got.Period).Cmp(big.NewRat(1000, 30)) >= 0 || got.Period < 33.3333333333333 || got.WCET <= 0.3 || got.Deadline >= 0.3 {
		t.Errorf("got %+v", got)
	}
	requireLines(t, reading.Warnings, "rounded up to 0.30000000000000004", "rounded down to 33.33333333333333", "rounded down to 0.29999999999999993")

	reading = mustInspect(t, "tasks.csv", "wcet,period\n1.000000000000000056e-01,0.29999999999999999\n")
	requireSystem(t, oneMode("", task("T1", 0.1, 0.3, 0.3)), reading.System)
	requireLines(t, reading.Warnings)
}
