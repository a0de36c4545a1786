// Package sched has the priority policies and the schedulability tests of one
// mode on a uniform platform.
//
// [Analyze] runs every test that applies to the mode's scheduler and explains
// the verdict; [Schedulable] gives the same yes or no as quickly as it can. Both
// take a list of tests to use instead, built in or made by [NewTest].
//
// The tests cover every way in which sporadic tasks can release jobs, in
// continuous time, with any work up to the WCET. Their answers do not depend on
// rounding or on the unit of time. Each has a limit on its steps, at which it
// answers "unproven". docs/schedulability.md proves them all.
//
// Mode changes are out of scope here: see package protocol.
package sched
