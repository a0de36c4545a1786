package rta

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/trial"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

func drawProblem(random *rand.Rand, most int) Problem {
	speeds := uniform.SpeedsOf(trial.Platform(random, 4))
	var tasks uniform.Tasks
	for _, task := range trial.Tasks(random, "", 1+random.IntN(most)) {
		tasks = append(tasks, uniform.Task{C: math.Ceil(task.WCET/3) / 20, D: task.Deadline / 10, T: task.Period / 10})
	}
	if random.IntN(2) == 0 {
		return FixedPriority(tasks, speeds)
	}
	return JobPriority(tasks, speeds, random.IntN(3) > 0)
}

// drawBounds returns response times that the tasks could have.
func drawBounds(random *rand.Rand, p Problem) []float64 {
	bounds := make([]float64, len(p.Tasks))
	for k, task := range p.Tasks {
		bounds[k] = max(task.C/p.Speeds[0], task.D*float64(1+random.IntN(4))/4)
	}
	return bounds
}

// slowPending is F by its definition: every choice of the rivals that carry
// work in, and for each row every vertex of its linear program.
func slowPending(p Problem, k int, bounds []*big.Rat) *big.Rat {
	plain, extra := newEvaluator(p).measureRivals(k, p.Cases[k][0], bounds)
	m, ahead := len(p.Speeds), min(len(p.Speeds), len(plain))
	a, work := append(exact.Rats(p.Speeds), new(big.Rat)), exact.Rat(p.Tasks[k].C)
	var rows []*big.Rat
	for h := range min(m-1, ahead) + 1 {
		rest := new(big.Rat)
		for carriers := range uint(1) << len(plain) {
			works := slices.Clone(plain)
			for i := range works {
				if carriers>>i&1 == 1 && bits.OnesCount(carriers) < m {
					works[i] = extra[i]
				}
			}
			rest = exact.Max(rest, exact.Sum(descending(works)[h:]))
		}
		b := make([]*big.Rat, ahead+1)
		for j := range b {
			b[j] = exact.Sum(a[min(h, j):j])
		}
		rows = append(rows, bestVertex(a, b, work, rest))
	}
	return slices.MinFunc(rows, (*big.Rat).Cmp)
}

// bestVertex maximises Σx under a·x ≤ work and b·x ≤ rest.
func bestVertex(a, b []*big.Rat, work, rest *big.Rat) *big.Rat {
	best := new(big.Rat)
	for p := range b {
		var limits []*big.Rat
		for _, row := range [][2]*big.Rat{{work, a[p]}, {rest, b[p]}} {
			if row[1].Sign() > 0 {
				limits = append(limits, exact.Quo(row[0], row[1]))
			}
		}
		best = exact.Max(best, slices.MinFunc(limits, (*big.Rat).Cmp))
		for q := p + 1; q < len(b); q++ {
			determinant := exact.Sub(exact.Mul(a[p], b[q]), exact.Mul(a[q], b[p]))
			x, y := exact.Sub(exact.Mul(work, b[q]), exact.Mul(a[q], rest)), exact.Sub(exact.Mul(a[p], rest), exact.Mul(work, b[p]))
			if determinant.Sign() > 0 && x.Sign() >= 0 && y.Sign() >= 0 {
				best = exact.Max(best, exact.Quo(exact.Add(x, y), determinant))
			}
		}
	}
	return best
}

func TestEvaluatorEqualsTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 1))
	for range trial.Rounds(600) {
		p := drawProblem(random, 7)
		k, bounds := len(p.Tasks)-1, exact.Rats(drawBounds(random, p))
		if got, want := newEvaluator(p).pending(k, bounds), slowPending(p, k, bounds); got.Cmp(want) != 0 {
			t.Fatalf("%+v at %v: F is %v, want %v", p, bounds, got, want)
		}
	}
}

