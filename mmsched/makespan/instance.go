package makespan

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/stairs"
)

// instance is validated input. Its Problem covers the processors in use, which
// are all but the first idle.
type instance struct {
	*stairs.Problem
	jobs   []mmsched.Job // each with a name
	speeds []float64     // of every processor, slowest first
	idle   int
}

func newInstance(jobs []mmsched.Job, platform mmsched.Platform) (instance, error) {
	errs := []error{platform.Validate()}
	in := instance{jobs: make([]mmsched.Job, len(jobs)), speeds: platform.Speeds()}
	work := make([]float64, len(jobs))
	for i, job := range jobs {
		if job.Name == "" {
			job.Name = "J" + strconv.Itoa(i+1)
		}
		if err := job.Validate(); err != nil {
			errs = append(errs, fmt.Errorf("job %s: %w", job.Name, err))
		} else if job.Release != 0 {
			errs = append(errs, fmt.Errorf("job %s: release is %v, but a staircase starts with every job ready; give 0, or simulate the jobs", job.Name, job.Release))
		}
		in.jobs[i], work[i] = job, job.Work
	}
	if err := errors.Join(errs...); err != nil {
		return instance{}, fmt.Errorf("makespan: %w", err)
	}
	in.Problem = stairs.NewProblem(work, in.speeds)
	in.idle = len(in.speeds) - len(in.Speeds)
	return in, nil
}

// steps rounds the steps of the processors in use, and gives the others 0.
func (in instance) steps(used []*big.Rat, round func(*big.Rat) float64) Steps {
	steps := make(Steps, len(in.speeds))
	for j, step := range used {
		steps[in.idle+j] = round(step)
	}
	return steps
}

// fractions is steps without the rounding.
func (in instance) fractions(used []*big.Rat) []*big.Rat {
	steps := make([]*big.Rat, in.idle, len(in.speeds))
	for j := range steps {
		steps[j] = new(big.Rat)
	}
	return append(steps, used...)
}
