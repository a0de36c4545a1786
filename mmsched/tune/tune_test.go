package tune_test

import (
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/tune"
)

func proven(t *testing.T, system mmsched.System, options protocol.Options) bool {
	t.Helper()
	options.SearchBudget = 1
	report, err := protocol.Check(t.Context(), system, options)
	if err != nil {
		t.Fatal(err)
	}
	return report.Verdict == mmsched.Proven
}

func eachRandomCase(t *testing.T, seeds uint64, test func(system mmsched.System, options protocol.Options)) {
	t.Helper()
	for seed := range seeds {
		scheduler := []mmsched.Scheduler{sched.EDF, sched.DM}[seed%2]
		system, err := gen.System(gen.Seed(seed), mmsched.Platform{1, 1.5, 3}, gen.Spec{Tasks: 5, Load: 0.45, Scheduler: scheduler})
		if err != nil {
			t.Fatal(err)
		}
		test(system, protocol.Options{
			Protocol: []protocol.Protocol{protocol.AUM, protocol.SUM, protocol.AUM}[seed%3],
			Bound:    []protocol.Bound{protocol.TightBound, protocol.TightBound, protocol.PaperBound}[seed/3%3],
		})
	}
}

func TestDeadlinesAreProvenAndNoneCanBeLowered(t *testing.T) {
	eachRandomCase(t, 30, func(system mmsched.System, options protocol.Options) {
		answer, err := tune.EnablementDeadlines(t.Context(), system, options)
		if err != nil || !answer.Found || !proven(t, answer.System, options) {
			t.Fatalf("%s Error: %v", answer.Summary(), err)
		}
		lowered := answer.System.Clone()
		for _, task := range lowered.Modes[1].Tasks {
			task.EnablementDeadlineFrom["M1"] *= 0.9999
		}
		if proven(t, lowered, options) {
			t.Errorf("smaller deadlines are proven too:\n%v", answer.Frame())
		}
	})
}

func TestFactorsAreProvenAndTheirNeighboursAreNot(t *testing.T) {
	eachRandomCase(t, 12, func(system mmsched.System, options protocol.Options) {
		speed, err := tune.Speed(t.Context(), system, options)
		if err != nil || !speed.Found || !proven(t, speed.System, options) {
			t.Fatalf("%s Error: %v", speed.Summary(), err)
		}
		if slower := system.On(mmsched.Platform{speed.Next, 1.5 * speed.Next, 3 * speed.Next}); proven(t, slower, options) || speed.Next < speed.Value*0.999 {
			t.Errorf("%s But the next factor is proven, or no neighbour.", speed.Summary())
		}
		// More work and less speed are the same thing.
		work, err := tune.WCETs(t.Context(), system, options)
		if product := work.Value * speed.Value; err != nil || !proven(t, work.System, options) || product < 0.997 || product > 1.003 {
			t.Errorf("WCETs can grow by %v but speeds must be %v; error %v", work.Value, speed.Value, err)
		}
	})
}

func TestQuestionsWithoutAnAnswer(t *testing.T) {
	// The offset is a deadline of the old mode, which no speed shortens.
	speed, err := tune.Speed(t.Context(), lander, protocol.Options{Protocol: protocol.Offset})
	if err != nil || speed.Found || !strings.Contains(speed.Summary(), "No factor") {
		t.Errorf("%s Error: %v", speed.Summary(), err)
	}
	deadlines, err := tune.EnablementDeadlines(t.Context(), lander.On(mmsched.Platform{1}), protocol.Options{})
	if err != nil || deadlines.Found || deadlines.Frame().Len() != 0 || !strings.Contains(deadlines.Summary(), `mode "land" is unschedulable`) {
		t.Errorf("%s Error: %v", deadlines.Summary(), err)
	}
}

func TestBadInput(t *testing.T) {
	_, unknown := tune.WCET(t.Context(), lander, "sonar", protocol.Options{})
	_, none := tune.Platforms(t.Context(), lander, nil, protocol.Options{})
	_, broken := tune.Platforms(t.Context(), lander, []mmsched.NamedPlatform{{Name: "broken", Platform: mmsched.Platform{0}}}, protocol.Options{})
	_, bare := tune.Speed(t.Context(), lander.On(nil), protocol.Options{})
	for want, err := range map[string]error{`no task "sonar"`: unknown, "no platforms": none, `platform "broken"`: broken, "no processors": bare} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
