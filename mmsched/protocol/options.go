package protocol

import (
	"fmt"
	"strings"

	"github.com/mmsched/toolkit/mmsched/sched"
)

// Bound is a way to bound the steps of an old mode that ranks jobs, as EDF does.
// Under fixed task priorities Theorem 1 is exact, and both use it. The zero
// value is TightBound.
type Bound string

const (
	// TightBound is makespan.TightWithDeadlines, followed by a search for the worst
	// order wherever a step is still too late.
	TightBound Bound = "tight"
	// PaperBound is the paper's Theorem 2.
	PaperBound Bound = "paper"
)

// ParseBound returns the bound of that name, in any letter case.
func ParseBound(name string) (Bound, error) {
	switch b := Bound(strings.ToLower(strings.TrimSpace(name))); b {
	case TightBound, PaperBound:
		return b, nil
	case "":
		return TightBound, nil
	}
	return "", fmt.Errorf("unknown bound %q; choose tight or paper", name)
}

// Options steers [Check]. The zero value checks AUM with the tight bound and all
// schedulability tests, and searches for a violation where a proof fails.
type Options struct {
	Protocol Protocol
	Bound    Bound
	// Tests stand in for the paper's CPU(). None means all that apply.
	Tests []sched.Test

	// ProofOnly skips both searches, for the worst order and for a violation. It
	// is much quicker on systems that fail, which suits a sweep.
	ProofOnly bool
	// SearchBudget bounds each search for a violation, in simulated instants. Zero
	// means 500,000, which takes some tens of milliseconds.
	SearchBudget int
	// Seed selects the scenarios that the search tries.
	Seed uint64

	// Progress, if set, is told how many transitions are done.
	Progress func(done, total int)
}

func (o Options) withDefaults() (Options, error) {
	var err error
	if o.Protocol, err = Parse(string(o.Protocol)); err != nil {
		return o, err
	}
	if o.Bound, err = ParseBound(string(o.Bound)); err != nil {
		return o, err
	}
	if o.SearchBudget < 0 {
		return o, fmt.Errorf("the search budget is %d; give 0 for the default, or more", o.SearchBudget)
	}
	return o, nil
}
