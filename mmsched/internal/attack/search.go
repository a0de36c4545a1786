package attack

import (
	"context"
	"math"
	"math/rand/v2"
)

// longestPlay bounds the work between two looks at the context.
const longestPlay = 1 << 20

// A search spends one budget on one route.
type search struct {
	*model
	cancelled func() error
	replay    func(*candidate, float64) (*Witness, int, error)
	random    *rand.Rand
	rough     rough
	budget    int

	// The climb under way.
	victim         victim
	current, trial *candidate
	seen, tried    *outcome // of those two

	witness *Witness
	err     error
}

// A target is a victim and the progress made on it.
type target struct {
	victim
	best   *candidate
	score  float64
	spent  int
	climbs int
}

func newSearch(ctx context.Context, m *model, seed uint64, budget int) *search {
	return &search{
		model: m, cancelled: ctx.Err, random: rand.New(rand.NewPCG(seed, 0)), rough: rough{model: m}, budget: budget,
		replay:  func(c *candidate, until float64) (*Witness, int, error) { return m.confirm(ctx, c, until) },
		current: new(candidate), trial: new(candidate), seen: new(outcome), tried: new(outcome),
	}
}

func (s *search) over() bool { return s.witness != nil || s.err != nil || s.budget <= 0 }

func (s *search) run(leads [][]string) (*Witness, error) {
	victims := s.victims()
	if len(victims) == 0 {
		return nil, nil
	}
	// First the obvious: every job at once, in each order given, then for a long time.
	targets, whole := make([]*target, len(victims)), s.budget
	for i, v := range victims {
		targets[i] = &target{victim: v}
		for k := 0; k <= len(leads) && !s.over() && (v.enabling || s.budget > whole/2); k++ {
			s.victim = v
			s.startTogether()
			if k > 0 {
				s.stagger(s.named(leads[k-1]))
			}
			s.try(s.budget / 2)
			s.accept()
			s.keep(targets[i])
		}
	}
	for _, v := range victims {
		if !v.enabling && !s.over() {
			s.victim = v
			s.startTogether()
			s.trial.reach = math.Inf(1)
			s.try(whole / 16)
			break
		}
	}
	for !s.over() {
		s.climb(s.mostPromising(targets), whole/4)
	}
	if s.witness != nil { // even if the context ended while it was being simplified
		return s.witness, nil
	}
	return nil, s.err
}

// mostPromising shares the budget out so that victims nearer a miss get more.
func (s *search) mostPromising(targets []*target) *target {
	weariness := func(t *target) float64 {
		distance := 1.02 - min(1, t.score)
		if a := &s.actors[t.actor]; !t.enabling && t.score <= a.WCET/(a.Deadline*s.speeds[0])*(1+1e-6) {
			distance *= 20 // nothing has got in its way so far
		}
		return float64(t.spent+100) * distance
	}
	best := targets[0]
	for _, t := range targets {
		if weariness(t) < weariness(best) {
			best = t
		}
	}
	return best
}

// climb keeps every change that does not lower the score, until none has raised
// it for a while.
func (s *search) climb(t *target, allowance int) {
	before := s.budget
	s.victim = t.victim
	if t.climbs++; t.best != nil && t.climbs%4 == 1 {
		s.trial.copyFrom(t.best)
	} else {
		s.startAtRandom()
	}
	s.try(allowance / 4)
	s.accept()
	patience := 20 + 5*len(s.actors)
	for idle := 0; idle < patience && !s.over() && before-s.budget < allowance; idle++ {
		s.trial.copyFrom(s.current)
		s.vary()
		s.try(allowance / 4)
		if s.tried.score > s.seen.score*(1+1e-4) {
			idle = 0
		}
		if s.tried.score >= s.seen.score*(1-tolerance) {
			s.accept()
		}
	}
	s.keep(t)
	t.spent += before - s.budget
}

// try plays the trial, and follows up a miss.
func (s *search) try(allowance int) {
	s.budget -= s.rough.play(s.trial, s.victim, s.tried, min(s.budget, allowance, longestPlay))
	if s.err == nil {
		s.err = s.cancelled()
	}
	if s.tried.missed && s.err == nil {
		s.prosecute(s.trial, s.tried.end, false)
	}
}

func (s *search) accept() {
	s.current, s.trial, s.seen, s.tried = s.trial, s.current, s.tried, s.seen
	if !s.victim.enabling && s.seen.score > 0 {
		s.current.reach = s.seen.release - s.seen.enabled[s.victim.actor]
	}
}

// keep notes the current candidate if it is the target's best. Should floats be
// unable to tell it from a miss, exact arithmetic decides.
func (s *search) keep(t *target) {
	if s.seen.score <= t.score {
		return
	}
	t.best, t.score = s.current.clone(), s.seen.score
	if s.seen.hairline() && !s.over() {
		s.prosecute(s.current, s.seen.end, true)
	}
}

// prosecute plays c exactly, which seems to miss by until. If it does, the witness
// is a simpler candidate that also does, or failing that c itself.
func (s *search) prosecute(c *candidate, until float64, hairline bool) {
	if s.witness = s.confirmed(c, until); s.witness == nil {
		return
	}
	if simpler := s.confirmed(s.simplify(c.clone(), until, hairline)); simpler != nil {
		s.witness = simpler
	}
}

func (s *search) confirmed(c *candidate, until float64) *Witness {
	if s.err != nil {
		return nil
	}
	witness, cost, err := s.replay(c, until)
	s.budget, s.err = s.budget-cost, err
	return witness
}
