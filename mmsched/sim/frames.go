package sim

import (
	"math"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/frame"
)

// Frame returns one row for each task: mode, task, released, completed, missed,
// aborted and worst_response.
func (t Trace) Frame() *frame.Frame {
	return frame.FromStructs(t.Tasks).With(frame.Floats("worst_response", each(t.Tasks, func(task TaskCounts) float64 {
		return valueIf(task.Completed > 0, task.WorstResponse)
	})))
}

// JobFrame returns one row for each job: mode, task, job (its Number), work,
// release, deadline, finish, response, missed, rem_job and aborted. An exact trace
// adds exact_release, exact_deadline and exact_finish.
func (t Trace) JobFrame() *frame.Frame {
	type row struct {
		Mode, Task                                string
		Job                                       int
		Work, Release, Deadline, Finish, Response float64
		Missed, RemJob, Aborted                   bool
	}
	return t.withFractions(frame.FromStructs(each(t.Jobs, func(job Job) row {
		finish := valueIf(job.Finished, job.Finish)
		return row{job.Mode, job.Task, job.Number, job.Work, job.Release, job.Deadline, finish, finish - job.Release, job.Missed, job.RemJob, job.Aborted}
	})),
		fractions("exact_release", t.Jobs, func(job Job) *big.Rat { return job.ExactRelease }),
		fractions("exact_deadline", t.Jobs, func(job Job) *big.Rat { return job.ExactDeadline }),
		fractions("exact_finish", t.Jobs, func(job Job) *big.Rat { return job.ExactFinish }))
}

// SegmentFrame returns one row for each segment: processor (from 1, slowest
// first), speed, mode, task, job, start, end and rem_job. An exact trace adds
// exact_start and exact_end.
func (t Trace) SegmentFrame() *frame.Frame {
	type row struct {
		Processor  int
		Speed      float64
		Mode, Task string
		Job        int
		Start, End float64
		RemJob     bool
	}
	return t.withFractions(frame.FromStructs(each(t.Segments, func(s Segment) row {
		job := t.Jobs[s.Job]
		return row{s.Processor + 1, t.Speeds[s.Processor], job.Mode, job.Task, job.Number, s.Start, s.End, job.RemJob}
	})),
		fractions("exact_start", t.Segments, func(s Segment) *big.Rat { return s.ExactStart }),
		fractions("exact_end", t.Segments, func(s Segment) *big.Rat { return s.ExactEnd }))
}

// EventFrame returns one row for each event: time, event (its kind), mode, task
// and job. An exact trace adds exact_time.
func (t Trace) EventFrame() *frame.Frame {
	type row struct {
		Time       float64
		Event      EventKind
		Mode, Task string
		Job        *int
	}
	return t.withFractions(frame.FromStructs(each(t.Events, func(event Event) row {
		r := row{Time: event.Time, Event: event.Kind, Mode: event.Mode, Task: event.Task}
		if event.Job != noJob {
			r.Job = &t.Jobs[event.Job].Number
		}
		return r
	})), fractions("exact_time", t.Events, func(event Event) *big.Rat { return event.ExactTime }))
}

// EnablingFrame returns one row for each task of each mode change that was served:
// from, to, start, task, stage, enabled, delay (from start), deadline and missed.
func (t Trace) EnablingFrame() *frame.Frame {
	type row struct {
		From, To                 string
		Start                    float64
		Task                     string
		Stage                    *int
		Enabled, Delay, Deadline float64
		Missed                   bool
	}
	var rows []row
	for _, change := range t.Changes {
		for _, enabling := range change.Enablings {
			enabled := valueIf(enabling.Enabled, enabling.Time)
			r := row{
				From: change.From, To: change.To, Start: change.Start, Task: enabling.Task, Enabled: enabled, Delay: enabled - change.Start,
				Deadline: valueIf(!math.IsInf(enabling.Deadline, 1), enabling.Deadline), Missed: enabling.Missed,
			}
			if enabling.Stage > 0 {
				r.Stage = &enabling.Stage
			}
			rows = append(rows, r)
		}
	}
	return frame.FromStructs(rows)
}

func (t Trace) withFractions(f *frame.Frame, columns ...func() frame.Column) *frame.Frame {
	if !t.Scenario.Exact {
		return f
	}
	return f.With(each(columns, func(column func() frame.Column) frame.Column { return column() })...)
}

func fractions[T any](name string, rows []T, value func(T) *big.Rat) func() frame.Column {
	return func() frame.Column {
		return frame.Strings(name, each(rows, func(row T) string {
			if fraction := value(row); fraction != nil {
				return fraction.RatString()
			}
			return ""
		}))
	}
}

// valueIf returns value, or a frame's missing value.
func valueIf(present bool, value float64) float64 {
	if present {
		return value
	}
	return math.NaN()
}

func each[T, U any](values []T, convert func(T) U) []U {
	converted := make([]U, len(values))
	for i, value := range values {
		converted[i] = convert(value)
	}
	return converted
}
