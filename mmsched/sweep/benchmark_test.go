package sweep_test

import (
	"fmt"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

// The two sizes show that time is linear. For the speed-up, run it once for each
// GOMAXPROCS: with b.Loop, the first entry of a -cpu list is not honoured.
func BenchmarkAcceptance(b *testing.B) {
	for _, samples := range []int{50, 500} {
		b.Run(fmt.Sprint(20*samples, "-sets"), func(b *testing.B) {
			for b.Loop() {
				must(sweep.Acceptance(b.Context(), sweep.Population{Platform: mmsched.Platform{1, 1, 2, 2}, Samples: samples}, sweep.Options{}))
			}
			b.ReportMetric(float64(b.N*20*samples)/b.Elapsed().Seconds(), "sets/s")
		})
	}
}

func BenchmarkProtocols(b *testing.B) {
	for b.Loop() {
		must(sweep.Protocols(b.Context(), sweep.Population{Platform: mmsched.Platform{1, 1, 2, 2}, Samples: 10}, sweep.Options{}))
	}
	b.ReportMetric(float64(b.N*200)/b.Elapsed().Seconds(), "systems/s")
}

// BenchmarkOverhead has samples that do next to nothing.
func BenchmarkOverhead(b *testing.B) {
	for b.Loop() {
		must(sweep.Run(b.Context(), coins(500_000), sweep.Options{}))
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/1e6, "ns/sample")
}

func BenchmarkMakespanReferenceGrid(b *testing.B) {
	grid := sweep.MakespanGrid{
		Jobs:       mmsched.Jobs(878, 1230, 1232, 1378, 1668, 2228, 3612, 3896, 3964, 4672),
		Processors: 4, Speeds: []float64{1, 11, 21, 31, 41, 51, 61, 71, 81, 91, 101},
	}
	var result sweep.MakespanResult
	for b.Loop() {
		result = must(sweep.Makespan(b.Context(), grid, sweep.Options{}))
	}
	b.Log("\n", result.ErrorSummary().Digits(4))
}
