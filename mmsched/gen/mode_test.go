package gen

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

var bigLittle = mmsched.Platform{0.5, 2, 0.5, 1}

func TestModesKeepToTheirSpec(t *testing.T) {
	rng := Seed(1)
	for i := range 2000 {
		spec := Spec{
			Tasks: 8 + rng.IntN(12), Load: 0.2 + 0.8*rng.Float64(), Cap: 0.5 + 0.5*rng.Float64(), Integer: i%2 == 0,
			Method:    []Method{RandFixedSum, UUniFastDiscard}[rng.IntN(2)],
			Periods:   []Periods{{}, Harmonic(25, 800), Divisors(3600, 20, 1200), Automotive(1000)}[rng.IntN(4)],
			Deadlines: []Range{{}, {0, 1}, {0.5, 0.5}}[rng.IntN(3)],
		}
		mode, err := Mode(rng, bigLittle, spec)
		if err != nil {
			t.Fatalf("%+v: %v", spec, err)
		}
		short, low, high := 1-mode.Utilization()/(4*spec.Load), -1e-12, 1e-5
		if spec.Integer {
			low, high = -0.01, 0.01
		}
		strays := slices.ContainsFunc(mode.Tasks, func(task mmsched.Task) bool {
			return task.Utilization() > 2*spec.Cap || task.WCET > 2*task.Deadline ||
				spec.Deadlines == Range{} && task.Deadline != task.Period ||
				spec.Integer && (!isWhole(task.WCET) || !isWhole(task.Period) || !isWhole(task.Deadline))
		})
		if mode.Validate() != nil || len(mode.Tasks) != spec.Tasks || short < low || short > high || strays {
			t.Fatalf("%+v gives\n%v", spec, mode.Frame())
		}
	}
}

func TestConstrainedDeadlinesAreUniform(t *testing.T) {
	mode, err := Mode(Seed(1), bigLittle, Spec{Tasks: 5000, Utilization: 1000, Deadlines: Range{0.25, 0.75}, Method: UUniFast})
	if err != nil {
		t.Fatal(err)
	}
	var places []float64
	for _, task := range mode.Tasks {
		if task.WCET < task.Period {
			places = append(places, (task.Deadline-task.WCET/2)/(task.Period-task.WCET/2))
		}
	}
	checkDistribution(t, "deadlines", places, func(place float64) float64 { return 2 * (place - 0.25) })
}

func TestTheSeedAloneDecides(t *testing.T) {
	draw := func(seed uint64, platform mmsched.Platform) mmsched.Mode {
		mode, _ := Mode(Seed(seed), platform, Spec{Load: 0.5})
		return mode
	}
	if first := draw(1, bigLittle); !reflect.DeepEqual(first, draw(1, bigLittle.Speeds())) || reflect.DeepEqual(first, draw(2, bigLittle)) {
		t.Error("a draw depends on the order of the speeds, or not on the seed")
	}
}

func TestImpossibleSpecs(t *testing.T) {
	for want, spec := range map[string]Spec{
		"the load is 0":                     {},
		"the load is NaN":                   {Load: math.NaN()},
		"the utilization is -1":             {Utilization: -1},
		"total utilization is +Inf":         {Load: 1e308},
		"give one":                          {Load: 0.5, Utilization: 2},
		"number of tasks is -1":             {Load: 0.5, Tasks: -1},
		"use at least 4 tasks":              {Load: 1, Tasks: 3, Cap: 0.5},
		"the cap is 2":                      {Load: 0.5, Cap: 2},
		"uunifast cannot keep the cap":      {Load: 0.5, Cap: 0.5, Method: UUniFast},
		`unknown method "best"`:             {Load: 0.5, Method: "best"},
		"use randfixedsum":                  {Utilization: 39, Tasks: 20, Method: UUniFastDiscard},
		"as many as 100000 tasks":           {Utilization: 50_000, Tasks: 100_000},
		"deadlines range from 0.5 to 2":     {Load: 0.5, Deadlines: Range{0.5, 2}},
		"from 9 to 1 are no range":          {Load: 0.5, Periods: LogUniform(9, 1)},
		"no integer period from 1.2 to 1.8": {Load: 0.5, Integer: true, Periods: LogUniform(1.2, 1.8)},
		"the period 2.5 is not an integer":  {Load: 0.5, Integer: true, Periods: OneOf(2.5)},
		"use longer periods":                {Load: 0.1, Integer: true, Periods: OneOf(2)},
		"outside the model":                 {Load: 1e-300},
		"range from 3 to 1":                 {Load: 0.5, Enablement: Range{3, 1}},
		"number of modes is 101":            {Load: 0.5, Modes: 101},
		"10 of 10 tasks":                    {Load: 0.5, Independent: 10},
	} {
		_, err := System(Seed(1), bigLittle, spec)
		wantError(t, err, want)
	}
	_, err := Mode(nil, bigLittle, Spec{Load: 0.5})
	wantError(t, err, "gen.Seed(1)")
	_, err = Mode(Seed(1), nil, Spec{Load: 0.5})
	wantError(t, err, "no processors")
}

func BenchmarkMode(b *testing.B) {
	rng := Seed(1)
	for b.Loop() {
		if _, err := Mode(rng, bigLittle, Spec{Load: 0.8}); err != nil {
			b.Fatal(err)
		}
	}
}
