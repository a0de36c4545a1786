package exercise

import (
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/taskio"
	"github.com/mmsched/toolkit/mmsched/tune"
)

// ChipWithHeadroom checks exercise 7.1: the shipped chip of least total speed on
// which the system stays valid when every WCET grows by half.
func ChipWithHeadroom(system mmsched.System, chip string) Feedback {
	grown := system.Clone()
	for _, mode := range grown.Modes {
		for i := range mode.Tasks {
			mode.Tasks[i].WCET *= 1.5
		}
	}
	candidates, err := tune.Platforms(ctx, grown, taskio.ShippedPlatforms(), protocol.Options{})
	if err != nil {
		return unusable(err)
	}
	chosen := slices.IndexFunc(candidates, func(c tune.Candidate) bool { return c.Name == chip })
	least := slices.IndexFunc(candidates, func(c tune.Candidate) bool { return c.Report.Verdict == mmsched.Proven })
	switch {
	case chosen < 0:
		return notYet("There is no chip %q. Take a name from the table of chips.", chip)
	case candidates[chosen].Report.Verdict != mmsched.Proven:
		return notYet("On %s, %s.", chip, candidates[chosen].Report.Reason)
	case candidates[chosen].Platform.TotalSpeed() > candidates[least].Platform.TotalSpeed():
		return notYet("%s is enough, but so is a chip with less total speed.", chip)
	}
	return correct("No smaller chip is proven to have that much room.")
}

// OwnChip checks exercise 7.2: a platform on which the system is valid, with no speed
// above 1 and less total speed than any shipped chip that suffices.
func OwnChip(system mmsched.System, platform mmsched.Platform) Feedback {
	report, err := protocol.Check(ctx, system.On(platform), protocol.Options{})
	switch {
	case err != nil:
		return unusable(err)
	case slices.Max(platform) > 1:
		return notYet("No core may be faster than 1.")
	case report.Verdict != mmsched.Proven:
		return notYet("On that platform, %s.", report.Reason)
	}
	candidates, err := tune.Platforms(ctx, system, taskio.ShippedPlatforms(), protocol.Options{})
	if err != nil {
		return unusable(err)
	}
	for _, c := range candidates {
		if c.Report.Verdict == mmsched.Proven && c.Platform.TotalSpeed() <= platform.TotalSpeed() {
			return notYet("It is valid, but %s does that with a total speed of %.4g. Which cores do the urgent tasks get, and when?", c.Name, c.Platform.TotalSpeed())
		}
	}
	return correct("It is valid with a total speed of %.4g.", platform.TotalSpeed())
}
