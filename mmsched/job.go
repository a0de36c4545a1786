package mmsched

import (
	"errors"
	"fmt"
	"strconv"
)

// Job is one piece of sequential work.
type Job struct {
	// Name labels the job in results. A task's job has the task's name.
	Name string
	// Work is the execution time at speed 1.
	Work float64
	// Release is the instant from which the job may run.
	Release float64
	// Deadline is the instant by which it must finish. Zero means none.
	Deadline float64
}

// Jobs returns jobs named J1, J2, … with the given work, all released at 0.
func Jobs(work ...float64) []Job {
	jobs := make([]Job, len(work))
	for i, amount := range work {
		jobs[i] = Job{Name: "J" + strconv.Itoa(i+1), Work: amount}
	}
	return jobs
}

// Validate reports every field that is outside the model.
func (j Job) Validate() error {
	errs := failed(
		checkPositive("work", j.Work),
		checkNonNegative("release", j.Release),
		checkNonNegative("deadline", j.Deadline),
	)
	if j.Deadline > 0 && j.Deadline <= j.Release {
		errs = append(errs, fmt.Errorf("deadline %v is not after the release %v; give it as an instant, not a length", j.Deadline, j.Release))
	}
	return errors.Join(errs...)
}
