package attack

import (
	"math"
	"slices"
)

// vary changes the trial by one move or a few. Most moves make two instants
// coincide, since that is where the score has its peaks.
func (s *search) vary() {
	for again := true; again; again = s.random.IntN(3) == 0 {
		moves := 12
		if s.lastVisit() > 0 {
			moves = 18
		}
		switch move := s.random.IntN(moves); {
		case move < 2:
			s.shiftPin(s.someActor())
		case move < 3:
			s.shiftTogether()
		case move < 4:
			s.dropPin(s.someActor())
		case move >= 15:
			s.moveRequest()
		case move < 8 || s.victim.enabling:
			s.align(s.someActor())
		case move < 10:
			s.carryIn()
		case move < 12:
			s.burst()
		default:
			s.resizeRemJob()
		}
	}
	if pins := s.trial.patterns[s.victim.actor]; len(pins) > 0 {
		s.trial.reach = max(s.trial.reach, pins[0].at)
		if s.random.IntN(4) == 0 {
			s.trial.reach += s.actors[s.victim.actor].Period
		}
	}
}

func (s *search) someActor() int {
	for range 4 * len(s.actors) {
		if i := s.random.IntN(len(s.actors)); s.matters(i) {
			return i
		}
	}
	return s.victim.actor
}

// someInstant returns one at which something happened, more often a late one.
func (s *search) someInstant() float64 {
	instants := s.seen.instants
	if len(instants) == 0 || s.random.IntN(8) == 0 {
		return s.random.Float64() * (s.seen.end + s.shortest)
	}
	return instants[max(s.random.IntN(len(instants)), s.random.IntN(len(instants))*s.random.IntN(2))]
}

// someShift returns a time of either sign, from about scale down to a small part of it.
func (s *search) someShift(scale float64) float64 {
	return math.Ldexp(scale*(2*s.random.Float64()-1), -s.random.IntN(9))
}

// since converts an instant to a time from the enabling of actor i.
func (s *search) since(i int, instant float64) float64 { return max(0, instant-s.seen.enabled[i]) }

// pinAt releases a whole job of actor i at an instant, and then one every period.
func (s *search) pinAt(i int, instant float64) {
	at := s.since(i, instant)
	s.trial.patterns[i] = s.trial.patterns[i].upTo(at).with(pin{at, s.actors[i].WCET}, s.actors[i].Period)
	if i == s.victim.actor {
		s.trial.reach = at
	}
}

// align gives actor i a release at an instant that is likely to hurt.
func (s *search) align(i int) {
	a, instant := &s.actors[i], s.seen.release
	switch s.random.IntN(8) {
	case 0, 1: // with the victim
	case 2: // the latest deadline that still outranks the victim's
		instant = s.seen.deadline - a.Deadline - s.nudge()*float64(s.random.IntN(2))
	case 3: // done just as the victim is due
		instant = s.seen.deadline - a.WCET/s.speeds[s.random.IntN(len(s.speeds))]
	case 4: // due with another job, on either side of it
		instant = s.someInstant() + s.actors[s.someActor()].Deadline - a.Deadline + s.nudge()*float64(s.random.IntN(3)-1)
	case 5: // still there when the victim comes
		instant -= s.random.Float64() * a.Deadline
	default:
		instant = s.someInstant()
	}
	if instant < 0 && !s.victim.enabling && s.random.IntN(2) == 0 {
		instant += a.Period * math.Ceil(-instant/a.Period)
	}
	switch s.random.IntN(4) {
	case 0: // as its first
		s.trial.patterns[i] = nil
	case 1: // in a periodic sequence
		s.trial.patterns[i] = pattern{{math.Mod(s.since(i, instant), a.Period), a.WCET}}
		return
	case 2: // leaving its later pins alone
		s.trial.patterns[i] = s.trial.patterns[i].with(pin{s.since(i, instant), a.WCET}, a.Period)
		return
	}
	s.pinAt(i, instant)
}

// carryIn moves the victim to a later instant, such as one at which a rival that
// was held up finally runs. Those rivals keep their sequence, so that the late job
// is followed at once by the next; the others are released with the victim.
func (s *search) carryIn() {
	instant, keepers := s.someInstant(), s.random.Float64()
	for i := range s.actors {
		if a := &s.actors[i]; (a.visit == s.lastVisit() || a.Independent) && s.matters(i) && (i == s.victim.actor || s.random.Float64() > keepers) {
			s.pinAt(i, instant)
		}
	}
}

