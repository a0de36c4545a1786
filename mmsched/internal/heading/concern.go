package heading

import (
	"slices"
	"strings"
)

// Concern is why an ignored column could change the answer.
type Concern struct {
	// Assumption is what the analyses assume instead of reading the column.
	Assumption string
	// ZeroIsHarmless is set if a column of zeros agrees with the assumption.
	ZeroIsHarmless bool
}

var concerns = []struct {
	Concern
	words, parts string // whole words of a heading, and parts of its key
}{
	{Concern{"jobs are released without jitter", true}, "j ji", "jitter"},
	{Concern{"tasks never block one another", true}, "b bi lock locks mutex", "blocking criticalsection resource semaphore"},
	{Concern{"tasks do not depend on one another", false}, "after deps pred preds parent parents chain", "depend preced predecessor successor trigger followedby"},
	{Concern{"every task may run on every processor", false}, "pe cpu cpus core cores proc ecu cluster", "affinity processor partition component pinned cpuid coreid cpumask cpuset"},
	{Concern{"jobs never suspend themselves", true}, "", "suspen"},
	{Concern{"switching and migration cost nothing", true}, "crpd", "overhead contextswitch migration preemptioncost"},
	{Concern{"a job can be preempted at any time", false}, "np npr", "preempt"},
	{Concern{"a task has one WCET and one criticality", false}, "lo hi", "criticality"},
	{Concern{"a job runs on one processor at a time", false}, "gang threads", "parallel"},
	{Concern{"each row is exactly one task", false}, "count instances copies quantity qty enabled active disabled", "multiplicity"},
	{Concern{"all rows belong to one task set", false}, "set", "taskset setid"},
	{Concern{"a WCET is the execution time at speed 1", false}, "speed speeds", ""},
}

// ConcernOf reports whether a heading names something that is outside the model.
func ConcernOf(text string) (Concern, bool) {
	if len(text) > maxLength {
		return Concern{}, false
	}
	all := words(text)
	key := strings.Join(all, "")
	if isHarmless(key) {
		return Concern{}, false
	}
	for _, concern := range concerns {
		isWord := func(word string) bool {
			return word == key || slices.Contains(all, word) && (len(word) > 1 || word == all[0])
		}
		isPart := func(part string) bool {
			return strings.Contains(key, part) || len(part) > 5 && distance(key, part) == 1
		}
		if slices.ContainsFunc(strings.Fields(concern.words), isWord) || slices.ContainsFunc(strings.Fields(concern.parts), isPart) {
			return concern.Concern, true
		}
	}
	return Concern{}, false
}

// Resembles returns the field that an unknown heading may have been meant to name.
func Resembles(text string) Field {
	if len(text) > maxLength {
		return ""
	}
	all, _ := cutUnit(text, words(text))
	key := strings.Join(all, "")
	if isHarmless(key) || key == "model" || key == "code" {
		return ""
	}
	for _, name := range []string{
		"enablementdeadline", "relativedeadline", "deadline", "wcet", "executiontime", "runtime",
		"period", "interarrivaltime", "frequency", "priority", "scheduler", "offset", "mode",
	} {
		typos := 1 + len(name)/8
		isNear := func(word string) bool { return len(word) > 3 && word != "model" && distance(word, name) <= typos }
		if isNear(key) || slices.ContainsFunc(all, isNear) || name != "mode" && strings.Contains(key, name) {
			if strings.HasPrefix(key, "enab") {
				return Enablement
			}
			return taskNames[name].Field
		}
	}
	if strings.HasPrefix(key, "enablem") {
		return Enablement
	}
	if len(all) > 1 && len(all[0]) == 1 && taskNames[all[0]].Field.IsTime() { // D (unknown unit)
		return taskNames[all[0]].Field
	}
	return ""
}

// isHarmless knows the figures that often stand beside a task's parameters, and
// that no worst case depends on.
func isHarmless(key string) bool {
	return slices.ContainsFunc(strings.Fields(`bcet acet wcrt bestcase average mean typical response hyperperiod
		deadlinetype deadlinemiss utili load maxinterarrival maximuminterarrival interarrivalmax maxperiod periodmax
		wcetmin minwcet minimumwcet minexec minimumexec executiontimemin costmin runtimemin minruntime`),
		func(part string) bool { return strings.Contains(key, part) })
}
