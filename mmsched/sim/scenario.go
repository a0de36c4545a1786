package sim

import (
	"encoding/json"
	"fmt"
)

// Scenario is what happens to a system in one simulation. It goes to JSON and
// back, which is how a witness is saved.
type Scenario struct {
	// Until is the horizon. Jobs are released before it and may finish at it.
	Until float64 `json:"until"`
	// Start is the mode whose tasks are enabled at 0. Empty means the first.
	Start string `json:"start,omitempty"`
	// Scripts fix the jobs of tasks of the start mode, mode-independent ones
	// included. A task without a script is first released at its Offset.
	Scripts []Script `json:"scripts,omitempty"`
	// Requests may be in any order. Those at one instant keep theirs.
	Requests []Request `json:"requests,omitempty"`
	// Protocol plans the requests that have no Plan. Nil enables the new mode when
	// all rem-jobs are done, as SUM-MSO does.
	Protocol Protocol `json:"-"`
	// Abort names the tasks whose rem-jobs are dropped when a request is served.
	// "*" stands for all tasks.
	Abort []string `json:"abort,omitempty"`

	// MaxLag makes releases sporadic: each comes later than it could by a random
	// share of the period, up to this one. Zero means periodic.
	MaxLag float64 `json:"max_lag,omitempty"`
	// MinWork makes each job need a random share of its WCET, from this one to 1.
	// Zero means the whole WCET.
	MinWork float64 `json:"min_work,omitempty"`
	// Seed selects the random shares, which are whole thousandths. A task's shares
	// do not depend on the platform, the scheduler or the protocol.
	Seed uint64 `json:"seed,omitempty"`

	// CountsOnly leaves out the jobs, segments and events, so that memory does not
	// grow with the horizon.
	CountsOnly bool `json:"counts_only,omitempty"`
	// Exact adds every instant to the trace as a fraction. It is much slower.
	Exact bool `json:"exact,omitempty"`
}

// Request asks for a mode change.
//
// One that arrives during a transition is served when that transition's mode is
// entered, and its enablement deadlines count from then. One for the mode that
// the system is in by its turn changes nothing. One for a transition that the
// system excludes is an error.
type Request struct {
	// Time is from 0 to the horizon.
	Time float64 `json:"time"`
	Mode string  `json:"mode"`
	// Plan, if set, is used in place of the scenario's Protocol.
	Plan *Plan `json:"plan,omitempty"`
	// Scripts fix the jobs of the new mode's own tasks, until the next change.
	Scripts []Script `json:"scripts,omitempty"`
}

// Script fixes the jobs of one task. Run refuses a script that the sporadic
// model does not allow, so any miss that it leads to is a real one.
type Script struct {
	Task string `json:"task"`
	// Releases count from the instant at which the task is enabled, and are at
	// least a period apart. Without any, the task stays silent.
	Releases []float64 `json:"releases,omitempty"`
	// Periodic continues with a release every period after the last one listed.
	Periodic bool `json:"periodic,omitempty"`
	// Work is what the first jobs need, each above 0 and at most the WCET. Later
	// jobs need the WCET.
	Work []float64 `json:"work,omitempty"`
}

// MarshalJSON refuses to drop a Protocol that a request relies on. The Scenario
// of a [Trace] has every plan written out.
func (s Scenario) MarshalJSON() ([]byte, error) {
	for _, request := range s.Requests {
		if s.Protocol != nil && request.Plan == nil {
			return nil, fmt.Errorf("sim: the request for %q relies on a protocol, which JSON cannot hold; save the Scenario of the trace, which has the plans", request.Mode)
		}
	}
	type fields Scenario
	return json.Marshal(fields(s))
}
