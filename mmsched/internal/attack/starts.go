package attack

import (
	"math"
	"slices"
)

// startTogether makes the trial release every task as soon and as often as it
// can, with all requests at 0.
func (s *search) startTogether() {
	s.trial.patterns, s.trial.requests = s.trial.patterns[:0], s.trial.requests[:0]
	for i, a := range s.actors {
		s.trial.patterns = append(s.trial.patterns, nil)
		if s.matters(i) {
			s.trial.patterns[i] = pattern{{0, a.WCET}}
		}
	}
	for range s.lastVisit() {
		s.trial.requests = append(s.trial.requests, 0)
	}
	s.trial.horizon = math.Inf(1)
	s.reachPastTransition(1)
}

// reachPastTransition has the trial score the victim's jobs until the rem-jobs are
// surely done, and for some of the last mode's longest deadlines after that.
func (s *search) reachPastTransition(deadlines int) {
	s.trial.reach = s.visits[s.lastVisit()].longest * float64(deadlines)
	for i, pins := range s.trial.patterns {
		if a := &s.actors[i]; len(pins) > 0 && a.visit < s.lastVisit() && !a.Independent {
			s.trial.reach += pins[len(pins)-1].work / s.speeds[0]
		}
	}
	if s.actors[s.victim.actor].Independent && s.lastVisit() > 0 {
		s.trial.reach += s.trial.requests[s.lastVisit()-1] + s.visits[s.lastVisit()].plan.Delay
	}
}

// matters reports whether actor i can delay the victim.
func (s *search) matters(i int) bool {
	a, last := &s.actors[i], &s.visits[s.lastVisit()]
	switch {
	case s.victim.enabling: // only a delay allows mode-independent tasks, and nothing moves its end
		return a.visit < s.lastVisit() && !a.Independent
	case a.visit < s.lastVisit() || last.places == nil:
		return true
	}
	return last.places[a.lastRow] <= last.places[s.actors[s.victim.actor].lastRow]
}

func (s *search) startAtRandom() {
	s.startTogether()
	defer s.reachPastTransition(s.random.IntN(3))
	if s.random.IntN(3) == 0 {
		for i, pins := range s.trial.patterns {
			if len(pins) > 0 && s.random.IntN(2) == 0 {
				s.trial.patterns[i] = pattern{{s.random.Float64() * min(s.actors[i].Period, s.visits[s.actors[i].visit].longest), pins[0].work}}
			}
		}
	}
	if s.lastVisit() == 0 {
		return
	}
	order := s.remJobActors()
	s.random.Shuffle(len(order), func(a, b int) { order[a], order[b] = order[b], order[a] })
	switch staged := len(s.visits[1].plan.Stages) > 0; {
	case s.victim.enabling && s.random.IntN(4) > 0:
		s.stagger(order)
	case s.victim.enabling || !staged || s.lastVisit() > 1:
		time := 0.0
		for k := range s.trial.requests {
			time += s.visits[k].longest * s.random.Float64() * float64(s.random.IntN(3))
			s.trial.requests[k] = time
		}
	default:
		// Few rem-jobs of unequal length spread the stages out.
		few := 1 + s.random.IntN(len(s.speeds)+1)
		for k, i := range order {
			s.trial.patterns[i] = nil
			if k < few {
				s.trial.patterns[i] = pattern{{0, s.someWork(i)}}
			}
		}
	}
}

func (s *search) someWork(i int) float64 {
	wcet := s.actors[i].WCET
	switch s.random.IntN(4) {
	case 0:
		return wcet
	case 1: // the two modes can differ in scale
		wcet = min(wcet, s.actors[s.victim.actor].Deadline*s.speeds[0])
	default:
		wcet = min(wcet, 2*s.visits[s.lastVisit()].longest*s.speeds[0])
	}
	return wcet * (1 - s.random.Float64())
}

// remJobActors returns the first mode's own tasks.
func (s *search) remJobActors() []int {
	return slices.DeleteFunc(slices.Clone(s.visits[0].actors), func(i int) bool { return s.actors[i].Independent })
}

func (s *search) named(names []string) []int {
	byName := map[string]int{}
	for _, i := range s.remJobActors() {
		byName[s.actors[i].Name] = i
	}
	var order []int
	for _, name := range names {
		if i, known := byName[name]; known {
			order = append(order, i)
		}
	}
	return order
}

// stagger releases one job of each actor as late as gives their deadlines the
// order wanted, and puts the requests at the last of those releases. Under EDF the
// rem-jobs then have that order, less the work that the early ones have done.
func (s *search) stagger(order []int) {
	if s.lastVisit() == 0 || s.visits[0].places != nil {
		return
	}
	ages, oldest, deadline, later := make([]float64, len(order)), 0.0, math.Inf(1), -1
	for k, i := range slices.Backward(order) {
		if i > later { // a tie would go the other way
			deadline -= s.nudge()
		}
		deadline, later = min(deadline, s.actors[i].Deadline), i
		ages[k] = s.actors[i].Deadline - deadline
		oldest = max(oldest, ages[k])
	}
	for i, pins := range s.trial.patterns[:len(s.visits[0].actors)] {
		if len(pins) > 0 {
			s.trial.patterns[i] = pattern{{oldest, pins[0].work}}
		}
	}
	for k, i := range order {
		s.trial.patterns[i] = pattern{{oldest - ages[k], s.actors[i].WCET}}
	}
	s.trial.setRequest(0, oldest)
}

// nudge is a time that breaks a tie and changes little else.
func (s *search) nudge() float64 {
	return 1e-6*s.shortest + 10*tolerance*max(s.seen.end, s.visits[0].longest)
}
