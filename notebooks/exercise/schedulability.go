package exercise

import (
	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// DensityTest checks exercise 5.1: a function that is the EDF density test. It
// brings in unequal speeds and short deadlines in turn, to tell mistakes apart.
func DensityTest(test func(mmsched.Mode, mmsched.Platform) bool) Feedback {
	rng := gen.Seed(1)
	for _, round := range []struct {
		platform  mmsched.Platform
		deadlines gen.Range
		where     string
	}{
		{mmsched.Platform{1}, gen.Range{}, "on one processor of speed 1"},
		{mmsched.Platform{1, 1, 1}, gen.Range{}, "on identical processors, though it is right on one"},
		{mmsched.Platform{1, 2, 5}, gen.Range{}, "on unequal speeds, though it is right on equal ones"},
		{mmsched.Platform{1, 2, 5}, gen.Range{Min: 0.4, Max: 1}, "with deadlines below the periods, though it is right without"},
	} {
		for range 200 {
			mode, err := gen.Mode(rng, round.platform, gen.Spec{Tasks: 6, Load: 0.2 + rng.Float64(), Deadlines: round.deadlines})
			if err != nil {
				return unusable(err)
			}
			want, err := sched.Schedulable(mode, round.platform, sched.Density)
			switch got := test(mode, round.platform); {
			case err != nil:
				return unusable(err)
			case got && !want:
				return notYet("Your test accepts too much %s.", round.where)
			case want && !got:
				return notYet("Your test refuses too much %s.", round.where)
			}
		}
	}
	return correct("It agrees with sched.Density on every set that was tried.")
}

// LightButLate checks exercise 5.2: tasks that miss a deadline under EDF on four unit
// processors, although they load them to less than 30 % and each fits on one.
func LightButLate(tasks ...mmsched.Task) Feedback {
	system := mmsched.System{Platform: mmsched.Platform{1, 1, 1, 1}, Modes: []mmsched.Mode{{Tasks: tasks}}}
	report, err := protocol.Check(ctx, system, protocol.Options{})
	if err != nil {
		return unusable(err)
	}
	for _, task := range tasks {
		if task.RelativeDeadline() != task.Period || task.WCET > task.Period {
			return notYet("Keep each deadline at the period, and each WCET within it.")
		}
	}
	switch load := 100 * system.Modes[0].Utilization() / 4; {
	case load >= 30:
		return notYet("The load is %.3g %%. Most of the tasks can be very light and still be in the way.", load)
	case report.Verdict != mmsched.Refuted:
		return notYet("No miss was found. One job must have almost no time to spare: what could keep it from starting?")
	default:
		return correct("This is the Dhall effect: a miss at a load of %.3g %%.", load)
	}
}
