package demand

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/trial"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// drawTasks returns tasks in tenths, whose hyperperiod divides 12.
func drawTasks(random *rand.Rand, n int) uniform.Tasks {
	var tasks uniform.Tasks
	for _, task := range trial.Tasks(random, "", n) {
		tasks = append(tasks, uniform.Task{C: task.WCET / 10, D: task.Deadline / 10, T: task.Period / 10})
	}
	return tasks
}

// slowLoad is the largest demand(t)/t, summed job by job in every window up to
// the hyperperiod. A nil speed counts no job that is released too early.
func slowLoad(tasks uniform.Tasks, speed *big.Rat) *big.Rat {
	load := new(big.Rat)
	for t := int64(1); t <= 120; t++ {
		work := new(big.Rat)
		for _, task := range tasks {
			c, release := int64(math.Round(task.C*10)), t-int64(math.Round(task.D*10))
			whole := int64(0)
			for ; release >= 0; release -= int64(math.Round(task.T * 10)) {
				whole += c
			}
			work.Add(work, big.NewRat(whole, 1))
			if speed != nil {
				work.Add(work, exact.Max(new(big.Rat), exact.Add(big.NewRat(c, 1), exact.Mul(speed, big.NewRat(release, 1)))))
			}
		}
		load = exact.Max(load, exact.Quo(work, big.NewRat(t, 1)))
	}
	return load
}

func TestFitsExactlyFromTheLoadUp(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 1))
	hair := big.NewRat(1, math.MaxInt64)
	for round := range trial.Rounds(400) {
		tasks := drawTasks(random, 1+random.IntN(5))
		curve, load := Bound(tasks), slowLoad(tasks, nil)
		if round%2 == 1 {
			speed := tasks.MaxDensity().Mul(lazy.Of([]float64{1, 1.3}[random.IntN(2)]))
			curve, load = ForcedForward(tasks, speed), slowLoad(tasks, speed.Rat())
		}
		for _, excess := range []*big.Rat{new(big.Rat), hair, big.NewRat(1, 50)} {
			if outcome, _ := curve.Fits(lazy.FromRat(exact.Add(load, excess)), NewBudget(len(tasks))); outcome != Fits {
				t.Fatalf("%v: outcome %d at its load %v and %v", tasks, outcome, load, excess)
			}
			if excess.Sign() == 0 {
				continue
			}
			rate := exact.Sub(load, excess)
			outcome, window := curve.Fits(lazy.FromRat(rate), NewBudget(len(tasks)))
			genuine := outcome == Exceeds && curve.need(window).rate.Cmp(rate) > 0 || outcome == Overloaded && tasks.Utilization().Rat().Cmp(rate) > 0
			if !genuine {
				t.Fatalf("%v: outcome %d at its load %v less %v", tasks, outcome, load, excess)
			}
		}
		if peak, _ := curve.Peak(); math.Abs(peak-exact.Nearest(load)) > 1e-8 {
			t.Fatalf("%v: peak %v, want %v", tasks, peak, load)
		}
	}
}

// An accepted speed must satisfy the condition, and a refusal must leave no
// speed on a grid that does.
func TestSearchesMissNoSpeed(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 2))
	raised := 0
	for round := range trial.Rounds(200) {
		turns, always := []uniform.Tasks{drawTasks(random, 3)}, uniform.Tasks(nil)
		if round%2 == 1 {
			turns, always = append(turns, drawTasks(random, 2)), drawTasks(random, 2)
		}
		least := always.MaxDensity().Max(turns[0].MaxDensity()).Max(turns[len(turns)-1].MaxDensity())
		needs := func(x *lazy.Number) *big.Rat {
			return exact.Add(exact.Max(slowLoad(turns[0], x.Rat()), slowLoad(turns[len(turns)-1], x.Rat())), slowLoad(always, x.Rat()))
		}
		speeds := uniform.Speeds{math.Floor(exact.Nearest(needs(least))*20-2) / 20, 0.1}
		outcome, x := SearchShared(turns, always, speeds)
		if always == nil {
			alone, y, _ := SearchSpeed(turns[0], speeds, NewBudget(3))
			if (alone == Fits) != (outcome == Fits) || alone == Fits && x.Cmp(y) != 0 {
				t.Fatalf("%v on %v: SearchSpeed gives %d at %v, SearchShared %d at %v", turns, speeds, alone, y.Rat(), outcome, x.Rat())
			}
		}
		works := func(x *lazy.Number) bool { return needs(x).Cmp(speeds.Supply(x).Rat()) <= 0 }
		if outcome == Fits {
			raised += x.Cmp(least)
			if x.Cmp(least) < 0 || !works(x) {
				t.Fatalf("%v and %v on %v: speed %v does not work", turns, always, speeds, x.Rat())
			}
			continue
		}
		for _, factor := range []float64{1, 1.1, 1.5} {
			if x := least.Mul(lazy.Of(factor)); works(x) {
				t.Fatalf("%v and %v on %v: refused, but speed %v works", turns, always, speeds, x.Rat())
			}
		}
	}
	if raised < 10 {
		t.Errorf("only %d searches had to raise the speed", raised)
	}
}

func TestCornersCloserThanFloatsCanTell(t *testing.T) {
	// The excess is at 1e20 only, where a period of 1 is far below one ulp.
	tasks := uniform.Tasks{{C: 0.5, D: 1, T: 1}, {C: 5e19, D: 1e20, T: 1e25}, {C: 1, D: 1e20, T: 1e25}}
	if outcome, _ := Bound(tasks).Fits(lazy.Of(1), NewBudget(3)); outcome == Fits {
		t.Error("a window of 1e20 holds 1e20 + 1")
	}
}
