package rta

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// Report is the answer of an analysis, with its numbers.
type Report struct {
	Proven bool
	// Exhausted says that the work limit ended the analysis.
	Exhausted bool
	// Bounds has a response time bound for each task, or NaN where none is proven.
	Bounds []float64
	// Binding is the task that failed, or else has the least share of its
	// deadline to spare, and Pending is how long its job may take.
	Binding int
	Pending float64
}

// Explain returns the share of its deadline that the binding task has to spare,
// and a clause that says so.
func (r Report) Explain(task string, deadline float64) (slack float64, reason string) {
	if r.Exhausted {
		return 0, "the work limit came before the response times settled"
	}
	pending, limit := uniform.Compared(r.Pending, deadline)
	reason = fmt.Sprintf("the bound on the response time of %s reaches %s, past its deadline of %s", task, pending, limit)
	if r.Proven {
		reason = fmt.Sprintf("%s comes closest, with a response time of at most %s and a deadline of %s", task, pending, limit)
	}
	return uniform.Slack(r.Pending, deadline, r.Proven), reason
}

// maxExactTasks is the largest set whose bounds are tidied in fractions.
const maxExactTasks = 64

// Analyze is Schedulable with the response times. There must be a task.
func (p Problem) Analyze() Report {
	report := Report{Bounds: slices.Repeat([]float64{math.NaN()}, len(p.Tasks))}
	if p.tooDense() {
		report.Binding = p.Tasks.Densest()
		report.Pending = p.Tasks[report.Binding].C / p.Speeds[0]
		return report
	}
	s := &solver{estimator: newEstimator(p)}
	last, proven := s.solve()
	if proven {
		report.Proven, report.Bounds = true, s.polish(s.tightest(last))
		report.bind(p.Tasks)
		return report
	}
	report.Binding, report.Exhausted = s.failed, s.looks > maxLooks
	last.bounds[s.failed] = p.Tasks[s.failed].D
	_, report.Pending = s.pending(s.failed, last.bounds)
	if p.Layered && s.failed > 0 && !report.Exhausted {
		// Later tasks do not affect the earlier ones.
		p.Tasks, p.Cases = p.Tasks[:s.failed], p.Cases[:s.failed]
		earlier := p.Analyze()
		copy(report.Bounds, earlier.Bounds)
		if !earlier.Proven {
			report.Binding, report.Pending = earlier.Binding, earlier.Pending
		}
	}
	return report
}

// tightest returns the least proof on the finest grid that is affordable.
func (s *solver) tightest(proof grid) grid {
	floor, last := s.start(), up
	s.climb(floor, down)
	if len(s.tasks) <= maxExactTasks {
		s.refine(floor)
		s.climb(floor, optimistic)
		last = exactly
	}
	if s.climb(floor, last) {
		return floor
	}
	return proof
}

// polish takes a proof off the grid. If R is a proof then so is F(R).
func (s *solver) polish(proof grid) []float64 {
	bounds, doubts := slices.Clone(proof.bounds), make([]float64, len(proof.bounds))
	for sweep, moved := 0, true; moved && sweep < 100 && s.looks < 2*maxLooks; sweep++ {
		moved = false
		for k := range bounds {
			if low, high := s.pending(k, bounds); high < bounds[k]*(1-s.margin) {
				bounds[k], doubts[k], moved = high, high-low, true
			}
		}
	}
	// A bound such as 6.000000000001 is worth a step in fractions, to make it 6.
	var fractions []*big.Rat
	tidy := make([]float64, len(bounds))
	for k, bound := range bounds {
		tidy[k] = min(significant(bound*(1+1e-11), 12), s.tasks[k].deadline)
		if len(bounds) > maxExactTasks || math.Abs(significant(bound, 6)-bound) > 4*doubts[k]+s.margin*bound {
			continue
		}
		if fractions == nil {
			fractions = s.polishedFractions(proof, bounds)
		}
		if bound < proof.bounds[k] {
			fractions[k] = s.exact().pending(k, fractions)
		}
		tidy[k] = exact.Up(fractions[k])
	}
	return tidy
}

func (s *solver) polishedFractions(proof grid, polished []float64) []*big.Rat {
	fractions := s.fractions(proof)
	for k, bound := range polished {
		if bound < proof.bounds[k] {
			fractions[k] = exact.Rat(bound)
		}
	}
	return fractions
}

func significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return rounded
}
