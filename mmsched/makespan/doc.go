// Package makespan says when the processors of a uniform platform fall idle
// under a set of jobs that are all released at 0, as the jobs left over at a mode
// change are in the worst case.
//
// A work-conserving scheduler keeps the most urgent jobs on the fastest
// processors, so processors fall idle from the slowest up. The instants at which
// they do are the steps of a staircase, and the last step is the makespan.
//
//   - When the priority order is known, [FTP] gives the staircase exactly.
//   - When it is not, [FJP] is the paper's bound on each step and [Tight] a much
//     closer one. [Worst] searches for the order that makes a step latest.
//   - [Compare] sets all the formulas side by side, and [Distribution] shows how
//     the makespan varies with the order.
//
// Upper bounds are computed exactly and rounded up by the least amount, so
// step <= deadline is true exactly when it is true of the exact numbers. They
// also hold when jobs need less than their work. The proofs are in
// docs/makespan.md.
//
// The theorems are those of P. Meumeu Yomsi, V. Nelis and J. Goossens,
// "Scheduling Multi-Mode Real-Time Systems upon Uniform Multiprocessor
// Platforms", ETFA 2010 (arXiv 1004.3687).
package makespan
