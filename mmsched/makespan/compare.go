package makespan

import (
	"fmt"
	"math"
	"math/big"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

// Kind says what a [Bound] may be relied on for.
type Kind string

// The kinds of bound.
const (
	LowerBound Kind = "lower bound" // no order finishes earlier
	GivenOrder Kind = "given order" // exact for the order in which the jobs were given
	UpperBound Kind = "upper bound" // no order finishes later
	Unverified Kind = "unverified"  // published as an upper bound, not proven here: for plots only
	Unsafe     Kind = "unsafe"      // some orders finish later
)

// Bound is one formula's answer.
type Bound struct {
	Name     string
	Kind     Kind
	Makespan float64
	// Steps is nil for a formula that covers the makespan only.
	Steps Steps
}

// Comparison holds every formula's answer for one set of jobs.
type Comparison struct {
	// Staircase is the schedule in the given order.
	Staircase Staircase
	// Bounds are in the order in which [Compare] lists them.
	Bounds []Bound
}

// Compare evaluates every formula for the makespan. By name, they are:
//
//	lower       the paper's lower bound on each step
//	preemptive  the least makespan of any preemptive schedule (Horvath, Lam and Sethi)
//	ftp         Theorem 1 in the given order: see [FTP]
//	tight       see [Tight]
//	fjp         Theorem 2: see [FJP]
//	identical   the earlier bound for equal speeds, present only if they are equal
//	ms2, ms3    two bounds recalled from the paper's journal version (arXiv 1102.2094)
//	naive       the identical bound carried over to unequal speeds, which is unsafe
func Compare(jobs []mmsched.Job, platform mmsched.Platform) (Comparison, error) {
	in, err := newInstance(jobs, platform)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{Staircase: in.staircase()}
	addSteps := func(name string, kind Kind, steps Steps) {
		c.Bounds = append(c.Bounds, Bound{Name: name, Kind: kind, Makespan: steps.Makespan(), Steps: steps})
	}
	add := func(name string, kind Kind, makespan float64) {
		c.Bounds = append(c.Bounds, Bound{Name: name, Kind: kind, Makespan: makespan})
	}
	addSteps("lower", LowerBound, in.steps(in.earliest(), exact.Down))
	add("preemptive", LowerBound, exact.Down(in.preemptive()))
	addSteps("ftp", GivenOrder, c.Staircase.Steps)
	addSteps("tight", UpperBound, in.tight(nil))
	addSteps("fjp", UpperBound, in.steps(in.latest(), exact.Up))
	slowest, fastest := in.speeds[0], in.speeds[len(in.speeds)-1]
	if slowest == fastest {
		add("identical", UpperBound, exact.Up(in.naive(len(jobs) <= len(in.speeds))))
	}
	add("ms2", Unverified, in.journal(func(used mmsched.Platform) float64 { return used[0] / fastest }))
	add("ms3", Unverified, in.journal(func(used mmsched.Platform) float64 { return 1 / (1 + used.Lambda()) }))
	// The paper's counterexample takes the general branch for n = m.
	add("naive", Unsafe, exact.Up(in.naive(in.idle > 0)))
	return c, nil
}

// preemptive is the larger of W/S and, for each q < m, the time that the q
// largest jobs take on the q fastest processors.
func (in instance) preemptive() *big.Rat {
	m := len(in.Speeds)
	if m == 0 {
		return new(big.Rat)
	}
	floor := in.Duration(in.Smallest(len(in.Work)), in.Speed(0, m))
	for q := 1; q < m; q++ {
		floor = exact.Max(floor, in.Duration(in.Largest(q), in.Speed(m-q, m)))
	}
	return floor
}

// naive is (W - C_n)/S + C_n/s_m, or, where each job has a processor of its own,
// C_n on the slowest of those. On equal speeds both are true bounds.
func (in instance) naive(ownProcessor bool) *big.Rat {
	n, m := len(in.Work), len(in.Speeds)
	switch {
	case n == 0:
		return new(big.Rat)
	case ownProcessor:
		return in.Duration(in.Largest(1), in.WholeSpeeds[0])
	}
	return exact.Add(in.Duration(in.Smallest(n-1), in.Speed(0, m)), in.Duration(in.Largest(1), in.WholeSpeeds[m-1]))
}

// journal is Σ_i (C_i/s_m + r (C_1 + … + C_{i-1})/S) (1-r)^(n-i), work ascending.
func (in instance) journal(ratio func(used mmsched.Platform) float64) float64 {
	if len(in.Work) == 0 {
		return 0
	}
	used := mmsched.Platform(in.Speeds)
	r, total, fastest := ratio(used), used.TotalSpeed(), used[len(used)-1]
	var bound, before float64
	for _, job := range in.Ascending {
		bound = bound*(1-r) + in.Work[job]/fastest + r*before/total
		before += in.Work[job]
	}
	return bound
}

// Bound returns the bound of that name, if there is one.
func (c Comparison) Bound(name string) (bound Bound, ok bool) {
	for _, bound := range c.Bounds {
		if bound.Name == name {
			return bound, true
		}
	}
	return Bound{}, false
}

// Frame returns a row for each bound: bound, kind, makespan, and the steps before
// the last as step_1, step_2, …, which are missing where a formula has none.
func (c Comparison) Frame() *frame.Frame {
	var names, kinds []string
	var makespans []float64
	for _, bound := range c.Bounds {
		names, kinds = append(names, bound.Name), append(kinds, string(bound.Kind))
		makespans = append(makespans, bound.Makespan)
	}
	columns := []frame.Column{frame.Strings("bound", names), frame.Strings("kind", kinds), frame.Floats("makespan", makespans)}
	for j := range len(c.Staircase.Steps) - 1 {
		times := make([]float64, len(c.Bounds))
		for i, bound := range c.Bounds {
			times[i] = math.NaN()
			if j < len(bound.Steps) {
				times[i] = bound.Steps[j]
			}
		}
		columns = append(columns, frame.Floats(fmt.Sprintf("step_%d", j+1), times))
	}
	return frame.New(columns...)
}

// Summary sets the given order against the bounds for any order.
func (c Comparison) Summary() string {
	text := func(name string) string {
		bound, _ := c.Bound(name)
		return readable.Number(bound.Makespan)
	}
	return fmt.Sprintf("In the given order the makespan is %s. In any order it is at least %s and at most %s; Theorem 2 says at most %s.",
		text("ftp"), text("preemptive"), text("tight"), text("fjp"))
}
