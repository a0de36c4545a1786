package protocol

import (
	"fmt"

	"github.com/mmsched/toolkit/mmsched"
)

// mostNamed is how many tasks a note names before it counts the rest.
const mostNamed = 4

// restartNotes points out tasks that look mode-independent but are not marked so.
func restartNotes(system mmsched.System) []string {
	if len(system.Modes) < 2 {
		return nil
	}
	type identity struct {
		name                   string
		wcet, deadline, period float64
	}
	identify := func(t mmsched.Task) identity { return identity{t.Name, t.WCET, t.RelativeDeadline(), t.Period} }
	modesWith := map[identity]int{}
	for _, mode := range system.Modes {
		for _, task := range mode.Tasks {
			modesWith[identify(task)]++
		}
	}
	var names []string
	for _, task := range system.Modes[0].Tasks {
		if task.Name != "" && !task.Independent && modesWith[identify(task)] == len(system.Modes) {
			names = append(names, task.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	const advice = `stopped and restarted at each mode change. To keep a task running, make it mode-independent (mode "*") and use the protocol offset.`
	if len(names) == 1 {
		return []string{fmt.Sprintf("Task %q is the same in every mode, yet is %s", names[0], advice)}
	}
	return []string{fmt.Sprintf("Tasks %s are the same in every mode, yet are %s", listNames(names), advice)}
}

// listNames joins two or more names as a sentence would.
func listNames(names []string) string {
	last := fmt.Sprintf("%q", names[len(names)-1])
	named := names[:len(names)-1]
	if len(names) > mostNamed+1 {
		named, last = names[:mostNamed], fmt.Sprintf("%d more", len(names)-mostNamed)
	}
	list := fmt.Sprintf("%q", named[0])
	for _, name := range named[1:] {
		list += fmt.Sprintf(", %q", name)
	}
	return list + " and " + last
}
