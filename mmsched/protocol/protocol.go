package protocol

import (
	"context"
	"fmt"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// Protocol is a rule for enabling the tasks of a new mode. The zero value is AUM.
type Protocol string

const (
	// SUM is SUM-MSO, which enables every task when the last rem-job is done.
	SUM Protocol = "sum"
	// AUM is AUM-MSO repaired: it enables a task early only where that is proven
	// safe. It proves every system that SUM proves.
	AUM Protocol = "aum"
	// AUMPublished is AUM-MSO as the paper prints it. It can miss job deadlines,
	// even in a system that passes the paper's validity test.
	AUMPublished Protocol = "aum-published"
	// Offset enables every task at the largest relative deadline of the old mode's
	// own tasks. It alone allows mode-independent tasks. It follows SM-MDO (Nelis,
	// Andersson, Marinho and Petters, ECRTS 2011).
	Offset Protocol = "offset"
)

// Parse returns the protocol of that name, in any letter case.
func Parse(name string) (Protocol, error) {
	switch p := Protocol(strings.ToLower(strings.TrimSpace(name))); p {
	case SUM, AUM, AUMPublished, Offset:
		return p, nil
	case "":
		return AUM, nil
	}
	return "", fmt.Errorf("unknown protocol %q; choose sum, aum, aum-published or offset", name)
}

// Plan says when the protocol enables each task in one transition. A transition
// that [Check] proves with the default Options.Tests follows this plan.
func (p Protocol) Plan(system mmsched.System, transition mmsched.Transition) (sim.Plan, error) {
	c, err := newChecker(system, Options{Protocol: p})
	if err != nil {
		return sim.Plan{}, err
	}
	change, err := c.newChange(transition)
	if err != nil {
		return sim.Plan{}, err
	}
	planned, err := change.plan(context.Background())
	return planned.Plan, err
}
