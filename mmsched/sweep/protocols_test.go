package sweep_test

import (
	"fmt"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func TestProtocolsCountWhatCheckProves(t *testing.T) {
	population := sweep.Population{Platform: mmsched.Platform{1, 1, 2}, Spec: gen.Spec{Tasks: 6, Load: 0.4}, Samples: 25, Seed: 2}
	checks := []protocol.Options{{Protocol: protocol.SUM, Bound: protocol.PaperBound}, {Protocol: protocol.SUM}, {Tests: []sched.Test{sched.Density}}}
	want := "protocol,accepted\n"
	for i, name := range []string{"sum (paper bound)", "sum", "aum (density)"} {
		options, proven := checks[i], 0
		options.ProofOnly = true
		for sample := range 25 {
			if must(protocol.Check(t.Context(), must(population.System(0, sample)), options)).Verdict == mmsched.Proven {
				proven++
			}
		}
		want += fmt.Sprintf("%s,%d\n", name, proven)
	}
	wantText(t, "proven", csv(must(sweep.Protocols(t.Context(), population, sweep.Options{}, checks...)).Frame().Select("protocol", "accepted")), want)
}

func TestAUMIsNeverBehindSUM(t *testing.T) {
	population := sweep.Population{Platform: mmsched.Platform{1, 1, 2}, Spec: gen.Spec{Tasks: 6, Load: 0.3}, Samples: 25}
	result := must(sweep.Protocols(t.Context(), population, sweep.Options{KeepSamples: true}))
	wantText(t, "series", csv(result.Frame().Select("protocol")), "protocol\nsum\naum\naum-published\naum-published by its own test\n")
	samples := must(result.Samples())
	behind := samples.Filter(func(row frame.Row) bool {
		return row.Float("aum") < row.Float("sum") || row.Float("aum_value") > row.Float("sum_value") || row.Float("sum_value") < 1-1e-12
	})
	ahead := samples.Filter(func(row frame.Row) bool { return row.Float("aum") > row.Float("sum") })
	if behind.Len() > 0 || ahead.Len() == 0 {
		t.Errorf("AUM is behind on %d systems and ahead on %d:\n%v", behind.Len(), ahead.Len(), samples)
	}
}

// On one processor the rem-jobs need exactly the unit of delay.
func TestTheDelayIsInUnitsOfTheDrainTime(t *testing.T) {
	population := sweep.Population{Platform: mmsched.Platform{3}, Spec: gen.Spec{Tasks: 4, Modes: 3, Scheduler: sched.RM}, Grid: sweep.Grid{sweep.Vary("load", 0.2, 1.5)}, Samples: 4}
	means := must(sweep.Protocols(t.Context(), population, sweep.Options{}, protocol.Options{Protocol: protocol.SUM})).Means()
	wantNear(t, means.Head(1), "mean", 1)
	wantNear(t, means, "samples", 4, 0)
}

func TestModeIndependentTasksChooseOffset(t *testing.T) {
	population := sweep.Population{Platform: mmsched.Platform{1, 1}, Spec: gen.Spec{Load: 0.2, Independent: 2}, Samples: 2}
	wantText(t, "series", csv(must(sweep.Protocols(t.Context(), population, sweep.Options{})).Frame().Select("protocol")), "protocol\noffset\n")
	_, err := sweep.Protocols(t.Context(), population, sweep.Options{}, protocol.Options{})
	wantError(t, err, "aum allows no mode-independent tasks")
	_, err = sweep.Protocols(t.Context(), population, sweep.Options{}, protocol.Options{Protocol: "fast"})
	wantError(t, err, `"fast"`)
}
