package exercise

import (
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
	"github.com/mmsched/toolkit/mmsched/tune"
)

var underSUM = protocol.Options{Protocol: protocol.SUM}

// RescueSUM checks exercise 3.1: priorities for the tasks of cruise, most urgent
// first, that make cruise → attack valid under SUM-MSO.
func RescueSUM(avionics mmsched.System, tasks ...string) Feedback {
	system := avionics.Clone()
	system.Transitions = []mmsched.Transition{{From: "cruise", To: "attack"}}
	if err := system.Validate(); err != nil {
		return unusable(err)
	}
	cruise := &system.Modes[slices.IndexFunc(system.Modes, func(m mmsched.Mode) bool { return m.Name == "cruise" })]
	cruise.Scheduler = sched.Fixed
	for i, task := range cruise.Tasks {
		if cruise.Tasks[i].Priority = slices.Index(tasks, task.Name); cruise.Tasks[i].Priority < 0 {
			return notYet("Name every task of cruise once; %q is missing.", task.Name)
		}
	}
	report, err := protocol.Check(ctx, system, underSUM)
	if err != nil {
		return unusable(err)
	}
	change := report.Transitions[0]
	switch {
	case change.Verdict == mmsched.Proven:
		return correct("The rem-jobs are gone by %.4g, and cruise is still schedulable.", change.Steps.Makespan())
	case change.Slack < 0:
		return notYet("The rem-jobs can take until %.4g, which is %.4g too long. Which of them ends last, and why?", change.Steps.Makespan(), -change.Slack)
	}
	return notYet("The rem-jobs leave in time, but %s.", change.Reason)
}

// SpeedForSUM checks exercise 3.2: the least factor on all speeds that makes the
// system valid under SUM-MSO.
func SpeedForSUM(system mmsched.System, factor float64) Feedback {
	least, err := tune.Speed(ctx, system, underSUM)
	switch {
	case err != nil:
		return unusable(err)
	case near(factor, least.Value):
		return correct("Every step shrinks in proportion to the speed.")
	case factor > least.Value:
		return notYet("That is enough, but so is less. Compare each transition's last step with its tightest enablement deadline.")
	}
	return notYet("Some task can still be enabled late. What happens to a step when all speeds double, and which transition needs the most?")
}

// Backlog checks exercise 4.1: the work of the new mode that is pending just before
// its last tasks are enabled, after a request at 0 under the printed AUM-MSO.
func Backlog(system mmsched.System, work float64) Feedback {
	scenario := sim.Scenario{Until: 100, Protocol: protocol.AUMPublished, Requests: []sim.Request{{Mode: "new"}}}
	trace, err := sim.Run(ctx, system, scenario)
	if err != nil {
		return unusable(err)
	}
	var released, done float64
	entered := trace.Changes[0].End
	for _, job := range trace.Jobs {
		if job.Mode == "new" && job.Release < entered {
			released += job.Work
		}
	}
	for _, segment := range trace.Segments {
		if trace.Jobs[segment.Job].Mode == "new" && segment.Start < entered {
			done += (min(segment.End, entered) - segment.Start) * trace.Speeds[segment.Processor]
		}
	}
	switch {
	case near(work, released-done):
		return correct("All of it belongs to one job, which can use only one processor at a time.")
	case near(work, done):
		return notYet("That is the work that has been done. How much is left?")
	}
	return notYet("Count the work that the new mode has released by then, and how long it has had which processors.")
}

// Counterexample checks exercise 4.2: a system on three or more processors that
// passes Algorithm 2 and misses a job deadline under the printed AUM-MSO.
func Counterexample(system mmsched.System) Feedback {
	if len(system.Platform) < 3 {
		return notYet("It needs at least three processors.")
	}
	report, err := protocol.Check(ctx, system, protocol.Options{Protocol: protocol.AUMPublished})
	if err != nil {
		return unusable(err)
	}
	if hint, ok := modesAreSchedulable(report); !ok {
		return hint
	}
	for _, change := range report.Transitions {
		if !change.PublishedTest {
			return notYet("Algorithm 2 rejects %s → %s, so the paper promises nothing. Loosen its enablement deadlines.", change.From, change.To)
		}
	}
	if report.Verdict != mmsched.Refuted {
		return notYet("No miss was found. Is an early stage kept fully busy for long, and does the next one add tasks as well as a processor?")
	}
	return correct("The paper's test accepts it, yet %s.", report.Reason)
}

// StageOneDensity checks exercise 6.1: the largest density at which the density
// repair enables three equal tasks at stage 1 of speeds 1, 1 and 2.
func StageOneDensity(density float64) Feedback {
	const tasks = 3
	platform := mmsched.Platform{1, 1, 2}
	largest := platform[0] / (tasks + platform.Lambda())
	switch {
	case near(density, largest):
		return correct("The margin of λ times the largest density is what absorbs a backlog.")
	case near(density, platform[0]/tasks):
		return notYet("That is what fits on one processor for good, which is the printed rule. Whose λ does the repair use?")
	case density > largest:
		return notYet("That is too much. Write the condition out for b = 1.")
	}
	return notYet("That passes, but so does more. Work out λ from its definition.")
}

// OnlyAUM checks exercise 6.2: a system that is valid under AUM-MSO and invalid under
// SUM-MSO, in which the old mode leaves a job on every processor.
func OnlyAUM(system mmsched.System) Feedback {
	aum, err := protocol.Check(ctx, system, protocol.Options{})
	if err != nil {
		return unusable(err)
	}
	if hint, ok := modesAreSchedulable(aum); !ok {
		return hint
	}
	sum, err := protocol.Check(ctx, system, underSUM)
	switch {
	case err != nil:
		return unusable(err)
	case len(system.Modes[0].Tasks) < len(system.Platform):
		return notYet("The first mode needs at least as many tasks as there are processors.")
	case sum.Verdict != mmsched.Refuted:
		return notYet("SUM-MSO is not refuted. Between which two instants must an enablement deadline lie?")
	case aum.Verdict != mmsched.Proven:
		return notYet("AUM-MSO is not proven either: %s.", aum.Reason)
	}
	return correct("Under SUM-MSO, %s.", sum.Reason)
}

func modesAreSchedulable(report protocol.Report) (hint Feedback, ok bool) {
	for _, mode := range report.Modes {
		if mode.Verdict != mmsched.Proven {
			return notYet("Each mode must be schedulable on its own, and %q is %s.", mode.Mode, mode.Verdict.Schedulability()), false
		}
	}
	return Feedback{}, true
}
