package sim_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// A dealer makes random cases. Most of its numbers are small multiples of one
// step, so that finishes tie with releases, requests and deadlines all the time.
type dealer struct {
	*rand.Rand
	step   float64
	ragged bool // numbers have 17 digits
}

var (
	platforms = []mmsched.Platform{
		{1}, {3}, {1, 1}, {1, 1, 1}, {2, 1}, {1, 3}, {1, 2, 3}, {1, 1, 2, 2}, {0.3, 0.7, 1.1}, {7, 3, 3, 1},
		{0.4213, 1, 1}, {1.0000001, 2.0000003}, {math.Pi / 4, math.E / 2, math.Sqrt2}, {math.Pi / 1e4, 1, 3},
	}
	schedulers = []mmsched.Scheduler{
		sched.EDF, sched.EDF, sched.EDF, sched.DM, sched.RM, sched.Fixed,
		sched.ByTask("longest first", func(task mmsched.Task) float64 { return -task.WCET }),
		sched.ByJob("newest first", func(_ mmsched.Task, job mmsched.Job) float64 { return 3 - job.Release }),
	}
)

func pick[T any](d *dealer, options []T) T { return options[d.IntN(len(options))] }

func (d *dealer) steps(n int) float64 {
	if d.ragged {
		return float64(n) * d.step * (1 - d.Float64()/100)
	}
	return exact.Nearest(exact.Mul(exact.Int(n), exact.Rat(d.step)))
}

func (d *dealer) task(name string, load float64) mmsched.Task {
	period := 2 + d.IntN(11)
	task := mmsched.Task{Name: name, Period: d.steps(period), WCET: d.steps(1 + d.IntN(1+int(load*float64(period)))), Priority: d.IntN(4)}
	if d.IntN(2) == 0 {
		task.Deadline = min(task.Period, d.steps(period-d.IntN(period/2)))
	}
	if d.IntN(3) == 0 {
		task.Offset = d.steps(d.IntN(5))
	}
	return task
}

func (d *dealer) scripts(mode mmsched.Mode, atStart bool) []sim.Script {
	var scripts []sim.Script
	for _, task := range mode.Tasks {
		if d.IntN(4) > 0 || task.Independent && !atStart {
			continue
		}
		script, release := sim.Script{Task: task.Name}, d.steps(d.IntN(4))
		for range d.IntN(5) {
			script.Releases = append(script.Releases, release)
			script.Work = append(script.Work, min(task.WCET, d.steps(1+d.IntN(8))))
			release = exact.Up(exact.Sum(exact.Rats([]float64{release, task.Period, d.steps(d.IntN(3))})))
		}
		script.Periodic = len(script.Releases) > 0 && d.IntN(2) == 0
		scripts = append(scripts, script)
	}
	return scripts
}

// randomCase returns a system of three modes, often overloaded, and a scenario of
// the given length in steps.
func randomCase(seed uint64, length int) (mmsched.System, sim.Scenario) {
	d := &dealer{Rand: rand.New(rand.NewPCG(seed, 1))}
	d.step, d.ragged = pick(d, []float64{1, 1, 0.1, 0.07, 1e-20, 3e25}), d.IntN(8) == 0
	system := mmsched.System{Platform: pick(d, platforms)}
	m, capacity := len(system.Platform), system.Platform.TotalSpeed()*(0.6+d.Float64())
	var independent []mmsched.Task
	for i := range max(0, d.IntN(6)-3) {
		independent = append(independent, d.task(fmt.Sprint("i", i), capacity/6))
		independent[i].Independent = true
	}
	for _, name := range []string{"a", "b", "c"} {
		mode, n := mmsched.Mode{Name: name, Scheduler: pick(d, schedulers)}, d.IntN(m+5)
		for i := range n {
			mode.Tasks = append(mode.Tasks, d.task(fmt.Sprint("t", i), capacity/float64(n)))
			if d.IntN(2) == 0 {
				mode.Tasks[i].EnablementDeadline = mmsched.Within(d.steps(d.IntN(7)))
			}
		}
		mode.Tasks = slices.Insert(mode.Tasks, d.IntN(n+1), independent...)
		system.Modes = append(system.Modes, mode)
	}

	mode := pick(d, system.Modes)
	scenario := sim.Scenario{Until: d.steps(length), Start: mode.Name, Scripts: d.scripts(mode, true)}
	if d.IntN(5) == 0 && len(system.Modes[0].Tasks) > len(independent) {
		scenario.Abort = []string{pick(d, []string{"*", "t0"})}
	}
	for at := d.IntN(length / 2); at <= length && d.IntN(6) > 0; at += d.IntN(pick(d, []int{3, length / 2})) {
		to := pick(d, system.Modes)
		request := sim.Request{Time: min(d.steps(at), scenario.Until), Mode: to.Name, Plan: d.plan(to, m, len(independent) > 0)}
		if n := len(scenario.Requests); n > 0 {
			request.Time = max(request.Time, scenario.Requests[n-1].Time)
		}
		if to.Name != mode.Name {
			request.Scripts = d.scripts(to, false)
		}
		scenario.Requests, mode = append(scenario.Requests, request), to
	}
	return system, scenario
}

func (d *dealer) plan(to mmsched.Mode, processors int, delayed bool) *sim.Plan {
	if delayed || d.IntN(5) == 0 {
		return &sim.Plan{Delay: d.steps(d.IntN(10))}
	}
	plan := new(sim.Plan)
	for range to.Tasks {
		plan.Stages = append(plan.Stages, 1+d.IntN(processors))
	}
	return plan
}
