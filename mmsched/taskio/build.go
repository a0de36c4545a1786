package taskio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
)

// builtMode is a mode with the draft of each of its tasks.
type builtMode struct {
	mmsched.Mode
	draftMode draftMode
	drafts    []*draftTask
}

// build makes the system of a draft, and reports all that is wrong with it.
func (r *reader) build(d *draft) mmsched.System {
	if !r.withinLimits(d) {
		return mmsched.System{}
	}
	clock := r.clockOf(d)
	system := mmsched.System{Name: d.name, TimeUnit: clock.unit.String(), Platform: d.platform, Transitions: d.transitions}
	if r.platform != nil {
		system.Platform = r.platform
	}
	if d.timeUnit != "" && !r.unit.IsSet() {
		system.TimeUnit = d.timeUnit
	}
	modes := r.fillModes(d, clock)
	r.chooseSchedulers(modes)
	r.checkPriorities(modes)
	for _, mode := range modes {
		r.nameTasks(mode)
		system.Modes = append(system.Modes, mode.Mode)
	}
	if !r.failed() {
		if err := system.ValidateModes(); err != nil {
			for line := range strings.SplitSeq(err.Error(), "\n") {
				r.failf(place{}, "%s", line)
			}
		}
	}
	return system
}

func (r *reader) withinLimits(d *draft) bool {
	tasks := len(d.tasks)
	for i := range d.tasks {
		if d.tasks[i].mode == everyMode {
			tasks += len(d.modes) - 1
		}
	}
	switch {
	case len(d.modes) > maxModes:
		r.failf(place{}, "%d modes are past the limit of %d; check which column gives the mode", len(d.modes), maxModes)
	case tasks > maxTasks:
		r.failf(place{}, "the system is past the limit of %d tasks, counted in every mode; split it", maxTasks)
	default:
		return true
	}
	return false
}

func (r *reader) fillModes(d *draft, clock *clock) []*builtMode {
	modes := make([]*builtMode, len(d.modes))
	named, rows := map[string][]*builtMode{}, map[string]int{}
	for i := range d.tasks {
		rows[d.tasks[i].mode]++
	}
	for i, mode := range d.modes {
		modes[i] = &builtMode{Mode: mmsched.Mode{Name: mode.name}, draftMode: mode}
		modes[i].Tasks = slices.Grow(modes[i].Tasks, rows[mode.name]+rows[everyMode])
		named[mode.name] = modes[i : i+1]
	}
	named[everyMode] = modes
	shared := 0
	for i := range d.tasks {
		draft := &d.tasks[i]
		task := r.buildTask(draft, clock)
		if draft.mode == everyMode { // its position differs from mode to mode, so it cannot go by that
			shared++
			task.Name = cmp.Or(task.Name, "I"+strconv.Itoa(shared))
		}
		for _, mode := range named[draft.mode] {
			mode.Tasks, mode.drafts = append(mode.Tasks, task), append(mode.drafts, draft)
		}
	}
	return modes
}

func (r *reader) buildTask(draft *draftTask, clock *clock) mmsched.Task {
	task := mmsched.Task{Name: draft.name.text, Independent: draft.independent || draft.mode == everyMode}
	task.WCET = r.required(draft.wcet, "WCET", draft, clock)
	task.Period = r.required(draft.period, "period", draft, clock)
	task.Deadline = task.Period
	if draft.deadline.given() {
		task.Deadline = clock.time(draft.deadline, draft)
		r.capDeadline(&task, draft)
	}
	if draft.offset.given() {
		task.Offset = clock.time(draft.offset, draft)
	}
	if draft.priority.given() {
		task.Priority, _ = clock.whole(draft.priority)
	}
	from := map[string]float64{}
	for _, v := range slices.Concat([]value{draft.enablement}, draft.enablementFrom) {
		switch isGeneral := v == draft.enablement; {
		case !v.given() || isGeneral && isInfinite(v.text):
		case task.Independent:
			r.failf(v.place(), "%s is given for a mode-independent task, which is never disabled; leave it empty", quote(v.text))
		case isGeneral:
			task.EnablementDeadline = mmsched.Within(clock.time(v, draft))
		default:
			from[v.column.From] = clock.time(v, draft)
		}
	}
	if len(from) > 0 {
		task.EnablementDeadlineFrom = from
	}
	return task
}

func (r *reader) required(v value, what string, draft *draftTask, clock *clock) float64 {
	switch {
	case !v.given():
		r.failf(place{line: draft.line}, "the task has no %s; every task needs one", strings.ToLower(what))
	case isAbsent(v.text):
		r.failf(v.place(), "%s is no %s; every task needs one, so fill it in or remove the row", quote(v.text), what)
	default:
		return clock.time(v, draft)
	}
	return 0
}

func (r *reader) capDeadline(task *mmsched.Task, draft *draftTask) {
	if task.Period == 0 || task.Deadline <= task.Period {
		return
	}
	const beyond = "the deadline %s is beyond the period %s"
	if r.capDeadlines {
		r.warnf(draft.deadline.place(), beyond+", and is capped at it", quote(draft.deadline.text), quote(draft.period.text))
	} else {
		r.failf(draft.deadline.place(), beyond+", which is outside the model; cap it at the period with %s", quote(draft.deadline.text), quote(draft.period.text), useCapDeadlines)
	}
	task.Deadline = task.Period
}

func isInfinite(text string) bool {
	return slices.Contains([]string{"inf", "+inf", ".inf", "infinity", "∞"}, strings.ToLower(text))
}

// nameTasks numbers the tasks that have no name, and reports names used twice.
func (r *reader) nameTasks(mode *builtMode) {
	first := make(map[string]int, len(mode.Tasks))
	for i, draft := range mode.drafts {
		name := mode.TaskName(i)
		mode.Tasks[i].Name = name
		line, taken := first[name]
		if !taken {
			first[name] = draft.line
			continue
		}
		at := place{line: draft.line}
		if draft.name.given() {
			at = draft.name.place()
		}
		r.failf(at, "the name %s is used twice in mode %s, first in %s %d; rename one of the tasks", quote(name), quote(mode.Name), r.lineWord, line)
	}
}
