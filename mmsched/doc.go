// Package mmsched is the model of a multi-mode real-time system on a uniform
// multiprocessor: sporadic tasks with constrained deadlines, grouped in modes,
// on processors that differ only in speed.
//
// A processor of speed s does s units of work per unit of time. Scheduling is
// global and preemptive, migration is free, and tasks share nothing but the
// processors. Jitter, blocking, precedence and affinities are out of scope.
//
// Every float64 stands for its shortest decimal, so 0.1 is one tenth, and no
// verdict in the packages below this one depends on rounding.
//
// The model is that of P. Meumeu Yomsi, V. Nelis and J. Goossens, "Scheduling
// Multi-Mode Real-Time Systems upon Uniform Multiprocessor Platforms", ETFA
// 2010 (arXiv 1004.3687), called "the paper" throughout.
package mmsched
