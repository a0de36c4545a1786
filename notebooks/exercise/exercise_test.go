package exercise_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/taskio"
	"github.com/mmsched/toolkit/notebooks/exercise"
)

func ExampleFeedback() {
	fmt.Println(exercise.Steps(4, 8).Summary())
	// Output: Not yet. By those steps the processors have done 20 units of work, but the jobs have 23.
}

// `mmsched run --check` shows that the saved outputs are current, so they can
// stand in for running the notebooks here.
func TestEachExerciseStartsUnsolvedAndHasASolution(t *testing.T) {
	lessons, err := filepath.Glob("../0[1-9]-*.ipynb")
	if err != nil || len(lessons) == 0 {
		t.Fatalf("found no lessons: %v", err)
	}
	count := func(path, pattern string) int {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return len(regexp.MustCompile(pattern).FindAll(text, -1))
	}
	const unsolved, solved = `"text/plain": \[?\s*"Not yet\. `, `"text/plain": \[?\s*"Correct\. `
	for _, lesson := range lessons {
		solutions := filepath.Join("..", "solutions", filepath.Base(lesson)[:2]+"-solutions.ipynb")
		exercises := count(lesson, `### \d\.\d `)
		if exercises < 2 || exercises > 4 || count(lesson, unsolved) != exercises || count(solutions, solved) != exercises {
			t.Errorf("%s has %d exercises, %d unsolved, and %d solutions", lesson, exercises, count(lesson, unsolved), count(solutions, solved))
		}
	}
}

func TestHintsTellMistakesApart(t *testing.T) {
	load := func(name string) mmsched.System {
		system, err := taskio.Read("../../datasets/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return system
	}
	avionics, autopilot, counterexample := load("avionics.yaml"), load("autopilot.yaml"), load("aum-edf.yaml")
	densityWith := func(lambda func(mmsched.Platform) float64, share func(mmsched.Task) float64) exercise.Feedback {
		return exercise.DensityTest(func(mode mmsched.Mode, platform mmsched.Platform) bool {
			var sum, largest float64
			for _, task := range mode.Tasks {
				sum, largest = sum+share(task), max(largest, share(task))
			}
			return sum+lambda(platform)*largest <= platform.TotalSpeed()
		})
	}
	identical := func(p mmsched.Platform) float64 { return float64(len(p) - 1) }
	for hint, feedback := range map[string]exercise.Feedback{
		"the first step is the smaller":      exercise.Steps(9, 5),
		"The work adds up":                   exercise.Steps(7, 8),
		"Use each of":                        exercise.WorstOrder(9, 9),
		"to leave for last":                  exercise.WorstOrder(9, 8, 6, 5, 3),
		"speed is 0":                         exercise.BreakNaiveBound(mmsched.Platform{0}, 1),
		"all of different sizes":             exercise.ExactBound(1, 1, 1, 1, 2),
		`"hud_display" is missing`:           exercise.RescueSUM(avionics, "steering"),
		"but so is less":                     exercise.SpeedForSUM(avionics, 2),
		"the work that has been done":        exercise.Backlog(counterexample, 11),
		"at least three processors":          exercise.Counterexample(counterexample),
		"refuses too much on unequal speeds": densityWith(identical, mmsched.Task.Density),
		"accepts too much with deadlines":    densityWith(mmsched.Platform.Lambda, mmsched.Task.Utilization),
		"each WCET within it":                exercise.LightButLate(mmsched.Task{WCET: 11, Period: 10}),
		"but so does more":                   exercise.StageOneDensity(0.2),
		`no chip "z80"`:                      exercise.ChipWithHeadroom(autopilot, "z80"),
		"faster than 1":                      exercise.OwnChip(autopilot, mmsched.Platform{4}),
	} {
		if feedback.Correct || !strings.Contains(feedback.Comment, hint) {
			t.Errorf("%q, want a hint with %q", feedback.Summary(), hint)
		}
	}
}
