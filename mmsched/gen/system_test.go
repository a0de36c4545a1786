package gen

import (
	"math"
	"testing"
)

func TestEnablementDeadlinesFollowTheOldMode(t *testing.T) {
	for _, modes := range []int{2, 3} {
		rng := Seed(1)
		var factors []float64
		for range 300 {
			system, err := System(rng, bigLittle, Spec{Load: 0.5, Tasks: 8, Modes: modes, Independent: 2, Enablement: Range{0.5, 1.5}})
			if err != nil || len(system.Modes) != modes {
				t.Fatalf("got %d modes and the error %v", len(system.Modes), err)
			}
			old, next := system.Modes[modes-1], system.Modes[0]
			if math.Abs(old.Utilization()-2) > 1e-4 || !old.Tasks[1].Independent || old.Tasks[2].Independent {
				t.Fatalf("got\n%v", system.Frame())
			}
			var drain, work float64
			for _, task := range old.Tasks[2:] {
				work += task.WCET
				drain = max(drain, task.WCET/2, work/4)
			}
			for _, task := range next.Tasks[2:] {
				factors = append(factors, task.EnablementLimit(old.Name)/drain)
			}
		}
		checkDistribution(t, "factors", factors, func(factor float64) float64 { return factor - 0.5 })
	}
}
