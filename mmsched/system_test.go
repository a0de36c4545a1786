package mmsched_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

// flight returns a valid system that uses every part of the model.
func flight() mmsched.System {
	watchdog := mmsched.Task{Name: "watchdog", WCET: 1, Period: 50, Independent: true}
	return mmsched.System{
		Platform: mmsched.Platform{2, 1},
		Modes: []mmsched.Mode{
			{Name: "cruise", Tasks: []mmsched.Task{watchdog, {Name: "navigate", WCET: 4, Period: 20}}},
			{Name: "land", Tasks: []mmsched.Task{
				watchdog,
				{Name: "flare", WCET: 2, Period: 10, EnablementDeadlineFrom: map[string]float64{"cruise": 30}},
			}},
		},
		Transitions: []mmsched.Transition{{From: "cruise", To: "land"}},
	}
}

func TestSystemFaults(t *testing.T) {
	type system = mmsched.System
	addMode := func(name string) func(*system) {
		return func(s *system) { s.Modes = append(s.Modes, mmsched.Mode{Name: name, Tasks: s.Modes[0].Tasks}) }
	}
	addTransition := func(from, to string) func(*system) {
		return func(s *system) { s.Transitions = append(s.Transitions, mmsched.Transition{From: from, To: to}) }
	}
	const differ = `modes "cruise" and "land" differ in their mode-independent tasks`
	for name, c := range map[string]struct {
		change func(*system)
		want   []string
	}{
		"none":             {func(*system) {}, nil},
		"one unnamed mode": {func(s *system) { s.Modes, s.Transitions = []mmsched.Mode{{}}, nil }, nil},
		"nothing":          {func(s *system) { *s = system{} }, []string{"no processors", "no modes"}},
		"an unnamed mode":  {addMode(""), []string{"mode 3 has no name"}},
		"a mode named *":   {addMode("*"), []string{`"*" marks`}},
		"a mode twice":     {addMode("land"), []string{`two modes are named "land"`}},
		"unknown source":   {addTransition("taxi", "land"), []string{`taxi → land: there is no mode "taxi"`}},
		"unknown target":   {addTransition("land", "taxi"), []string{`land → taxi: there is no mode "taxi"`}},
		"a loop":           {addTransition("land", "land"), []string{"stays in its mode"}},
		"a change twice":   {addTransition("cruise", "land"), []string{"listed twice"}},
		"a bad task":       {func(s *system) { s.Modes[1].Tasks[1].WCET = 0 }, []string{`mode "land", task "flare": wcet is 0`}},
		"a deadline from an unknown mode": {
			func(s *system) { s.Modes[1].Tasks[1].EnablementDeadlineFrom["crusie"] = 5 },
			[]string{`task "flare": an enablement deadline is given from "crusie"`},
		},
		"an independent task left out": {func(s *system) { s.Modes[1].Tasks = s.Modes[1].Tasks[1:] }, []string{differ}},
		"an independent task changed":  {func(s *system) { s.Modes[1].Tasks[0].WCET = 2 }, []string{differ}},
		"an independent task unnamed": {
			func(s *system) { s.Modes[0].Tasks[0].Name, s.Modes[1].Tasks[0].Name = "", "" },
			[]string{"a mode-independent task has no name"},
		},
		"an independent task written another way": {
			func(s *system) {
				s.Modes[1].Tasks[0].Deadline, s.Modes[1].Tasks[0].EnablementDeadlineFrom = 50, map[string]float64{}
				slices.Reverse(s.Modes[1].Tasks)
			},
			nil,
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := flight()
			c.change(&s)
			requireFaults(t, s.Validate(), c.want...)
		})
	}
}

func TestValidateModesNeedsNoPlatform(t *testing.T) {
	requireFaults(t, flight().On(nil).ValidateModes())
}

func TestCopiesShareNothing(t *testing.T) {
	original := flight()
	for _, copied := range []mmsched.System{original.Clone(), original.On(original.Platform)} {
		if !reflect.DeepEqual(copied, original) {
			t.Fatalf("the copy is %+v", copied)
		}
		copied.Platform[0] = 9
		copied.Transitions[0].To = "taxi"
		copied.Modes[0].Name = "taxi"
		copied.Modes[1].Tasks[1].WCET = 9
		copied.Modes[1].Tasks[1].EnablementDeadlineFrom["cruise"] = 9
	}
	original.PossibleTransitions()[0].From = "taxi"
	if !reflect.DeepEqual(original, flight()) {
		t.Errorf("the original became %+v", original)
	}
}

func TestListedTransitionsAreTheOnlyOnes(t *testing.T) {
	if got := flight().PossibleTransitions(); !slices.Equal(got, []mmsched.Transition{{From: "cruise", To: "land"}}) {
		t.Errorf("got %v", got)
	}
}

func TestModeByName(t *testing.T) {
	if mode, err := flight().Mode("land"); err != nil || mode.TaskName(1) != "flare" {
		t.Errorf("got %+v and %v", mode, err)
	}
	_, err := flight().Mode("Land")
	requireFaults(t, err, `there is no mode "Land"; the modes are ["cruise" "land"]`)
}
