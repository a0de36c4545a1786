package sim

import "math/big"

// Trace is the outcome of a simulation.
type Trace struct {
	// Scenario plays the same run again. Its requests are in order and carry their
	// plans, so it needs no Protocol and can be saved as JSON.
	Scenario Scenario
	// Speeds are the processors', slowest first.
	Speeds []float64
	// TimeUnit is the system's.
	TimeUnit string

	// Tasks has the counts of each task of the modes that the scenario names.
	Tasks []TaskCounts
	// Changes has one entry for each request that asks for another mode.
	Changes []Change
	// FirstLate is the job that missed the earliest deadline, or nil if none did.
	FirstLate *Job

	// Jobs are in order of release, Segments of start and Events of time. They are
	// nil if the scenario is CountsOnly.
	Jobs     []Job
	Segments []Segment
	Events   []Event
}

// TaskCounts sums up the jobs of one task.
type TaskCounts struct {
	// Mode is "*" for a mode-independent task, here and in jobs and events.
	Mode, Task                           string
	Released, Completed, Missed, Aborted int
	// WorstResponse is the longest time from release to finish, or 0 if no job
	// finished.
	WorstResponse float64
}

// Change is one mode change.
type Change struct {
	From, To string
	// Requested is the instant of the request.
	Requested float64
	// Start is when the old mode was disabled, if the request was Served by the
	// horizon. It is later than Requested if the request had to queue.
	Start  float64
	Served bool
	// End is when the new mode was Entered, if it was.
	End     float64
	Entered bool
	// RemJobs counts those that were not aborted.
	RemJobs int
	// Enablings has the new mode's own tasks in order of enabling, once Served.
	Enablings []Enabling
}

// Enabling tells when a task of the new mode was enabled.
type Enabling struct {
	Task string
	// Stage is 0 under a plan with a delay.
	Stage int
	// Time is the instant, if the task was Enabled by the horizon.
	Time    float64
	Enabled bool
	// Deadline is an instant too, or +Inf if there is none.
	Deadline float64
	Missed   bool
}

// Job is one job that was released.
type Job struct {
	Mode, Task string
	// Number counts the task's jobs from 1, over the whole run.
	Number int
	// Work is what the job needed, at speed 1.
	Work              float64
	Release, Deadline float64
	// Finish is the instant, if the job Finished by the horizon.
	Finish   float64
	Finished bool
	// Missed reports that the job was unfinished at its deadline. A job that was
	// aborted before its deadline, or whose deadline is past the horizon, was not.
	Missed bool
	// RemJob reports that a mode change found the job unfinished.
	RemJob  bool
	Aborted bool
	// The fractions are nil unless the scenario is Exact.
	ExactRelease, ExactDeadline, ExactFinish *big.Rat
}

// Segment is a stretch of time that one job spends on one processor. Among
// processors of equal speed a running job stays where it is.
type Segment struct {
	// Job is an index in Trace.Jobs, and Processor one in Trace.Speeds.
	Job, Processor int
	Start, End     float64
	// The fractions are nil unless the scenario is Exact.
	ExactStart, ExactEnd *big.Rat
}

// Event is something that happens at an instant.
type Event struct {
	Time float64
	Kind EventKind
	// Task is empty for an event of a whole mode.
	Mode, Task string
	// Job is an index in Trace.Jobs, or -1 for an event that is not a job's.
	Job int
	// ExactTime is nil unless the scenario is Exact.
	ExactTime *big.Rat
}

// EventKind says what an [Event] is.
type EventKind string

// The events of a job.
const (
	Release    EventKind = "release"
	Completion EventKind = "completion"
	Preemption EventKind = "preemption" // it loses its processor and gets no other
	Migration  EventKind = "migration"  // it runs on another processor than it last did
	Abortion   EventKind = "abortion"
	JobMiss    EventKind = "job_miss" // at its deadline
)

// The events of a mode change.
const (
	ModeRequest    EventKind = "request"   // Mode is the one asked for
	Disabling      EventKind = "disabling" // the request is served; Mode is the old one
	Enablement     EventKind = "enabling"
	EnablementMiss EventKind = "enablement_miss" // at the task's enablement deadline
	Entry          EventKind = "entry"           // the new mode is entered
)

const noJob = -1

// Misses counts the job deadlines and enablement deadlines that were missed.
func (t Trace) Misses() int { return t.JobMisses() + t.EnablementMisses() }

// JobMisses counts the jobs that missed their deadlines.
func (t Trace) JobMisses() int {
	misses := 0
	for _, task := range t.Tasks {
		misses += task.Missed
	}
	return misses
}

// EnablementMisses counts the tasks that were not enabled in time.
func (t Trace) EnablementMisses() int {
	misses := 0
	for _, change := range t.Changes {
		for _, enabling := range change.Enablings {
			if enabling.Missed {
				misses++
			}
		}
	}
	return misses
}
