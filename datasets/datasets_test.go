package datasets_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

const proven, refuted = mmsched.Proven, mmsched.Refuted

type verdicts map[protocol.Protocol]mmsched.Verdict

// systems has the verdicts that README.md promises. A file without speeds runs on
// one processor of speed 1 and one of 0.5.
var systems = map[string]verdicts{
	"gap.csv":                    {protocol.AUM: proven},
	"papabench.csv":              {protocol.AUM: proven},
	"pathfinder.csv":             {protocol.AUM: proven},
	"rosace.csv":                 {protocol.AUM: proven},
	"paper-order.yaml":           {protocol.AUM: proven},
	"paper-naive.yaml":           {protocol.AUM: proven},
	"autopilot.yaml":             {protocol.SUM: refuted, protocol.AUM: proven},
	"autopilot-independent.yaml": {protocol.Offset: proven},
	"avionics.yaml":              {protocol.SUM: refuted, protocol.AUM: proven},
	"aocs.yaml":                  {protocol.SUM: proven, protocol.AUM: proven},
	"aum-edf.yaml":               {protocol.AUMPublished: refuted},
	"aum-dm.yaml":                {protocol.AUMPublished: refuted},
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func read(t *testing.T, name string) mmsched.System {
	t.Helper()
	reading := must(taskio.Inspect(name))
	if len(reading.Warnings) > 0 {
		t.Errorf("warnings: %q", reading.Warnings)
	}
	if reading.System.Platform == nil {
		reading.System.Platform = mmsched.Platform{1, 0.5}
	}
	return reading.System
}

func TestEveryFileIsTestedAndDescribed(t *testing.T) {
	readme := string(must(os.ReadFile("README.md")))
	for _, name := range slices.Concat(must(filepath.Glob("*.csv")), must(filepath.Glob("*.yaml"))) {
		if systems[name] == nil && name != "platforms.csv" && name != "waters2015.csv" || !strings.Contains(readme, name) {
			t.Errorf("%s lacks a test or an entry in README.md", name)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for name, expected := range systems {
		t.Run(name, func(t *testing.T) {
			for rule, want := range expected {
				if report := must(protocol.Check(t.Context(), read(t, name), protocol.Options{Protocol: rule})); report.Verdict != want {
					t.Errorf("want %v: %s", want, report.Summary())
				}
			}
		})
	}
}

func TestSomeChipsSuitTheAutopilot(t *testing.T) {
	var failing []string
	system := read(t, "autopilot.yaml")
	for _, chip := range taskio.ShippedPlatforms() {
		if report := must(protocol.Check(t.Context(), system.On(chip.Platform), protocol.Options{})); report.Verdict == refuted {
			failing = append(failing, chip.Name)
		} else if report.Verdict != proven {
			t.Errorf("%s: %s", chip.Name, report.Summary())
		}
		if report := must(protocol.Check(t.Context(), system.On(chip.Platform), protocol.Options{Protocol: protocol.SUM})); report.Verdict != refuted {
			t.Errorf("%s: %s", chip.Name, report.Summary())
		}
	}
	if want := []string{"rk3399", "mt8173", "juno-r2", "tc2"}; !slices.Equal(failing, want) {
		t.Errorf("invalid on %q, want %q", failing, want)
	}
}

func TestCounterexamplesPassThePrintedTestAndMiss(t *testing.T) {
	for name, finish := range map[string]float64{"aum-edf.yaml": 23, "aum-dm.yaml": 22.5} {
		system := read(t, name)
		report := must(protocol.Check(t.Context(), system, protocol.Options{Protocol: protocol.AUMPublished, ProofOnly: true}))
		trace := must(sim.Run(t.Context(), system, sim.Scenario{Until: 30, Protocol: protocol.AUMPublished, Requests: []sim.Request{{Mode: "new"}}}))
		if !report.Transitions[0].PublishedTest || trace.FirstLate == nil || trace.FirstLate.Finish != finish {
			t.Errorf("%s: published test %v, %s", name, report.Transitions[0].PublishedTest, trace.Summary())
		}
	}
}

func TestPaperExamples(t *testing.T) {
	for name, want := range map[string][2]float64{"paper-order.yaml": {10, 12}, "paper-naive.yaml": {1.19504, 1.19504}} {
		system := read(t, name)
		jobs := must(sched.RemJobs(system.Modes[0]))
		got := [2]float64{
			must(makespan.FTP(jobs, system.Platform)).Steps.Makespan(),
			must(makespan.Worst(t.Context(), jobs, system.Platform, makespan.WorstOptions{})).Upper,
		}
		if got != want {
			t.Errorf("%s: in order and at worst %v, want %v", name, got, want)
		}
	}
}

func TestModesKeepThePublishedFigures(t *testing.T) {
	for name, source := range map[string]string{"autopilot.yaml": "papabench.csv", "autopilot-independent.yaml": "papabench.csv", "avionics.yaml": "gap.csv"} {
		published := read(t, source).Modes[0].Tasks
		for _, mode := range read(t, name).Modes {
			for _, task := range mode.Tasks {
				if !slices.ContainsFunc(published, func(p mmsched.Task) bool {
					return p.Name == task.Name && p.WCET == task.WCET && p.Period == task.Period
				}) {
					t.Errorf("%s: %s is not as in %s", name, task.Name, source)
				}
			}
		}
	}
}

func TestSpeedsFollowFromCapacityAndClock(t *testing.T) {
	cores := must(taskio.ReadFrame("platforms.csv")).Derive("power", func(r frame.Row) float64 {
		if r.IsMissing("clock_mhz") {
			return r.Float("capacity")
		}
		return r.Float("capacity") * r.Float("clock_mhz")
	})
	chips := taskio.ShippedPlatforms()
	if len(chips) != 14 {
		t.Errorf("%d chips", len(chips))
	}
	for _, chip := range chips {
		own := cores.Filter(func(r frame.Row) bool { return r.String("platform") == chip.Name })
		powers, speeds := must(own.Floats("power")), must(own.Floats("speed"))
		for i, speed := range speeds {
			if math.Abs(speed-powers[i]/slices.Max(powers)) > 5e-5 || !slices.Contains(chip.Platform, speed) {
				t.Errorf("%s: speed %v", chip.Name, speed)
			}
		}
	}
}

func TestAutomotiveSharesMakeAWhole(t *testing.T) {
	total := must(must(taskio.ReadFrame("waters2015.csv")).GroupBy().Aggregate(frame.Sum("share")).Floats("sum_share"))
	if math.Abs(total[0]-1) > 1e-12 {
		t.Errorf("the shares add up to %v", total)
	}
}
