// Package protocol has the mode change protocols and proves them valid: for a
// given system, no job misses its deadline and every task of a new mode is
// enabled in time, whenever a change is requested.
//
// A request disables the old mode's tasks. Their unfinished jobs, the rem-jobs,
// run on with the highest priority and leave the processors one by one, slowest
// first. Stage b is reached when b processors are free. A protocol decides
// beforehand at which stage each new task is enabled.
//
// [Check] analyses a whole system. Each [Protocol] also runs in the simulator:
//
//	sim.Run(ctx, system, sim.Scenario{Until: 100, Protocol: protocol.AUM, Requests: requests})
//
// The proofs are in docs/protocol-proofs.md. SUM-MSO and AUM-MSO are from
// P. Meumeu Yomsi, V. Nelis and J. Goossens, "Scheduling Multi-Mode Real-Time
// Systems upon Uniform Multiprocessor Platforms", ETFA 2010 (arXiv 1004.3687).
package protocol
