// Package sched has the priority policies and the schedulability tests of one
// mode on a uniform platform.
package sched
