package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

// Experiment is a function to sample at every point of a grid.
type Experiment struct {
	Grid Grid
	// Samples is the number of samples at each point. Zero means 1.
	Samples int
	Seed    uint64
	// Measure computes one sample and reports it with Accept and Record. It is
	// called from many goroutines, and must depend on nothing that they change.
	Measure func(*Sample) error

	// The rest is for the experiments of this package.
	seriesColumn string
	// captured has what Measure is made from, since a closure cannot be read.
	captured map[string]any
}

// Options says how to run a sweep. None of them changes a ratio or a mean.
type Options struct {
	// Workers is the number of samples computed at once. Zero means one per core.
	Workers int
	// Progress is told how many samples are done, by one goroutine at a time.
	Progress func(done, total int)
	// KeepSamples keeps what each sample measured, for [Result.Samples] and
	// [Result.Disagreements]. Without it, memory does not grow with the samples.
	KeepSamples bool

	// Dir is a folder for checkpoints. A sweep that finds its own there goes on
	// from them. Those of other parameters or of other code are an error.
	Dir string
	// Replace discards the checkpoints of another sweep in Dir instead.
	Replace bool
	// Reuse accepts checkpoints of the same parameters although the code differs, as
	// it does after an upgrade of the toolkit or of Go. What is stored stays as the
	// old code computed it, and only what is missing is computed by the new.
	Reuse bool
	// Inputs has, by name, the variables that your functions read and whose values
	// the source does not settle: arguments, loop variables, data from files. They
	// count as parameters of the checkpoints. An error names any that are missing.
	Inputs map[string]any

	// Slurm, if set, has a cluster compute the samples. It needs Dir.
	Slurm *Slurm
}

// ErrSamplesFailed is wrapped by the error that comes with the result of a sweep
// in which some samples returned an error or panicked.
var ErrSamplesFailed = errors.New("samples failed")

// Run computes every sample of the experiment.
//
// A sample that fails does not stop the others. The result then has the rest,
// [Result.Failures] lists the failed ones, and the error is [ErrSamplesFailed].
// After any other error the result is empty.
func Run(ctx context.Context, experiment Experiment, options Options) (Result, error) {
	layout, err := experiment.layout()
	if err != nil {
		return Result{}, err
	}
	if err := options.check(); err != nil {
		return Result{}, err
	}
	r := &run{Options: options, experiment: &experiment, layout: layout, blocks: make([]*tally.Block, layout.Blocks())}
	if err := r.complete(ctx); err != nil {
		return Result{}, fmt.Errorf("sweep: %w", err)
	}
	result := merge(&experiment, layout, r.blocks, options.KeepSamples)
	return result, result.failure()
}

// Replay computes one sample again, alone, and returns a result that has only it.
func (e Experiment) Replay(ctx context.Context, point, sample int) (Result, error) {
	layout, err := e.layout()
	if err != nil {
		return Result{}, err
	}
	if point < 0 || point >= layout.Points || sample < 0 {
		return Result{}, fmt.Errorf("sweep: there is no sample %d of point %d; both count from 0, and the grid has %d points", sample, point, layout.Points)
	}
	var block tally.Block
	block.Add(newSampler(ctx, &e).run(tally.Place{Point: point, Sample: sample}), true)
	result := merge(&e, tally.Layout{Points: 1, Samples: 1}, []*tally.Block{&block}, true)
	return result, result.failure()
}

// Column names of the results, which no axis may take.
var reservedNames = strings.Fields("point sample samples accepted ratio low high mean std_dev min max accepted_by error")

func (e *Experiment) layout() (tally.Layout, error) {
	points, err := e.Grid.points()
	if err != nil {
		return tally.Layout{}, err
	}
	e.seriesColumn = cmp.Or(e.seriesColumn, "series")
	for _, axis := range e.Grid {
		if axis.name == e.seriesColumn || slices.Contains(reservedNames, axis.name) {
			return tally.Layout{}, fmt.Errorf("sweep: the results have a column %q of their own; give the axis another name", axis.name)
		}
	}
	switch most := min(math.MaxInt/2, 1<<50) / points; {
	case e.Measure == nil:
		return tally.Layout{}, errors.New("sweep: the experiment has no function; set Measure")
	case e.Samples < 0 || e.Samples > most:
		return tally.Layout{}, fmt.Errorf("sweep: the number of samples is %d; give 1 to %d", e.Samples, most)
	}
	return tally.Layout{Points: points, Samples: max(e.Samples, 1)}, nil
}

func (o Options) check() error {
	switch {
	case o.Workers < 0:
		return fmt.Errorf("sweep: the number of workers is %d; give 1 or more, or 0 for one per core", o.Workers)
	case o.Slurm == nil:
		return nil
	case o.Dir == "":
		return errors.New("sweep: Slurm needs a folder for checkpoints; give one that the cluster's nodes can see")
	}
	return o.Slurm.check()
}
