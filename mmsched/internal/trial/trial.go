// Package trial draws the small, awkward systems on which the schedulability
// tests are tested. Only tests import it.
package trial

import (
	"math"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/mmsched/toolkit/mmsched"
)

// soak is MMSCHED_SOAK, which multiplies the rounds and changes the seed.
func soak() int {
	factor, _ := strconv.Atoi(os.Getenv("MMSCHED_SOAK"))
	return max(factor, 1)
}

// Rounds returns how many cases to try in a test that usually tries n.
func Rounds(n int) int { return n * soak() }

// Seed returns the seed to draw them from.
func Seed() uint64 { return uint64(soak()) }

// Platform draws one to most processors: identical, alike or far apart.
func Platform(random *rand.Rand, most int) mmsched.Platform {
	speeds := [][]float64{{1}, {1, 1.5, 2}, {0.5, 1, 2, 5}}[random.IntN(3)]
	platform := make(mmsched.Platform, 1+max(random.IntN(most), random.IntN(most)))
	for i := range platform {
		platform[i] = speeds[random.IntN(len(speeds))]
	}
	return platform
}

// Tasks draws n tasks with small whole parameters, so that ties are common.
func Tasks(random *rand.Rand, prefix string, n int) []mmsched.Task {
	periods := []int{2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 24, 30}
	tasks := make([]mmsched.Task, n)
	for i := range tasks {
		period := periods[random.IntN(len(periods))]
		deadline := period
		if random.IntN(2) == 0 {
			deadline = 1 + random.IntN(period)
		}
		tasks[i] = mmsched.Task{
			Name: prefix + strconv.Itoa(i+1), Priority: random.IntN(100),
			WCET: float64(1 + random.IntN(deadline)), Deadline: float64(deadline), Period: float64(period),
		}
	}
	return tasks
}

// Edge scales all work to where accept turns false, to within a millionth. It
// returns the system just inside, which has no tasks if accept refuses even the
// least work.
func Edge(system mmsched.System, accept func(mmsched.System) bool) mmsched.System {
	const million = 1e6
	scaled := func(millionths float64) mmsched.System {
		s := system.Clone()
		for m, mode := range s.Modes {
			for i, task := range mode.Tasks {
				mode.Tasks[i].WCET = task.WCET * millionths / million
			}
			if millionths == 0 {
				s.Modes[m].Tasks = nil
			}
		}
		return s
	}
	low, high := 0.0, 16*million
	for high-low > 1 {
		if middle := math.Floor((low + high) / 2); accept(scaled(middle)) {
			low = middle
		} else {
			high = middle
		}
	}
	return scaled(low)
}
