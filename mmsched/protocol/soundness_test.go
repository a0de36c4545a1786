package protocol_test

import (
	"flag"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/internal/attack"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/tune"
)

var trials = flag.Int("trials", 45, "random systems for each property")

// atEdge grows the WCETs of each mode until it is only just schedulable.
func atEdge(t *testing.T, system mmsched.System) mmsched.System {
	t.Helper()
	for i, mode := range system.Modes {
		alone := mmsched.System{Platform: system.Platform, Modes: []mmsched.Mode{mode.Clone()}}
		for j := range mode.Tasks {
			alone.Modes[0].Tasks[j].EnablementDeadlineFrom = nil
		}
		factor, err := tune.WCETs(t.Context(), alone, protocol.Options{ProofOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		for j, task := range factor.System.Modes[0].Tasks {
			system.Modes[i].Tasks[j].WCET = task.WCET
		}
	}
	return system
}

// attackAll tries each transition of a system, and then chains of them.
func attackAll(t *testing.T, system mmsched.System, p protocol.Protocol) *attack.Witness {
	t.Helper()
	options := attack.Options{Budget: 40_000}
	for _, transition := range system.PossibleTransitions() {
		plan, err := p.Plan(system, transition)
		if err != nil {
			t.Fatal(err)
		}
		witness, err := attack.Transition(t.Context(), system, transition, plan, options)
		if err != nil {
			t.Fatal(err)
		}
		if witness != nil {
			return witness
		}
	}
	witness, err := attack.Chains(t.Context(), system, p, options)
	if err != nil {
		t.Fatal(err)
	}
	return witness
}

// Each system has no room left in its WCETs or in its enablement deadlines.
func TestNothingProvenEverMisses(t *testing.T) {
	for _, p := range []protocol.Protocol{protocol.SUM, protocol.AUM, protocol.AUMPublished, protocol.Offset} {
		t.Run(string(p), func(t *testing.T) {
			t.Parallel()
			rng, attacked := gen.Seed(1), 0
			for trial := range *trials {
				system := randomSystem(t, rng, 2+trial%5/4, 0.1+0.3*rng.Float64())
				// The printed rule fills each stage to the brim by itself.
				if trial%3 != 0 && p != protocol.AUMPublished {
					system = atEdge(t, system)
				}
				tuned, err := tune.EnablementDeadlines(t.Context(), system, protocol.Options{Protocol: p})
				if err != nil {
					t.Fatal(err)
				}
				if !tuned.Found {
					continue
				}
				attacked++
				if witness := attackAll(t, tuned.System, p); witness != nil {
					t.Fatalf("trial %d is proven, but %s\n%v", trial, witness.Reason, tuned.System.Frame().Digits(17))
				}
			}
			if attacked < *trials/10 {
				t.Errorf("only %d of %d systems were proven", attacked, *trials)
			}
		})
	}
}

func TestTheSearchBreaksThePrintedValidityTest(t *testing.T) {
	rng, broken := gen.Seed(2), 0
	for range 3 * *trials {
		system := randomSystem(t, rng, 2, 0.4)
		// Long rem-jobs give a backlog the time to build up.
		system.Modes[0].Tasks = slices.Repeat([]mmsched.Task{{WCET: 1, Period: 200}}, len(system.Platform))
		system.Modes[1].Scheduler, system.Transitions = sched.DM, []mmsched.Transition{{From: "M1", To: "M2"}}
		system = atEdge(t, system)
		for _, mode := range system.Modes {
			for i := range mode.Tasks {
				mode.Tasks[i].EnablementDeadline = mmsched.Limit{}
			}
		}
		for _, transition := range check(t, system, protocol.Options{Protocol: protocol.AUMPublished, SearchBudget: 40_000}).Transitions {
			if transition.PublishedTest && transition.Verdict == mmsched.Refuted && transition.Witness.Trace.JobMisses() > 0 {
				broken++
			}
		}
	}
	t.Logf("%d of %d transitions pass Algorithm 2 and miss a job deadline", broken, 3**trials)
	if broken == 0 {
		t.Error("the search found none")
	}
}

// Theorem 1 is exact, so a late stage after a fixed-priority mode is never left unproven.
func TestDeadlinesJustTooShortAreRefuted(t *testing.T) {
	rng, refuted := gen.Seed(3), 0
	for range *trials {
		system := randomSystem(t, rng, 2, 0.3)
		system.Modes[0].Scheduler, system.Transitions = sched.DM, []mmsched.Transition{{From: "M1", To: "M2"}}
		tuned, err := tune.EnablementDeadlines(t.Context(), system, protocol.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if !tuned.Found {
			continue
		}
		for _, task := range tuned.System.Modes[1].Tasks {
			task.EnablementDeadlineFrom["M1"] *= 0.9999
		}
		if report := check(t, tuned.System, protocol.Options{SearchBudget: 1}); report.Verdict == mmsched.Unproven {
			t.Errorf("%s", report.Summary())
		} else if report.Verdict == mmsched.Refuted {
			refuted++
		}
	}
	if refuted < *trials/2 {
		t.Errorf("only %d of %d were refuted", refuted, *trials)
	}
}

func TestProtocolsAndBoundsAreOrdered(t *testing.T) {
	rng, gained := gen.Seed(4), 0
	for trial := range 3 * *trials {
		system := randomSystem(t, rng, 2, 0.35)
		sum := check(t, system, protocol.Options{Protocol: protocol.SUM, ProofOnly: true})
		aum := check(t, system, protocol.Options{ProofOnly: true})
		paper := check(t, system, protocol.Options{Bound: protocol.PaperBound, ProofOnly: true})
		printed := check(t, system, protocol.Options{Protocol: protocol.AUMPublished, ProofOnly: true})
		for i, got := range aum.Transitions {
			switch {
			case got.Verdict != mmsched.Proven && sum.Transitions[i].Verdict == mmsched.Proven:
				t.Errorf("trial %d: sum proves what aum does not", trial)
			case got.Verdict != mmsched.Proven && paper.Transitions[i].Verdict == mmsched.Proven:
				t.Errorf("trial %d: the paper's bound proves what the tight one does not", trial)
			case !slices.Equal(stagesOf(got), stagesOf(paper.Transitions[i])):
				t.Errorf("trial %d: the plan depends on the bound", trial)
			case got.PublishedTest != printed.Transitions[i].PublishedTest:
				t.Errorf("trial %d: Algorithm 2 answers differently when it stops early", trial)
			case got.Verdict == mmsched.Proven && sum.Transitions[i].Verdict != mmsched.Proven:
				gained++
			}
		}
	}
	if gained == 0 {
		t.Error("aum never proved more than sum")
	}
}

func TestUnitsChangeNothing(t *testing.T) {
	rng := gen.Seed(5)
	for trial := range *trials {
		system := randomSystem(t, rng, 2, 0.4)
		want := check(t, system, protocol.Options{ProofOnly: true})
		got := check(t, rescaled(system, 0.003, 70), protocol.Options{ProofOnly: true})
		for i, transition := range got.Transitions {
			if transition.Verdict != want.Transitions[i].Verdict || !slices.Equal(stagesOf(transition), stagesOf(want.Transitions[i])) {
				t.Errorf("trial %d: %v with stages %v became %v with %v", trial,
					want.Transitions[i].Verdict, stagesOf(want.Transitions[i]), transition.Verdict, stagesOf(transition))
			}
		}
	}
}

// rescaled multiplies all times by one factor, and all speeds and work by another.
func rescaled(system mmsched.System, time, speed float64) mmsched.System {
	times := func(a, b float64) float64 { return exact.Nearest(exact.Mul(exact.Rat(a), exact.Rat(b))) }
	system = system.Clone()
	for i := range system.Platform {
		system.Platform[i] = times(system.Platform[i], speed)
	}
	for i, mode := range system.Modes {
		if mode.Scheduler == leastLaxityAtRelease { // it subtracts work from time, which does depend on units
			system.Modes[i].Scheduler = sched.ByJob("laxity", func(_ mmsched.Task, job mmsched.Job) float64 { return job.Deadline - job.Work/speed })
		}
		for j := range mode.Tasks {
			task := &mode.Tasks[j]
			task.WCET, task.Deadline, task.Period = times(times(task.WCET, time), speed), times(task.Deadline, time), times(task.Period, time)
			task.EnablementDeadline = mmsched.Within(times(task.EnablementDeadline.Time(), time))
		}
	}
	return system
}
