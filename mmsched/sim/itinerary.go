package sim

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
)

// A visit is one stay in a mode. Requests are served in order, so all visits are
// known before the run; only their instants are not.
type visit struct {
	mode      int // index in System.Modes
	requested float64
	plan      Plan
	scripts   map[int]Script // by index of the task in the mode
}

// itinerary is a scenario that has been checked against its system.
type itinerary struct {
	system   mmsched.System
	scenario Scenario // requests in order, plans written out, no Protocol
	visits   []visit
	needless []Request // for the mode that the system is in
	modes    map[string]int
	plans    map[mmsched.Transition]Plan
}

func newItinerary(system mmsched.System, scenario Scenario) (*itinerary, error) {
	if err := errors.Join(checkNumbers(scenario), checkAbort(system, scenario.Abort)); err != nil {
		return nil, err
	}
	protocol := scenario.Protocol
	if protocol == nil {
		protocol = afterAllRemJobs{}
	}
	scenario.Protocol = nil
	scenario.Start = cmp.Or(scenario.Start, system.Modes[0].Name)
	scenario.Requests = slices.Clone(scenario.Requests)
	slices.SortStableFunc(scenario.Requests, func(a, b Request) int { return cmp.Compare(a.Time, b.Time) })

	it := &itinerary{system: system, scenario: scenario, modes: map[string]int{}, plans: map[mmsched.Transition]Plan{}}
	for i, mode := range system.Modes {
		it.modes[mode.Name] = i
	}
	start, err := system.Mode(scenario.Start)
	if err != nil {
		return nil, fmt.Errorf("start: %w", err)
	}
	scripts, err := checkScripts(start, scenario.Scripts, true)
	if err != nil {
		return nil, err
	}
	it.visits = []visit{{mode: it.modes[start.Name], scripts: scripts}}
	for i := range scenario.Requests {
		request := &scenario.Requests[i]
		if err := it.add(request, protocol); err != nil {
			return nil, fmt.Errorf("request at %v for %q: %w", request.Time, request.Mode, err)
		}
	}
	return it, nil
}

// add appends the visit that request leads to, and writes its plan into request.
func (it *itinerary) add(request *Request, protocol Protocol) error {
	to, err := it.system.Mode(request.Mode)
	if err != nil {
		return err
	}
	transition := mmsched.Transition{From: it.mode(len(it.visits) - 1).Name, To: to.Name}
	if transition.From == transition.To {
		if len(request.Scripts) > 0 {
			return errors.New("the system is in that mode already, so the scripts would never run; remove them")
		}
		it.needless = append(it.needless, *request)
		return nil
	}
	if allowed := it.system.Transitions; len(allowed) > 0 && !slices.Contains(allowed, transition) {
		return fmt.Errorf("the system excludes the transition %v; it allows %v", transition, allowed)
	}
	if request.Plan == nil {
		plan, known := it.plans[transition]
		if !known {
			if plan, err = protocol.Plan(it.system, transition); err != nil {
				return err
			}
			it.plans[transition] = plan
		}
		request.Plan = &plan
	}
	if err := request.Plan.validate(to, len(it.system.Platform)); err != nil {
		return err
	}
	scripts, err := checkScripts(to, request.Scripts, false)
	if err != nil {
		return err
	}
	it.visits = append(it.visits, visit{mode: it.modes[to.Name], requested: request.Time, plan: *request.Plan, scripts: scripts})
	return nil
}

func (it *itinerary) mode(visit int) mmsched.Mode { return it.system.Modes[it.visits[visit].mode] }

// expectedJobs estimates the releases as if every mode change were instant.
func (it *itinerary) expectedJobs() float64 {
	var jobs float64
	for v, visit := range it.visits {
		for i, task := range it.mode(v).Tasks {
			if task.Independent && v > 0 {
				continue
			}
			length := it.scenario.Until - visit.requested
			if !task.Independent && v+1 < len(it.visits) {
				length = it.visits[v+1].requested - visit.requested
			}
			script, scripted := visit.scripts[i]
			switch {
			case !scripted:
				jobs += max(0, length-task.Offset) / (task.Period * (1 + it.scenario.MaxLag/2))
			case script.Periodic:
				jobs += max(0, length-script.Releases[len(script.Releases)-1]) / task.Period
			}
		}
	}
	return jobs
}
