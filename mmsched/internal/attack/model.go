package attack

import (
	"cmp"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// A model is a system laid out along a route.
type model struct {
	system mmsched.System
	route  route
	speeds []float64 // fastest first
	actors []actor
	visits []visit
	// shortest is the briefest that any job can be, and longest the longest deadline.
	shortest, longest float64
}

// An actor is a task during one visit to its mode. A mode-independent task is one
// actor, of the first visit.
type actor struct {
	mmsched.Task // with its name and deadline filled in
	visit        int
	lastRow      int     // in the last mode that it is in
	stage        int     // at which it is enabled; a delay counts as the last stage
	limit        float64 // its enablement deadline
}

// A visit is one stay in a mode.
type visit struct {
	plan      sim.Plan
	scheduler mmsched.Scheduler
	actors    []int   // by row of the mode
	places    []int   // by row, under fixed priorities, and otherwise nil
	longest   float64 // deadline
}

func newModel(system mmsched.System, r route) (*model, error) {
	m := &model{system: system, route: r, speeds: system.Platform.Speeds(), shortest: math.Inf(1)}
	slices.Reverse(m.speeds)
	independent := map[string]int{}
	from := ""
	for _, request := range slices.Concat([]sim.Request{{Mode: cmp.Or(r.start, system.Modes[0].Name), Plan: new(sim.Plan)}}, r.requests) {
		mode, err := system.Mode(request.Mode)
		if err != nil {
			return nil, err
		}
		if err := m.addVisit(mode, from, *request.Plan, independent); err != nil {
			return nil, err
		}
		from = mode.Name
	}
	return m, nil
}

func (m *model) addVisit(mode mmsched.Mode, from string, plan sim.Plan, independent map[string]int) error {
	v := visit{plan: plan, scheduler: sched.Of(mode)}
	if v.scheduler.FixedTaskPriority() {
		order, err := sched.PriorityOrder(mode)
		if err != nil {
			return err
		}
		v.places = make([]int, len(order))
		for place, row := range order {
			v.places[row] = place
		}
	}
	for row, task := range mode.Tasks {
		task.Name, task.Deadline = mode.TaskName(row), task.RelativeDeadline()
		v.longest = max(v.longest, task.Deadline)
		if i, known := independent[task.Name]; known {
			v.actors, m.actors[i].lastRow = append(v.actors, i), row
			continue
		}
		if task.Independent {
			independent[task.Name] = len(m.actors)
		}
		a := actor{Task: task, visit: len(m.visits), lastRow: row, stage: len(m.speeds), limit: task.EnablementLimit(from)}
		if len(plan.Stages) > 0 {
			a.stage = plan.Stages[row]
		}
		v.actors = append(v.actors, len(m.actors))
		m.actors = append(m.actors, a)
		m.shortest, m.longest = min(m.shortest, task.WCET/m.speeds[0], task.Deadline), max(m.longest, task.Deadline)
	}
	m.visits = append(m.visits, v)
	return nil
}

func (m *model) lastVisit() int { return len(m.visits) - 1 }

// A victim is the deadline that a climb aims at: an actor's enablement deadline,
// or else those of its jobs.
type victim struct {
	actor    int
	enabling bool
}

// victims returns those of the last visit. Earlier visits are the last of
// shorter routes, and any miss ends the search, whether aimed at or not.
func (m *model) victims() []victim {
	var victims []victim
	tightest := slices.Repeat([]int{-1}, len(m.speeds)+1) // by stage
	for _, i := range m.visits[m.lastVisit()].actors {
		a := m.actors[i]
		if a.visit > 0 && !math.IsInf(a.limit, 1) && (tightest[a.stage] < 0 || a.limit < m.actors[tightest[a.stage]].limit) {
			tightest[a.stage] = i
		}
	}
	for _, i := range tightest {
		if i >= 0 {
			victims = append(victims, victim{i, true})
		}
	}
	// The least urgent first, in case the budget does not reach them all.
	jobs := slices.Clone(m.visits[m.lastVisit()].actors)
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(m.actors[b].Deadline, m.actors[a].Deadline) })
	for _, i := range jobs {
		victims = append(victims, victim{actor: i})
	}
	return victims
}
