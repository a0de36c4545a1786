package offset

import (
	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// layout numbers a system's tasks: the mode-independent ones once, and then
// each mode's own.
type layout struct {
	speeds           uniform.Speeds
	tasks            uniform.Tasks
	labels           []label
	independents     int
	modes            []turn
	allEDF, allFixed bool
}

type label struct{ mode, task string }

// turn is a mode, while its scheduler is in force.
type turn struct {
	edf, fixed bool
	delay      float64
	firstOwn   int
	own        uniform.Tasks
	// order has the numbers of all its tasks, most urgent first if fixed.
	order []int
}

func newLayout(system mmsched.System) (*layout, error) {
	l := &layout{speeds: uniform.SpeedsOf(system.Platform), allEDF: true, allFixed: true}
	for _, task := range system.Modes[0].Tasks {
		if task.Independent {
			l.add(task, label{mode: "*", task: task.Name})
			l.independents++
		}
	}
	for _, mode := range system.Modes {
		rows, err := sched.PriorityOrder(mode)
		if err != nil {
			return nil, err
		}
		scheduler := sched.Of(mode)
		t := turn{edf: scheduler == sched.EDF, fixed: scheduler.FixedTaskPriority(), delay: Delay(mode), firstOwn: len(l.tasks)}
		numbers, independent := make([]int, len(mode.Tasks)), 0
		for i, task := range mode.Tasks {
			if task.Independent {
				numbers[i] = independent
				independent++
			} else {
				numbers[i] = l.add(task, label{mode: mode.Name, task: mode.TaskName(i)})
			}
		}
		for _, row := range rows {
			t.order = append(t.order, numbers[row])
		}
		t.own = l.tasks[t.firstOwn:]
		l.modes = append(l.modes, t)
		l.allEDF, l.allFixed = l.allEDF && t.edf, l.allFixed && t.fixed
	}
	return l, nil
}

func (l *layout) add(task mmsched.Task, name label) int {
	l.tasks, l.labels = append(l.tasks, uniform.TaskOf(&task)), append(l.labels, name)
	return len(l.tasks) - 1
}
