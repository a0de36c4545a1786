package makespan

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

// checkOrder requires that the result is an order of the jobs and reaches Lower.
func checkOrder(t *testing.T, work, speeds []float64, worst WorstOrder) {
	t.Helper()
	order := workOf(worst.Jobs)
	if !slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(work))) {
		t.Fatalf("%v is not an order of %v", order, work)
	}
	if reached := must(FTP(worst.Jobs, speeds)).Steps[worst.Step-1]; reached != worst.Lower {
		t.Fatalf("%v on %v reaches %v, not %v", order, speeds, reached, worst.Lower)
	}
	if worst.Lower > worst.Upper || worst.Optimal != (worst.Lower == worst.Upper) {
		t.Fatalf("%v on %v: inconsistent result %+v", work, speeds, worst)
	}
}

func TestWorstEqualsExactSimulationOfEveryOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		work, speeds := draw(random, random.IntN(6)), draw(random, 1+random.IntN(5))
		tight := must(Tight(mmsched.Jobs(work...), speeds))
		for j, want := range exactLatestSteps(work, speeds) {
			worst := must(Worst(t.Context(), mmsched.Jobs(work...), speeds, WorstOptions{Step: j + 1}))
			checkOrder(t, work, speeds, worst)
			if !worst.Optimal || worst.Lower != want || tight[j] < want {
				t.Fatalf("%v on %v, step %d: got %+v and tight %v, want %v", work, speeds, j+1, worst, tight[j], want)
			}
		}
	}
}

func TestWorstEqualsPlainEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 40 {
		work, speeds := draw(random, 7+random.IntN(3)), draw(random, 2+random.IntN(7))
		tight := must(Tight(mmsched.Jobs(work...), speeds))
		for j, want := range latestSteps(work, speeds) {
			for _, budget := range []int{20, 5000} {
				worst := must(Worst(t.Context(), mmsched.Jobs(work...), speeds, WorstOptions{Step: j + 1, Budget: budget}))
				checkOrder(t, work, speeds, worst)
				if worst.Lower > want*(1+1e-9) || worst.Upper < want*(1-1e-9) || worst.Upper > tight[j] {
					t.Fatalf("%v on %v, step %d: got %+v and tight %v, want %v", work, speeds, j+1, worst, tight[j], want)
				}
			}
		}
	}
}
