// Package timescale has the unit in which generated enablement deadlines are drawn
// and enabling delays are reported, so that systems of any size compare.
package timescale

import (
	"slices"

	"github.com/mmsched/toolkit/mmsched"
)

// Drain returns the time that the rem-jobs of tasks need at least: their total
// work at the total speed, or the largest on the fastest processor.
func Drain(tasks []mmsched.Task, platform mmsched.Platform) float64 {
	var work, largest float64
	for _, task := range tasks {
		if !task.Independent {
			work, largest = work+task.WCET, max(largest, task.WCET)
		}
	}
	return max(work/TotalSpeed(platform), largest/slices.Max(platform))
}

// TotalSpeed is Platform.TotalSpeed without the exact arithmetic, which would
// cost as much as drawing a task set.
func TotalSpeed(platform mmsched.Platform) float64 {
	var sum float64
	for _, speed := range platform.Speeds() {
		sum += speed
	}
	return sum
}
