package sim

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

const (
	allTasks   = "*"
	largestLag = 1e6
	latestTime = 1e100 // leaves room for sums of times in a float64
)

func checkTime(what string, value float64) error {
	if !(value >= 0 && value <= latestTime) {
		return fmt.Errorf("%s is %v; give a number from 0 to %v", what, value, latestTime)
	}
	return nil
}

func checkNumbers(s Scenario) error {
	if !(s.Until >= 1/latestTime && s.Until <= latestTime) {
		return fmt.Errorf("the horizon (until) is %v; give the instant at which to stop, a number from %v to %v", s.Until, 1/latestTime, latestTime)
	}
	var errs []error
	if !(s.MaxLag >= 0 && s.MaxLag <= largestLag) {
		errs = append(errs, fmt.Errorf("the largest lag is %v; give a share of the period from 0 to %v", s.MaxLag, largestLag))
	}
	if !(s.MinWork >= 0 && s.MinWork <= 1) {
		errs = append(errs, fmt.Errorf("the least work is %v; give a share of the WCET from 0 to 1", s.MinWork))
	}
	for _, request := range s.Requests {
		if !(request.Time >= 0 && request.Time <= s.Until) {
			errs = append(errs, fmt.Errorf("the request for %q is at %v; give an instant from 0 to the horizon, %v", request.Mode, request.Time, s.Until))
		}
	}
	return errors.Join(errs...)
}

func checkAbort(system mmsched.System, names []string) error {
	if len(names) == 0 {
		return nil
	}
	abortable := map[string]bool{allTasks: true}
	for _, mode := range system.Modes {
		for i, task := range mode.Tasks {
			abortable[mode.TaskName(i)] = !task.Independent
		}
	}
	for _, name := range names {
		if !abortable[name] {
			return fmt.Errorf("no mode has a task %q of its own to abort; name one that is not mode-independent, or %q for all", name, allTasks)
		}
	}
	return nil
}

// checkScripts returns the scripts by the index of their task in mode.
func checkScripts(mode mmsched.Mode, scripts []Script, atStart bool) (map[int]Script, error) {
	if len(scripts) == 0 {
		return nil, nil
	}
	indexes := make(map[string]int, len(mode.Tasks))
	for i := range mode.Tasks {
		indexes[mode.TaskName(i)] = i
	}
	byTask := make(map[int]Script, len(scripts))
	for _, script := range scripts {
		i, known := indexes[script.Task]
		_, repeated := byTask[i]
		var err error
		switch {
		case !known:
			err = fmt.Errorf("mode %q has no such task; correct the name", mode.Name)
		case repeated:
			err = errors.New("the task has two scripts; join them")
		case mode.Tasks[i].Independent && !atStart:
			err = errors.New("a mode-independent task is enabled only once, at 0; move its script to the scenario's own")
		default:
			err = script.validate(mode.Tasks[i])
		}
		if err != nil {
			return nil, fmt.Errorf("script of task %q: %w", script.Task, err)
		}
		byTask[i] = script
	}
	return byTask, nil
}

func (s Script) validate(task mmsched.Task) error {
	for i, release := range s.Releases {
		if err := checkTime("a release", release); err != nil {
			return err
		}
		if i > 0 && exact.Sub(exact.Rat(release), exact.Rat(s.Releases[i-1])).Cmp(exact.Rat(task.Period)) < 0 {
			return fmt.Errorf("the release at %v is less than the period %v after the one at %v; put it at %v or later",
				release, task.Period, s.Releases[i-1], exact.Up(exact.Add(exact.Rat(s.Releases[i-1]), exact.Rat(task.Period))))
		}
	}
	if i := slices.IndexFunc(s.Work, func(work float64) bool { return math.IsNaN(work) || work <= 0 || work > task.WCET }); i >= 0 {
		return fmt.Errorf("job %d needs the work %v; give more than 0 and at most the WCET, %v", i+1, s.Work[i], task.WCET)
	}
	switch {
	case s.Periodic && len(s.Releases) == 0:
		return errors.New("it is periodic but has no release to continue from; list the first")
	case !s.Periodic && len(s.Work) > len(s.Releases):
		return fmt.Errorf("it gives work for %d jobs but releases %d; list more releases, or make it periodic", len(s.Work), len(s.Releases))
	}
	return nil
}
