package makespan

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestFTPEqualsExactSimulation(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 500 {
		work, speeds := draw(random, random.IntN(12)), draw(random, 1+random.IntN(6))
		staircase := must(FTP(mmsched.Jobs(work...), speeds))
		steps, finishes := simulate(work, speeds)
		if !slices.EqualFunc(staircase.Fractions(), steps, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }) ||
			!slices.Equal(staircase.Steps, roundUp(steps)) || !slices.Equal(staircase.Finishes(), roundUp(finishes)) {
			t.Fatalf("%v on %v: got steps %v and finishes %v, want %v and %v", work, speeds, staircase.Fractions(), staircase.Finishes(), steps, finishes)
		}
	}
}

func TestFTPOfLongOrdersRoundsAsTheFractionsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 0))
	cases := [][2][]float64{{slices.Repeat([]float64{3}, 2000), {1, 2}}} // converges on short decimals
	for range 25 {
		cases = append(cases, [2][]float64{draw(random, 300), draw(random, 1+random.IntN(5))})
	}
	for _, c := range cases {
		staircase := must(FTP(mmsched.Jobs(c[0]...), c[1]))
		if want := roundUp(staircase.Fractions()); !slices.Equal(staircase.Steps, want) {
			t.Errorf("on %v: got %v, want %v", c[1], staircase.Steps, want)
		}
	}
}

func TestNoStepDependsOnRounding(t *testing.T) {
	jobs, platform := mmsched.Jobs(0.1, 0.2), mmsched.Platform{1}
	got := []float64{
		must(FTP(jobs, platform)).Makespan(), must(FJP(jobs, platform)).Makespan(), must(Tight(jobs, platform)).Makespan(),
		must(Worst(t.Context(), jobs, platform, WorstOptions{})).Upper,
	}
	if slices.Min(got) != 0.3 || slices.Max(got) != 0.3 {
		t.Errorf("got %v, want 0.3 each time", got)
	}
}

func TestSegmentsTileTheStaircase(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 0))
	for range 300 {
		work := draw(random, 1+random.IntN(10))
		s := must(FTP(mmsched.Jobs(work...), draw(random, 1+random.IntN(5))))
		segments := s.Segments()
		slices.SortStableFunc(segments, func(a, b Segment) int { return cmp.Compare(a.Start, b.Start) })
		busyUntil, done := make([]float64, len(s.Speeds)), make([]float64, len(work))
		for _, segment := range segments {
			if segment.Start != busyUntil[segment.Processor] {
				t.Fatalf("%v on %v: %+v leaves a gap or overlaps", work, s.Speeds, segment)
			}
			busyUntil[segment.Processor] = segment.End
			done[segment.Job] += (segment.End - segment.Start) * s.Speeds[segment.Processor]
		}
		if !slices.Equal(busyUntil, s.Steps) || !slices.EqualFunc(done, work, func(a, b float64) bool { return near(a, b, 1e-7) }) {
			t.Fatalf("%v on %v: busy until %v, with %v done", work, s.Speeds, busyUntil, done)
		}
	}
}

func TestJobByJob(t *testing.T) {
	table := must(must(FTP(mmsched.Jobs(10, 10, 100), mmsched.Platform{100, 1, 2})).JobByJob())
	got := fmt.Sprint(must(table.Strings("finish")), must(table.Strings("step_1")), must(table.Strings("step_2")))
	if want := "[1/10 99/500 7469/6250] [0 0 1/10] [0 1/10 99/500]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	long := must(FTP(mmsched.Jobs(slices.Repeat([]float64{1}, 201)...), mmsched.Platform{1}))
	if _, err := long.JobByJob(); err == nil || !strings.Contains(err.Error(), "at most 200") {
		t.Errorf("got %v, want the limit named", err)
	}
}

func TestZeroResultsAreEmpty(t *testing.T) {
	var s Staircase
	rows := s.Frame().Len() + must(s.JobByJob()).Len() + s.Steps.Frame().Len() + Comparison{}.Frame().Len() + WorstOrder{}.Frame().Len() + Makespans{}.Frame().Len()
	if rows != 0 || s.Fractions() != nil || s.Segments() != nil || s.Makespan() != 0 {
		t.Error("a zero result is not empty")
	}
}

func BenchmarkFTP1000On8(b *testing.B) {
	jobs, platform := randomInput(1, 1000, 8)
	for b.Loop() {
		must(FTP(jobs, platform))
	}
}
