// Package sweep runs experiments over a grid of parameters: on all cores or on a
// Slurm cluster, resumably, and with the same result to the last digit either way.
//
// [Acceptance] compares schedulability tests on random task sets, [Protocols] and
// [Systems] do the same for mode changes, and [Makespan] is the paper's own
// experiment. Anything else is an [Experiment] for [Run].
//
// A sample's randomness depends only on the seed, the parameters at its point and
// its number there. So it can be drawn again alone, and it stays the same when the
// grid gains values or the points gain samples.
package sweep
