package mmsched

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
)

// System is a set of modes that take turns on one platform.
type System struct {
	// Name and TimeUnit label results; no analysis reads them.
	Name     string
	TimeUnit string

	Platform Platform
	// Modes start with the one that a simulation starts in by default.
	Modes []Mode
	// Transitions lists the mode changes that can occur. Empty means all.
	Transitions []Transition
}

// Transition is a change from one mode to another, by name.
type Transition struct {
	From, To string
}

// String returns "From → To".
func (t Transition) String() string { return t.From + " → " + t.To }

// Mode returns the mode of that name.
func (s System) Mode(name string) (Mode, error) {
	names := make([]string, len(s.Modes))
	for i, mode := range s.Modes {
		if mode.Name == name {
			return mode, nil
		}
		names[i] = mode.Name
	}
	return Mode{}, fmt.Errorf("there is no mode %q; the modes are %q", name, names)
}

// PossibleTransitions returns Transitions, or every ordered pair of different
// modes if that is empty.
func (s System) PossibleTransitions() []Transition {
	if len(s.Transitions) > 0 {
		return slices.Clone(s.Transitions)
	}
	var all []Transition
	for _, from := range s.Modes {
		for _, to := range s.Modes {
			if from.Name != to.Name {
				all = append(all, Transition{From: from.Name, To: to.Name})
			}
		}
	}
	return all
}

// On returns a copy of the system on another platform.
func (s System) On(platform Platform) System {
	s.Platform = platform
	return s.Clone()
}

// Clone returns a copy that can be changed without changing s.
func (s System) Clone() System {
	s.Platform = slices.Clone(s.Platform)
	s.Transitions = slices.Clone(s.Transitions)
	s.Modes = slices.Clone(s.Modes)
	for i, mode := range s.Modes {
		s.Modes[i] = mode.Clone()
	}
	return s
}

// Validate reports everything that puts the system outside the model.
func (s System) Validate() error {
	return errors.Join(s.Platform.Validate(), s.ValidateModes())
}

// ValidateModes is Validate for a system that has no platform yet.
func (s System) ValidateModes() error {
	if len(s.Modes) == 0 {
		return errors.New("the system has no modes; give at least one")
	}
	var errs []error
	known := make(map[string]bool, len(s.Modes))
	for i, mode := range s.Modes {
		switch {
		case mode.Name == "" && len(s.Modes) > 1:
			errs = append(errs, fmt.Errorf("mode %d has no name; with several modes each needs one", i+1))
		case mode.Name == "*":
			errs = append(errs, errors.New(`"*" marks mode-independent tasks in tables; give the mode another name`))
		case known[mode.Name]:
			errs = append(errs, fmt.Errorf("two modes are named %q; rename one", mode.Name))
		}
		known[mode.Name] = true
		errs = append(errs, mode.Validate())
	}
	return errors.Join(slices.Concat(errs, s.unknownOldModes(known), s.transitionFaults(known), s.independenceFaults())...)
}

func (s System) unknownOldModes(known map[string]bool) []error {
	var errs []error
	for _, mode := range s.Modes {
		for i, task := range mode.Tasks {
			for _, from := range slices.Sorted(maps.Keys(task.EnablementDeadlineFrom)) {
				if !known[from] {
					errs = append(errs, fmt.Errorf("%s: an enablement deadline is given from %q, which is not a mode; correct the name", mode.place(mode.TaskName(i)), from))
				}
			}
		}
	}
	return errs
}

func (s System) transitionFaults(known map[string]bool) []error {
	var errs []error
	seen := make(map[Transition]bool, len(s.Transitions))
	for _, t := range s.Transitions {
		switch {
		case !known[t.From]:
			errs = append(errs, fmt.Errorf("transition %v: there is no mode %q", t, t.From))
		case !known[t.To]:
			errs = append(errs, fmt.Errorf("transition %v: there is no mode %q", t, t.To))
		case t.From == t.To:
			errs = append(errs, fmt.Errorf("transition %v stays in its mode; remove it", t))
		case seen[t]:
			errs = append(errs, fmt.Errorf("transition %v is listed twice; remove one", t))
		}
		seen[t] = true
	}
	return errs
}

func (s System) independenceFaults() []error {
	var errs []error
	first := independentTasks(s.Modes[0])
	if slices.ContainsFunc(first, func(t Task) bool { return t.Name == "" }) {
		errs = append(errs, errors.New("a mode-independent task has no name; it needs one to be recognised in every mode"))
	}
	for _, mode := range s.Modes[1:] {
		if !reflect.DeepEqual(first, independentTasks(mode)) {
			errs = append(errs, fmt.Errorf("modes %q and %q differ in their mode-independent tasks; list the same ones in each, in the same order, with the same parameters", s.Modes[0].Name, mode.Name))
		}
	}
	return errs
}

// independentTasks returns the mode-independent tasks in a form that compares
// equal whenever they mean the same.
func independentTasks(mode Mode) []Task {
	var tasks []Task
	for _, task := range mode.Tasks {
		if task.Independent {
			task.Deadline, task.EnablementDeadlineFrom = task.RelativeDeadline(), nil
			tasks = append(tasks, task)
		}
	}
	return tasks
}