// burst releases several rivals together in the victim's window, once or again and
// again. On several processors, jobs that run side by side delay it more than the
// same jobs one after another.
func (s *search) burst() {
	instant, share, period := s.seen.release, 0.5+s.random.Float64(), 0.0
	if later, _ := slices.BinarySearch(s.seen.instants, instant); later < len(s.seen.instants) && s.random.IntN(4) > 0 {
		instant = s.seen.instants[later+s.random.IntN(len(s.seen.instants)-later)]
	}
	var rivals []int
	for _, i := range s.visits[s.lastVisit()].actors {
		if a := &s.actors[i]; i != s.victim.actor && s.matters(i) && a.Period < s.seen.deadline-s.seen.release && s.random.Float64() < share {
			rivals, period = append(rivals, i), max(period, a.Period)
		}
	}
	for times := 1 + 7*s.random.IntN(2); times > 0 && instant < s.seen.deadline; times-- {
		for _, i := range rivals {
			s.pinAt(i, instant)
		}
		instant += period
	}
}

func (s *search) shiftPin(i int) {
	if pins := s.trial.patterns[i]; len(pins) > 0 {
		k := s.random.IntN(len(pins))
		s.trial.patterns[i] = pins.without(k).with(pin{pins[k].at + s.someShift(s.actors[i].Deadline), pins[k].work}, s.actors[i].Period)
		if i == s.victim.actor {
			s.trial.reach += s.actors[i].Deadline
		}
	}
}

// shiftTogether moves all pins and requests from some instant on, which keeps the
// coincidences among them.
func (s *search) shiftTogether() {
	from, shift := s.someInstant(), s.someShift(s.actors[s.someActor()].Deadline)
	if s.random.IntN(2) == 0 {
		from = s.seen.release
	}
	from -= s.nudge()
	requestMoved := false
	for k, time := range s.trial.requests {
		if time >= from {
			s.trial.setRequest(k, time+shift)
			requestMoved = true
		}
	}
	for i, pins := range s.trial.patterns {
		if requestMoved && s.actors[i].visit > 0 { // its enabling has moved
			continue
		}
		kept := pins.upTo(from - s.seen.enabled[i])
		for _, moved := range pins[len(kept):] {
			kept = kept.with(pin{moved.at + shift, moved.work}, s.actors[i].Period)
		}
		s.trial.patterns[i] = kept
	}
	s.trial.reach += max(0, shift)
}

func (s *search) dropPin(i int) {
	if pins := s.trial.patterns[i]; len(pins) > 1 || len(pins) == 1 && i != s.victim.actor {
		s.trial.patterns[i] = pins.without(s.random.IntN(len(pins)))
	}
}

// resizeRemJob changes the work of an old mode's job. Less work never delays a job
// of the same mode, but it does move the stages.
func (s *search) resizeRemJob() {
	old := s.visits[s.random.IntN(s.lastVisit())].actors
	if len(old) == 0 {
		return
	}
	i := old[s.random.IntN(len(old))]
	a, pins := &s.actors[i], slices.Clone(s.trial.patterns[i])
	switch {
	case a.Independent:
		return
	case len(pins) == 0:
		pins = pattern{{s.since(i, s.trial.requests[a.visit]), s.someWork(i)}}
	case s.random.IntN(4) == 0:
		pins[len(pins)-1].work = s.someWork(i)
	default:
		work := &pins[len(pins)-1].work
		*work = min(a.WCET, max(*work/1000, *work+s.someShift(*work), a.WCET*1e-9))
	}
	s.trial.patterns[i] = pins
}

// moveRequest puts a request at another instant, and some of the old mode's
// releases with it.
func (s *search) moveRequest() {
	k := s.random.IntN(s.lastVisit())
	instant := s.trial.requests[k]
	switch s.random.IntN(3) {
	case 0:
		instant = s.someInstant()
	case 1:
		instant = max(0, instant+s.someShift(s.visits[k].longest))
	}
	if s.actors[s.victim.actor].Independent {
		s.trial.reach += max(0, instant-s.trial.requests[k])
	}
	share := s.random.Float64() * float64(s.random.IntN(3))
	for _, i := range s.visits[k].actors {
		if i != s.victim.actor && s.random.Float64() < share {
			s.pinAt(i, instant)
		}
	}
	if k > 0 { // releases there count from an enabling, which floats only approximate
		instant += s.nudge()
	}
	s.trial.setRequest(k, instant)
}