// roughen adds what the constructors never do: mixed carry-in, a crowd, and
// magnitudes far apart.
func roughen(random *rand.Rand, p Problem) {
	c := &p.Cases[len(p.Tasks)-1][0]
	for i := range c.Rivals {
		c.Rivals[i].Carry = []Carry{Always, Limited, Limited, Never}[random.IntN(4)]
	}
	for h := random.IntN(3); h > 0; h-- {
		c.Crowd = append(c.Crowd, Line{Burst: lazy.Of(0.3 * float64(h)), Rate: lazy.Of(0.1 * float64(h))})
	}
	for i, task := range p.Tasks {
		scale := math.Pow(10, 12*random.Float64()-6)
		p.Tasks[i] = uniform.Task{C: task.C * scale * 0.99, D: task.D * scale, T: task.T * scale}
	}
	for j := range p.Speeds[1:] {
		p.Speeds[j+1] = p.Speeds[j] * []float64{1, 0.999999999999, 0.37, 1e-6, 1e-18}[random.IntN(5)]
	}
}

func TestEstimatorEnclosesEvaluator(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 2))
	for round := range trial.Rounds(3000) {
		p := drawProblem(random, []int{8, 8, 8, 8, 8, 8, 8, 8, 100}[round%9])
		rough := round%2 == 1
		if rough {
			roughen(random, p)
		}
		k, bounds := len(p.Tasks)-1, drawBounds(random, p)
		low, high := newEstimator(p).pending(k, bounds)
		want := newEvaluator(p).pending(k, exact.Rats(bounds))
		if low > exact.Down(want) || high < exact.Up(want) || !rough && high > low*(1+1e-7) {
			t.Fatalf("%+v at %v: F is %v, estimated in [%v, %v]", p, bounds, exact.Nearest(want), low, high)
		}
	}
}

// slowSchedulable climbs the fine grid in fractions alone.
func slowSchedulable(p Problem) bool {
	s := &solver{estimator: newEstimator(p)}
	g := s.start()
	s.refine(g)
	for moved := true; moved; {
		moved = false
		for k, task := range s.exact().tasks {
			at := exact.Nearest(exact.Ceil(exact.Quo(exact.Mul(s.exact().pending(k, s.fractions(g)), exact.Rat(g.steps[k])), task.D)))
			if at > g.steps[k] {
				return false
			}
			g.at[k], moved = max(at, g.at[k]), moved || at > g.at[k]
		}
	}
	return true
}

func TestShortCutsKeepTheExactAnswer(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 3))
	for range trial.Rounds(400) {
		p := drawProblem(random, 6)
		want := slowSchedulable(p)
		if got, report := p.Schedulable(), p.Analyze(); got != want || report.Proven != want {
			t.Fatalf("%+v: Schedulable is %v and Analyze %+v, want %v", p, got, report, want)
		}
	}
}

func TestReportedBoundsAreAProof(t *testing.T) {
	random := rand.New(rand.NewPCG(trial.Seed(), 4))
	for range trial.Rounds(400) {
		p := drawProblem(random, 6)
		report := p.Analyze()
		if !report.Proven {
			continue
		}
		// Each bound is rounded up, which can lift F by as little.
		for k, bound := range report.Bounds {
			if again := exact.Nearest(newEvaluator(p).pending(k, exact.Rats(report.Bounds))); again > bound*(1+1e-9) || bound > p.Tasks[k].D {
				t.Fatalf("%+v: bounds %v, but F is %v for task %d", p, report.Bounds, again, k)
			}
		}
	}
}

func TestSafeTasksStopAtTheirDeadlines(t *testing.T) {
	p := JobPriority(uniform.Tasks{{C: 1, D: 2, T: 2}, {C: 1, D: 40, T: 40}, {C: 2, D: 4, T: 4}, {C: 2, D: 4, T: 4}}, uniform.Speeds{1, 1}, false)
	if p.Schedulable() {
		t.Fatal("proven without help")
	}
	p.Safe = []bool{true, false, true, true}
	if report := p.Analyze(); !report.Proven || report.Bounds[0] != 2 || report.Bounds[1] >= 40 {
		t.Errorf("report %+v", report)
	}
}

func TestWorkIsLimited(t *testing.T) {
	// Each step of the recurrence admits one more job of the first task.
	report := Uniprocessor(uniform.Tasks{{C: 0.999999999999, D: 1, T: 1}, {C: 1, D: 1e13, T: 1e13}}, 1, false)
	if report.Proven || !report.Exhausted {
		t.Errorf("report %+v, want the work limit", report)
	}
}
