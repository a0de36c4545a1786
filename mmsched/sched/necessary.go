package sched

import (
	"fmt"
	"math/big"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/demand"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// violation explains a witness. The sentence leads up to the demand.
func violation(task string, witness Witness, sentence string) explanation {
	asked, given := uniform.Compared(witness.Demand, witness.Supply)
	if asked == given {
		asked, given = fmt.Sprint(witness.Demand), fmt.Sprint(witness.Supply)
	}
	return explanation{
		task: task, slack: uniform.Slack(witness.Demand, witness.Supply, false), witness: &witness,
		reason: fmt.Sprintf("%s a speed of %s, and can use only %s", sentence, asked, given),
	}
}

// rates rounds a demand and a smaller supply away from each other.
func rates(tasks []string, window float64, asked, given *big.Rat) Witness {
	return Witness{Tasks: tasks, Window: window, Demand: exact.Up(asked), Supply: exact.Down(given)}
}

func decideFeasibility(p *problem) finding {
	order := p.tasks.Ranked(uniform.Task.Utilization)
	heaviest, names := make(uniform.Tasks, len(order)), make([]string, len(order))
	for i, k := range order {
		heaviest[i], names[i] = p.tasks[k], p.name(k)
	}
	var tightest float64
	for count := 1; count <= min(len(heaviest), len(p.speeds)); count++ {
		group := heaviest[:count]
		if count == len(p.speeds) {
			group = heaviest
		}
		asked, given := group.Utilization(), p.speeds[:count].Total()
		if asked.Cmp(given) > 0 {
			return finding{mmsched.Refuted, func() explanation {
				return violation(names[0], rates(names[:len(group)], 0, asked.Rat(), given.Rat()), "in the long run "+who(len(group), names))
			}}
		}
		tightest = max(tightest, asked.Estimate()/given.Estimate())
	}
	return finding{mmsched.Unproven, func() explanation {
		return explanation{task: names[0], slack: uniform.Slack(tightest, 1, true), reason: "the utilizations fit the processors"}
	}}
}

func who(count int, heaviestFirst []string) string {
	switch count {
	case 1:
		return heaviestFirst[0] + " needs"
	case len(heaviestFirst):
		return "the tasks need"
	}
	return fmt.Sprintf("the %d heaviest tasks need", count)
}

func decideDemand(p *problem) finding {
	fastest, densest := lazy.Of(p.speeds[0]), p.tasks.MaxDensity()
	if densest.Cmp(fastest) > 0 {
		return finding{mmsched.Refuted, func() explanation {
			k := p.tasks.Densest()
			return violation(p.name(k), rates([]string{p.name(k)}, p.tasks[k].D, densest.Rat(), fastest.Rat()), "to meet its deadline "+p.name(k)+" needs")
		}}
	}
	curve := demand.ForcedForward(p.tasks, fastest)
	outcome, window := curve.Fits(p.speeds.Total(), demand.NewBudget(len(p.tasks)))
	switch outcome {
	case demand.Undecided:
		return because(mmsched.Unproven, demand.LimitReached)
	case demand.Fits:
		return finding{mmsched.Unproven, func() explanation {
			load, task := curve.Peak()
			why := p.speedNeeded(task, load, true)
			why.reason = "the work due in any window fits the processors"
			return why
		}}
	}
	return p.overload(curve, window)
}

// overload refutes with a window whose demand is above the total speed, or with
// the long run if the window has no length.
func (p *problem) overload(curve *demand.Curve, window demand.Window) finding {
	return finding{mmsched.Refuted, func() explanation {
		all, total := p.names(len(p.tasks)), p.speeds.Total().Rat()
		if window.Length == nil {
			return violation(p.name(p.tasks.Densest()), rates(all, 0, p.tasks.Utilization().Rat(), total), "in the long run the tasks need")
		}
		length := window.Length.Rat()
		witness := rates(all, exact.Nearest(length), exact.Quo(curve.At(length), length), total)
		return violation(p.name(window.Task), witness, "over a window of "+readable.Number(witness.Window)+" the tasks need")
	}}
}
