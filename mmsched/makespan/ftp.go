package makespan

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

// Staircase is the schedule of jobs in one priority order, as [FTP] returns it.
type Staircase struct {
	// Steps are the instants at which the processors fall idle.
	Steps Steps
	// Speeds are the processors' speeds, slowest first.
	Speeds []float64
	// Jobs are in priority order, highest first. One without a name gets J1, J2, …
	Jobs []mmsched.Job

	in instance
}

// Segment is a stretch of time that one job spends on one processor.
type Segment struct {
	// Job and Processor are indices into the staircase's Jobs and Speeds.
	Job, Processor int
	Start, End     float64
}

// FTP returns the staircase of jobs under fixed task priorities, the first job
// having the highest (the paper's Theorem 1). A job that is added to a staircase
// t starts on the slowest processor at t_1, climbs to processor j at t_j, and
// finishes at
//
//	f = min over k of (C + Σ_{j≤k} (s_j - s_{j-1}) t_j) / s_k
//
// after which f takes the place of t_1. The cost is O(nm).
func FTP(jobs []mmsched.Job, platform mmsched.Platform) (Staircase, error) {
	in, err := newInstance(jobs, platform)
	if err != nil {
		return Staircase{}, err
	}
	return in.staircase(), nil
}

func (in instance) staircase() Staircase {
	steps := append(make(Steps, in.idle), in.Steps(in.GivenOrder(), 0, len(in.Speeds))...)
	return Staircase{Steps: steps, Speeds: slices.Clone(in.speeds), Jobs: slices.Clone(in.jobs), in: in}
}

// Makespan returns the last step.
func (s Staircase) Makespan() float64 { return s.Steps.Makespan() }

// Fractions returns the steps exactly. Their digits grow with the number of jobs.
func (s Staircase) Fractions() []*big.Rat {
	if s.in.Problem == nil {
		return nil
	}
	return s.in.fractions(s.in.Run(s.in.GivenOrder(), stairs.Never).Steps())
}

// walk calls visit for each job with the staircase that it finds, over the
// processors in use, and its finishing time.
func (s Staircase) walk(visit func(job int, before []float64, finish float64)) {
	if s.in.Problem == nil {
		return
	}
	whole, steps := s.in.Empty(stairs.Up), make([]float64, len(s.in.Speeds))
	for job := range s.in.jobs {
		k := whole.Place(job)
		finish := exact.Up(whole.Step(k))
		visit(job, steps, finish)
		copy(steps, steps[1:k+1])
		steps[k] = finish
	}
}

// Finishes returns each job's finishing time, rounded up.
func (s Staircase) Finishes() []float64 {
	var finishes []float64
	s.walk(func(_ int, _ []float64, finish float64) { finishes = append(finishes, finish) })
	return finishes
}

// Segments returns who runs where and when, by job and then by time.
func (s Staircase) Segments() []Segment {
	var segments []Segment
	s.walk(func(job int, before []float64, finish float64) {
		for j, start := range before {
			end := finish
			if j+1 < len(before) {
				end = min(end, before[j+1])
			}
			if start < end {
				segments = append(segments, Segment{Job: job, Processor: s.in.idle + j, Start: start, End: end})
			}
		}
	})
	return segments
}

// Frame returns a row for each job: priority, job, work, start and finish.
// Steps.Frame has the steps.
func (s Staircase) Frame() *frame.Frame {
	type row struct {
		Priority int     `frame:"priority"`
		Job      string  `frame:"job"`
		Work     float64 `frame:"work"`
		Start    float64 `frame:"start"`
		Finish   float64 `frame:"finish"`
	}
	var rows []row
	s.walk(func(job int, before []float64, finish float64) {
		rows = append(rows, row{job + 1, s.in.jobs[job].Name, s.in.Work[job], before[0], finish})
	})
	return frame.FromStructs(rows)
}

// longestLesson is the most jobs that JobByJob writes out.
const longestLesson = 200

// JobByJob works through Theorem 1 in exact fractions. Each row has a job, its
// work and finish, and the staircase step_1, …, step_m once it has been added.
func (s Staircase) JobByJob() (*frame.Frame, error) {
	in := s.in
	if len(in.jobs) > longestLesson {
		return nil, fmt.Errorf("makespan: the exact fractions of %d jobs are too long to write out; give at most %d jobs, or take the steps as decimals", len(in.jobs), longestLesson)
	}
	var names, finishes []string
	var work []float64
	steps := make([][]string, len(in.speeds))
	if in.Problem != nil {
		whole := in.Empty(stairs.Never)
		for i, job := range in.jobs {
			names, work = append(names, job.Name), append(work, job.Work)
			finishes = append(finishes, whole.Step(whole.Place(i)).RatString())
			for j, step := range in.fractions(whole.Steps()) {
				steps[j] = append(steps[j], step.RatString())
			}
		}
	}
	columns := []frame.Column{frame.Strings("job", names), frame.Floats("work", work), frame.Strings("finish", finishes)}
	for j, values := range steps {
		columns = append(columns, frame.Strings(fmt.Sprintf("step_%d", j+1), values))
	}
	return frame.New(columns...), nil
}

// Summary gives the makespan and the steps in a sentence.
func (s Staircase) Summary() string {
	return fmt.Sprintf("In this order the makespan is %s. The processors, slowest first, fall idle at %s.", readable.Number(s.Makespan()), list(s.Steps, readable.Number))
}
