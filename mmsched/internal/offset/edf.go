package offset

import (
	"fmt"

	"github.com/mmsched/toolkit/mmsched/internal/demand"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// forcedForward is the test for systems whose modes all use EDF.
func (l *layout) forcedForward() Result {
	turns := make([]uniform.Tasks, len(l.modes))
	for i, mode := range l.modes {
		turns[i] = mode.own
	}
	outcome, x := demand.SearchShared(turns, l.tasks[:l.independents], l.speeds)
	result := Result{Proven: outcome == demand.Fits, Test: "offset-edf"}
	if outcome == demand.Undecided {
		result.Reason = demand.LimitReached
		return result
	}
	shared, binding := demand.ForcedForward(l.tasks[:l.independents], x).Peak()
	var heaviest float64
	for _, mode := range l.modes {
		if len(mode.own) == 0 {
			continue
		}
		if load, task := demand.ForcedForward(mode.own, x).Peak(); load > heaviest*(1+1e-9) {
			heaviest, binding = load, mode.firstOwn+task
		}
	}
	needed, total := shared+heaviest+l.speeds.Lambda().Mul(x).Estimate(), l.speeds.Total().Estimate()
	asked, given := uniform.Compared(needed, total)
	result.Mode, result.Task = l.labels[binding].mode, l.labels[binding].task
	result.Slack = uniform.Slack(needed, total, result.Proven)
	result.Reason = fmt.Sprintf("the heaviest mode and the mode-independent tasks ask for a total speed of %s, and there is %s", asked, given)
	return result
}
