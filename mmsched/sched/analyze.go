package sched

import (
	"cmp"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
)

// Analyze runs the tests on one mode, under its scheduler, and explains the
// verdict. With no tests given it runs all that apply. An error means invalid
// input; a mode that cannot be proven is a result.
func Analyze(mode mmsched.Mode, platform mmsched.Platform, tests ...Test) (Result, error) {
	p, err := newProblem(mode, platform, tests)
	if err != nil {
		return Result{}, err
	}
	if len(tests) == 0 {
		tests = slices.DeleteFunc(Tests(), func(t Test) bool { return t.scope.lacks(p) != "" })
	}
	result := Result{Mode: mode.Name, Scheduler: Of(mode).String()}
	claimed := false
	for _, test := range tests {
		found := test.run(p)
		result.add(test, found)
		claimed = claimed || test.claim != nil && found.verdict == mmsched.Proven
	}
	if claimed && result.Verdict != mmsched.Refuted {
		if test, found, refuted := p.refutation(); refuted {
			result.add(test, found)
		}
	}
	return result, nil
}

// add records an answer, and lets it decide if it says more than those before.
func (r *Result) add(test Test, found finding) {
	why := found.explain()
	answer := Answer{Test: test.name, Verdict: found.verdict, Task: why.task, Slack: why.slack, Reason: why.reason, OnlyRefutes: test.scope == onlyRefutes}
	r.Answers = append(r.Answers, answer)
	if len(why.responses) > len(r.ResponseTimes) {
		r.ResponseTimes = why.responses
	}
	deciding := slices.MaxFunc(r.Answers, func(a, b Answer) int { return cmp.Compare(a.weight(), b.weight()) })
	r.Verdict, r.Test, r.Task, r.Slack, r.Reason = deciding.Verdict, deciding.Test, deciding.Task, deciding.Slack, deciding.Reason
	if r.Witness == nil {
		r.Witness = why.witness
	}
}

func (a Answer) weight() int {
	switch {
	case a.Verdict == mmsched.Refuted:
		return 3
	case a.Verdict == mmsched.Proven:
		return 2
	case !a.OnlyRefutes:
		return 1
	}
	return 0
}

// refutation looks for a reason to disbelieve a user's test.
func (p *problem) refutation() (Test, finding, bool) {
	for _, test := range []Test{Uniprocessor, Feasibility, Demand} {
		if found := test.run(p); found.verdict == mmsched.Refuted {
			return test, found, true
		}
	}
	return Test{}, finding{}, false
}

// Schedulable reports whether [Analyze] would prove the mode. It stops at the
// first proof and explains nothing, which makes it many times faster.
func Schedulable(mode mmsched.Mode, platform mmsched.Platform, tests ...Test) (bool, error) {
	p, err := newProblem(mode, platform, tests)
	if err != nil {
		return false, err
	}
	if len(tests) == 0 {
		if p.tasks.Utilization().Cmp(p.speeds.Total()) > 0 {
			return false, nil
		}
		tests = []Test{Density, Uniprocessor, ForcedForward, RTA, Composed, EDFLoad, RMBound, DMLoad} // cheap and likely first
	}
	for _, test := range tests {
		if test.scope == onlyRefutes || test.scope.lacks(p) != "" {
			continue
		}
		switch verdict := test.run(p).verdict; {
		case verdict == mmsched.Proven && test.claim != nil:
			_, _, refuted := p.refutation()
			return !refuted, nil
		case verdict != mmsched.Unproven:
			return verdict == mmsched.Proven, nil
		}
	}
	return false, nil
}
