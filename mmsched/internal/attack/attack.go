// Package attack searches for a legal scenario in which a system misses a job
// deadline or an enablement deadline.
//
// The search climbs from several starts towards a miss of one victim at a time,
// on a rough simulator in floats. What it finds is simplified and then played by
// [sim.Run], which checks that the scenario is legal and decides exactly, so a
// witness is never wrong. Finding none proves nothing.
package attack

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// DefaultBudget costs some tens of milliseconds when nothing is found.
const DefaultBudget = 500_000

// Options steer a search. The same options give the same result.
type Options struct {
	Seed uint64
	// Budget bounds the work, in simulated instants of a small system. Zero means
	// DefaultBudget.
	Budget int
	// Leads are priority orders of the first mode's rem-jobs, by task name and most
	// urgent first, that are worth realising: the worst order of a makespan, say.
	Leads [][]string
}

// Witness is a scenario that misses a deadline.
type Witness struct {
	// Scenario carries its plans, and ends soon after the first miss.
	Scenario sim.Scenario
	// Reason describes that miss in a clause.
	Reason string
}

// Mode searches one mode of the system, with no mode change. Like the other
// searches, it returns nil when the budget runs out, and the context's error if
// that ends first.
func Mode(ctx context.Context, system mmsched.System, name string, options Options) (*Witness, error) {
	return along(ctx, system, []route{{start: name}}, options)
}

// Transition searches one mode change under the given plan.
func Transition(ctx context.Context, system mmsched.System, transition mmsched.Transition, plan sim.Plan, options Options) (*Witness, error) {
	if transition.From == transition.To {
		return nil, fmt.Errorf("attack: transition %v stays in its mode; search the mode instead", transition)
	}
	return along(ctx, system, []route{{transition.From, []sim.Request{{Mode: transition.To, Plan: &plan}}}}, options)
}

// Chains searches a sample of the runs of two or three mode changes that the
// system allows, with requests that may arrive during a transition.
func Chains(ctx context.Context, system mmsched.System, protocol sim.Protocol, options Options) (*Witness, error) {
	if err := system.Validate(); err != nil {
		return nil, err
	}
	routes := sampleRoutes(system, rand.New(rand.NewPCG(options.Seed, 1)))
	for i, r := range routes {
		planned, err := sim.Run(ctx, system, r.briefly(protocol))
		if err != nil {
			return nil, err
		}
		routes[i].requests = planned.Scenario.Requests
	}
	return along(ctx, system, routes, options)
}

// A route is the modes that a scenario passes through. Its requests have no times.
type route struct {
	start    string
	requests []sim.Request
}

// briefly returns a scenario that has the simulator check and plan the route, and
// little else.
func (r route) briefly(protocol sim.Protocol) sim.Scenario {
	return sim.Scenario{Until: 1e-30, Start: r.start, Requests: r.requests, Protocol: protocol, CountsOnly: true}
}

func sampleRoutes(system mmsched.System, random *rand.Rand) []route {
	const wanted, tries = 6, 48
	transitions := system.PossibleTransitions()
	var routes []route
	for try := 0; try < tries && len(routes) < wanted && len(transitions) > 0; try++ {
		step := transitions[random.IntN(len(transitions))]
		r := route{step.From, []sim.Request{{Mode: step.To}}}
		for range 1 + try%2 {
			onward := slices.DeleteFunc(slices.Clone(transitions), func(t mmsched.Transition) bool { return t.From != step.To })
			if len(onward) > 0 {
				step = onward[random.IntN(len(onward))]
				r.requests = append(r.requests, sim.Request{Mode: step.To})
			}
		}
		if len(r.requests) > 1 && !slices.ContainsFunc(routes, r.equal) {
			routes = append(routes, r)
		}
	}
	return routes
}

func (r route) equal(other route) bool {
	return r.start == other.start && slices.EqualFunc(r.requests, other.requests, func(a, b sim.Request) bool { return a.Mode == b.Mode })
}

func along(ctx context.Context, system mmsched.System, routes []route, options Options) (*Witness, error) {
	if options.Budget < 0 {
		return nil, errors.New("attack: the budget is negative; give 0 for the default, or more")
	}
	if options.Budget == 0 {
		options.Budget = DefaultBudget
	}
	for _, r := range routes {
		if _, err := sim.Run(ctx, system, r.briefly(nil)); err != nil {
			return nil, err
		}
		m, err := newModel(system, r)
		if err != nil {
			return nil, err
		}
		s := newSearch(ctx, m, options.Seed, options.Budget/len(routes))
		if witness, err := s.run(options.Leads); witness != nil || err != nil {
			return witness, err
		}
	}
	return nil, nil
}
