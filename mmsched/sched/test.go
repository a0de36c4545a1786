package sched

import (
	"fmt"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
)

// Test is a schedulability test: one of this package's, or one from [NewTest].
type Test struct {
	name   string
	scope  scope
	decide func(*problem) finding
	claim  func(mmsched.Mode, mmsched.Platform) bool // a user's own test
}

// The built-in tests. S is the total speed, λ is [mmsched.Platform.Lambda], d is
// a density, and LOAD is the most work per unit of time that jobs with release
// and deadline in one window can need.
var (
	// Uniprocessor is exact on one processor: LOAD ≤ S under EDF, and Joseph and
	// Pandya's response times under fixed priorities.
	Uniprocessor = Test{name: "uniprocessor", scope: oneProcessor, decide: decideUniprocessor}
	// RTA bounds each task's response time, under any scheduler.
	RTA = Test{name: "rta", decide: decideRTA}
	// ForcedForward is Baruah's EDF test of the work that a window must hold,
	// with a search for the best speed at which earlier work is counted as done.
	ForcedForward = Test{name: "forced-forward", scope: edfOnly, decide: decideForcedForward}
	// Composed is an EDF test for a few dense tasks among light ones, after Lee,
	// Shin and Easwaran. It sets the h densest tasks and the h fastest processors
	// aside, proves the rest by ForcedForward, and then those h by RTA.
	Composed = Test{name: "composed", scope: multiprocessorEDF, decide: decideComposed}
	// Density is Funk, Goossens and Baruah's EDF test: Σd + λ max d ≤ S.
	Density = Test{name: "density", scope: edfOnly, decide: decideDensity}
	// EDFLoad is Baruah and Goossens's EDF test of LOAD, which the paper cites.
	EDFLoad = Test{name: "edf-load", scope: edfOnly, decide: decideEDFLoad}
	// RMBound is Baruah and Goossens's 2Σd + (λ+1) max d ≤ S, for priorities in
	// order of deadline, as RM's are when deadlines equal periods.
	RMBound = Test{name: "rm-bound", scope: deadlineMonotonic, decide: decideRMBound}
	// DMLoad is Baruah and Goossens's DM test of LOAD, which the paper cites.
	DMLoad = Test{name: "dm-load", scope: deadlineMonotonic, decide: decideDMLoad}
	// Feasibility refutes a mode whose k heaviest tasks outweigh the k fastest
	// processors, or whose utilization is above S. It never proves.
	Feasibility = Test{name: "feasibility", scope: onlyRefutes, decide: decideFeasibility}
	// Demand refutes a mode with a job too long for the fastest processor, or a
	// window that must hold more work than the platform can do. It never proves.
	Demand = Test{name: "demand", scope: onlyRefutes, decide: decideDemand}
)

// Tests returns the built-in tests. When several decide a mode, a result names
// the first in this order.
func Tests() []Test {
	return []Test{Uniprocessor, RTA, ForcedForward, Density, Composed, EDFLoad, RMBound, DMLoad, Feasibility, Demand}
}

// ParseTest returns the built-in test of that name, in any letter case.
func ParseTest(name string) (Test, error) {
	var names []string
	for _, test := range Tests() {
		if strings.EqualFold(strings.TrimSpace(name), test.name) {
			return test, nil
		}
		names = append(names, test.name)
	}
	return Test{}, fmt.Errorf("unknown test %q; choose from %s", name, strings.Join(names, ", "))
}

// NewTest makes a sufficient test from a function that returns true only for
// schedulable modes. The function gets a valid copy of the mode, with names,
// deadlines and the scheduler filled in, and the speeds slowest first.
//
// Its word is taken as proof, unless a built-in test refutes the mode.
func NewTest(name string, proves func(mmsched.Mode, mmsched.Platform) bool) Test {
	return Test{name: name, claim: proves}
}

// String returns the name used in results and on the command line.
func (t Test) String() string { return t.name }

// AppliesTo reports whether t could prove a mode with this scheduler on this
// platform. It is false for a test that only refutes, and for invalid input.
func (t Test) AppliesTo(mode mmsched.Mode, platform mmsched.Platform) bool {
	p, err := newProblem(mode, platform, []Test{t})
	return err == nil && t.scope != onlyRefutes && t.scope.lacks(p) == ""
}

// scope says which modes a test is for.
type scope int

const (
	anyScheduler scope = iota
	onlyRefutes
	edfOnly
	multiprocessorEDF
	deadlineMonotonic
	oneProcessor
)

// lacks returns what p would need to be in scope, or "".
func (s scope) lacks(p *problem) string {
	switch {
	case s == edfOnly && !p.edf:
		return "EDF"
	case s == multiprocessorEDF && (!p.edf || len(p.speeds) == 1):
		return "EDF on several processors"
	case s == deadlineMonotonic && !p.deadlineMonotonic():
		return "fixed priorities in order of deadline"
	case s == oneProcessor && (len(p.speeds) > 1 || !p.edf && !p.fixed):
		return "one processor under EDF or fixed priorities"
	}
	return ""
}

// finding is a verdict whose explanation is worked out only on request.
type finding struct {
	verdict mmsched.Verdict
	explain func() explanation
}

type explanation struct {
	task      string
	slack     float64
	reason    string
	responses []ResponseTime
	witness   *Witness
}

func because(verdict mmsched.Verdict, reason string) finding {
	return finding{verdict, func() explanation { return explanation{reason: reason} }}
}

func provenIf(proven bool) mmsched.Verdict {
	if proven {
		return mmsched.Proven
	}
	return mmsched.Unproven
}

func (t Test) run(p *problem) finding {
	if need := t.scope.lacks(p); need != "" {
		return because(mmsched.Unproven, "it is a test for "+need)
	}
	switch {
	case len(p.tasks) == 0 && t.scope == onlyRefutes:
		return because(mmsched.Unproven, "there are no tasks")
	case len(p.tasks) == 0:
		return because(mmsched.Proven, "there are no tasks")
	case t.claim == nil:
		return t.decide(p)
	case t.claim(p.filledMode(), p.platform.Speeds()):
		return because(mmsched.Proven, "its function returned true")
	}
	return because(mmsched.Unproven, "its function returned false")
}
