package taskio

import (
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/sched"
)

var policies = map[string]sched.Policy{
	"edf": sched.EDF, "gedf": sched.EDF, "globaledf": sched.EDF, "earliestdeadlinefirst": sched.EDF,
	"dm": sched.DM, "dms": sched.DM, "deadlinemonotonic": sched.DM,
	"rm": sched.RM, "rms": sched.RM, "ratemonotonic": sched.RM,
	"fixed": sched.Fixed, "fp": sched.Fixed, "fps": sched.Fixed, "ftp": sched.Fixed, "fixedpriority": sched.Fixed,
}

// chooseSchedulers gives each mode the one that the file names, or else the option's.
func (r *reader) chooseSchedulers(modes []*builtMode) {
	for _, mode := range modes {
		own, shared := []value{mode.draftMode.scheduler}, []value(nil)
		for _, task := range mode.drafts {
			switch {
			case !task.scheduler.given():
			case task.mode == everyMode:
				shared = append(shared, task.scheduler)
			default:
				own = append(own, task.scheduler)
			}
		}
		policy, by := r.onePolicy(own, mode.Name)
		if policy == "" {
			policy, by = r.onePolicy(shared, mode.Name)
		}
		if mode.Scheduler = r.scheduler; policy == "" {
			continue
		}
		if mode.Scheduler = policy; r.scheduler != nil && r.scheduler.String() != policy.String() {
			r.warnf(by.place(), "mode %s keeps the file's scheduler %v, and not %v; %s is for modes that name none", quote(mode.Name), policy, r.scheduler, useScheduler)
		}
	}
}

func (r *reader) onePolicy(values []value, mode string) (chosen sched.Policy, by value) {
	for _, v := range values {
		if !v.given() || chosen != "" && v.text == by.text {
			continue
		}
		switch policy := policies[heading.Key(v.text)]; {
		case policy == "":
			r.failf(v.place(), "%s is not a scheduler; choose edf, dm, rm or fixed", quote(v.text))
		case chosen == "":
			chosen, by = policy, v
		case policy != chosen:
			r.failf(v.place(), "%s differs from %s in %s %d; mode %s has one scheduler for all of its tasks", quote(v.text), quote(by.text), r.lineWord, by.line, quote(mode))
		}
	}
	return chosen, by
}

// checkPriorities applies [LargerPriorityFirst], and reports priorities that are
// needed and missing, or given and not going to be used.
func (r *reader) checkPriorities(modes []*builtMode) {
	if r.largerFirst {
		reversePriorities(modes)
	}
	hasPriority := func(task *draftTask) bool { return task.priority.given() }
	warned := false
	for _, mode := range modes {
		with := slices.IndexFunc(mode.drafts, hasPriority)
		switch {
		case with < 0:
		case mode.Scheduler == nil && !warned:
			warned = true
			r.warnf(mode.drafts[with].priority.place(), "the priorities are not used, because the scheduler is edf by default; choose fixed or edf with %s", useScheduler)
		case mode.Scheduler == sched.Fixed:
			for _, task := range mode.drafts {
				if !hasPriority(task) {
					r.failf(place{task.line, mode.drafts[with].priority.column.name}, "the task has no priority (-1 counts as none in a table), but others in mode %s have; give one to all, or to none for the order of the rows", quote(mode.Name))
				}
			}
		}
	}
}

// reversePriorities mirrors the priorities that were given, within their range.
func reversePriorities(modes []*builtMode) {
	var priorities []*int
	least, most := math.MaxInt, math.MinInt
	for _, mode := range modes {
		for i, task := range mode.drafts {
			if priority := &mode.Tasks[i].Priority; task.priority.given() {
				priorities, least, most = append(priorities, priority), min(least, *priority), max(most, *priority)
			}
		}
	}
	for _, priority := range priorities {
		*priority = least + (most - *priority)
	}
}
