// Package rta bounds response times on a uniform platform.
//
// Given bounds R on all response times, F(R) bounds how long a job can stay
// pending while its rivals do the most work that R allows them. Any R with
// F(R) ≤ R ≤ D is a proof. F is monotone, and the package finds the least such R
// on a grid that scales with the deadlines. docs/schedulability.md has the proofs.
package rta

import (
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// Problem says who can delay whom.
type Problem struct {
	Tasks  uniform.Tasks
	Speeds uniform.Speeds
	// Cases lists, for each task, situations that together cover all its jobs.
	Cases [][]Case
	// Layered promises that a task's rivals all come before it.
	Layered bool
	// Safe, unless nil, marks the tasks that another proof has shown to meet their
	// deadlines. Their bounds stop at the deadline instead of failing there.
	Safe []bool
}

func (p Problem) isSafe(task int) bool { return p.Safe != nil && p.Safe[task] }

// Case is what can run ahead of a job in one situation.
type Case struct {
	// Rivals may include the job's own task, which is skipped.
	Rivals []Rival
	// ByDeadline says that only jobs with no later deadline run ahead.
	ByDeadline bool
	// Crowd stands for further rivals, at most len(Crowd) of them at a time.
	// Crowd[h] bounds their work when, at each instant, h may be left out.
	Crowd []Line
}

// Rival is a task whose jobs can run ahead.
type Rival struct {
	Task  int
	Carry Carry
}

// Carry says whether a rival can have a job pending when the window opens.
type Carry int8

// The kinds of carry-in.
const (
	Always  Carry = iota
	Limited       // at most m-1 of the rivals so marked do
	Never
)

// Line bounds the work in a window of length L by Burst + Rate × L.
type Line struct{ Burst, Rate *lazy.Number }

// FixedPriority returns the problem of tasks listed most urgent first.
func FixedPriority(tasks uniform.Tasks, speeds uniform.Speeds) Problem {
	rivals := everyTask(len(tasks), Limited)
	cases := oneCaseEach(len(tasks), func(k int) Case { return Case{Rivals: rivals[:k]} })
	return Problem{Tasks: tasks, Speeds: speeds, Cases: cases, Layered: true}
}

// JobPriority returns the problem of EDF, or else of any order among jobs.
func JobPriority(tasks uniform.Tasks, speeds uniform.Speeds, edf bool) Problem {
	rivals := everyTask(len(tasks), Always)
	cases := oneCaseEach(len(tasks), func(int) Case { return Case{Rivals: rivals, ByDeadline: edf} })
	return Problem{Tasks: tasks, Speeds: speeds, Cases: cases}
}

func everyTask(n int, carry Carry) []Rival {
	rivals := make([]Rival, n)
	for i := range rivals {
		rivals[i] = Rival{Task: i, Carry: carry}
	}
	return rivals
}

func oneCaseEach(n int, caseOf func(task int) Case) [][]Case {
	flat, cases := make([]Case, n), make([][]Case, n)
	for k := range flat {
		flat[k], cases[k] = caseOf(k), flat[k:k+1]
	}
	return cases
}

// These keep F affordable on very large inputs, at some loss of precision.
const (
	maxLeftOut     = 63 // rivals that one row leaves out
	maxJointRivals = 64 // up to here, carry-in and leaving out are optimised jointly
)

// rows returns how many rivals can run ahead at once, and the most that a row
// leaves out.
func (p Problem) rows(rivals int) (ahead, leftOut int) {
	ahead = min(len(p.Speeds), rivals)
	return ahead, min(ahead, len(p.Speeds)-1, maxLeftOut)
}
