package sched

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
)

// Policy is a built-in scheduler.
type Policy string

// The built-in schedulers. Under each, ties go to the earlier task.
const (
	EDF   Policy = "edf"   // earliest absolute deadline first
	DM    Policy = "dm"    // shortest relative deadline first
	RM    Policy = "rm"    // shortest period first
	Fixed Policy = "fixed" // smallest Task.Priority first
)

// ParsePolicy returns the built-in scheduler of that name, in any letter case.
func ParsePolicy(name string) (Policy, error) {
	switch policy := Policy(strings.ToLower(strings.TrimSpace(name))); policy {
	case EDF, DM, RM, Fixed:
		return policy, nil
	}
	return "", fmt.Errorf("unknown scheduler %q; choose edf, dm, rm or fixed", name)
}

// String returns the name used in files and on the command line.
func (p Policy) String() string { return string(p) }

// FixedTaskPriority reports whether all jobs of a task share one priority.
func (p Policy) FixedTaskPriority() bool { return p != EDF }

// Priority ranks a job; smaller is more urgent. It is NaN for an unknown policy.
func (p Policy) Priority(task mmsched.Task, job mmsched.Job) float64 {
	switch p {
	case EDF:
		return job.Deadline
	case DM:
		return task.RelativeDeadline()
	case RM:
		return task.Period
	case Fixed:
		return float64(task.Priority)
	}
	return math.NaN()
}

// ByTask returns a fixed-task-priority scheduler. Smaller is more urgent.
func ByTask(name string, priority func(mmsched.Task) float64) mmsched.Scheduler {
	return &byTask{name: name, priority: priority}
}

// ByJob returns a fixed-job-priority scheduler, which asks for a job's priority
// once, at its release. Smaller is more urgent. The job's Work is the WCET,
// since a scheduler cannot know that a job will finish early.
func ByJob(name string, priority func(mmsched.Task, mmsched.Job) float64) mmsched.Scheduler {
	return &byJob{name: name, priority: priority}
}

type byTask struct {
	name     string
	priority func(mmsched.Task) float64
}

func (s *byTask) String() string          { return s.name }
func (s *byTask) FixedTaskPriority() bool { return true }

func (s *byTask) Priority(task mmsched.Task, _ mmsched.Job) float64 {
	if s.priority == nil {
		return math.NaN()
	}
	return s.priority(task)
}

type byJob struct {
	name     string
	priority func(mmsched.Task, mmsched.Job) float64
}

func (s *byJob) String() string          { return s.name }
func (s *byJob) FixedTaskPriority() bool { return false }

func (s *byJob) Priority(task mmsched.Task, job mmsched.Job) float64 {
	if s.priority == nil {
		return math.NaN()
	}
	return s.priority(task, job)
}

// Of returns the scheduler of mode, which is EDF if it names none.
func Of(mode mmsched.Mode) mmsched.Scheduler {
	if mode.Scheduler == nil {
		return EDF
	}
	return mode.Scheduler
}

// PriorityOrder returns the indexes of the mode's tasks, most urgent first.
// Under a scheduler that ranks jobs, it is the order of one job of each task
// when all are released at instant 0. A priority of NaN is an error.
func PriorityOrder(mode mmsched.Mode) ([]int, error) {
	scheduler := Of(mode)
	if policy, builtIn := scheduler.(Policy); builtIn && !slices.Contains([]Policy{EDF, DM, RM, Fixed}, policy) {
		return nil, fmt.Errorf("sched: unknown scheduler %q; choose sched.EDF, DM, RM or Fixed", string(policy))
	}
	order, priorities := make([]int, len(mode.Tasks)), make([]float64, len(mode.Tasks))
	for i, task := range mode.Tasks {
		task.Name, task.Deadline = mode.TaskName(i), task.RelativeDeadline()
		order[i], priorities[i] = i, scheduler.Priority(task, firstJob(mode, i))
		if math.IsNaN(priorities[i]) {
			return nil, fmt.Errorf("sched: scheduler %q gives task %q the priority NaN; give it a function that returns a number", scheduler, task.Name)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		if scheduler == Fixed { // float64 would merge priorities above 2^53
			return cmp.Compare(mode.Tasks[a].Priority, mode.Tasks[b].Priority)
		}
		return cmp.Compare(priorities[a], priorities[b])
	})
	return order, nil
}

// RemJobs returns the most that a mode change request can find unfinished in a
// schedulable mode: one whole job of each task that is not mode-independent, in
// the order of [PriorityOrder].
func RemJobs(mode mmsched.Mode) ([]mmsched.Job, error) {
	if err := mode.Validate(); err != nil {
		return nil, err
	}
	order, err := PriorityOrder(mode)
	if err != nil {
		return nil, err
	}
	var jobs []mmsched.Job
	for _, i := range order {
		if !mode.Tasks[i].Independent {
			jobs = append(jobs, firstJob(mode, i))
		}
	}
	return jobs, nil
}

func firstJob(mode mmsched.Mode, task int) mmsched.Job {
	return mmsched.Job{Name: mode.TaskName(task), Work: mode.Tasks[task].WCET, Deadline: mode.Tasks[task].RelativeDeadline()}
}
