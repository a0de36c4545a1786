// Package sim simulates a multi-mode system under global, preemptive,
// work-conserving scheduling: at every instant the k most urgent jobs run on the
// k fastest processors.
//
// [Run] plays a [Scenario] and returns a [Trace]. The zero Scenario with an
// Until is periodic releases at the WCET in the first mode; its other fields add
// mode change requests, random or scripted releases and work, and aborted
// rem-jobs. Package protocol has the mode change protocols.
//
// Within an instant, jobs finish first, then tasks are enabled, then jobs are
// released, and last a request is served. So a job that finishes at its deadline
// meets it, and a job released at the instant of a request is a rem-job. A late
// job runs on and holds back the next job of its task.
//
// Every decision is the one that exact arithmetic makes on the inputs' shortest
// decimals. Only the times reported are rounded, so read Missed rather than
// comparing a finish with a deadline.
//
// A simulation shows one behaviour of a sporadic system. It can refute, but
// never prove, that all deadlines are met.
package sim
