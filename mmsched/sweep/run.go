package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/mmsched/toolkit/mmsched/internal/checkpoint"
	"github.com/mmsched/toolkit/mmsched/internal/slurm"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

const (
	// saveInterval is how long a finished block may wait to be saved.
	saveInterval = 250 * time.Millisecond
	ballast      = 16 << 20 // bytes
)

// run is a sweep under way.
type run struct {
	Options
	experiment *Experiment
	layout     tally.Layout
	blocks     []*tally.Block // nil until finished
	done       int            // samples
	folder     *checkpoint.Folder
	replaced   bool // the folder was another sweep's
}

// complete finishes every block.
func (r *run) complete(ctx context.Context) error {
	if r.Dir == "" {
		return r.compute(ctx, r.missing())
	}
	fingerprint, err := r.fingerprint()
	if err != nil {
		return err
	}
	if shard, onNode := slurm.CurrentShard(); onNode {
		if shard.Key == shardKey(fingerprint) {
			os.Exit(r.serve(ctx, shard))
		}
		return r.repeatOnNode(ctx, fingerprint, shard)
	}
	if err := r.resume(ctx, fingerprint); err != nil {
		return err
	}
	if r.Slurm != nil {
		return r.delegate(ctx, shardKey(fingerprint))
	}
	return r.compute(ctx, r.missing())
}

func (r *run) missing() []int {
	var missing []int
	for i, block := range r.blocks {
		if block == nil {
			missing = append(missing, i)
		}
	}
	return missing
}

func (r *run) add(blocks ...*tally.Block) {
	for _, block := range blocks {
		if block.Index < len(r.blocks) && r.blocks[block.Index] == nil {
			first, end := r.layout.Span(block.Index)
			r.blocks[block.Index], r.done = block, r.done+end-first
		}
	}
}

func (r *run) report() {
	if r.Progress != nil {
		r.Progress(r.done, r.layout.Total())
	}
}

// compute finishes the given blocks on this machine, saving them as it goes.
func (r *run) compute(ctx context.Context, blocks []int) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	// Samples make garbage on a tiny heap, so the collector would run all the time and
	// hold up every worker. Memory that is never touched spaces its runs out, without
	// changing a setting of the whole process.
	defer runtime.KeepAlive(make([]byte, ballast))
	r.report()
	finished := r.startWorkers(ctx, blocks)
	ticker := time.NewTicker(saveInterval)
	defer ticker.Stop()
	var unsaved []*tally.Block
	var saveErr error
	left := len(blocks)
	for working := true; working; {
		select {
		case block, open := <-finished:
			if working = open; open {
				unsaved, left = append(unsaved, block), left-1
				r.add(block)
				r.report()
				continue
			}
		case <-ticker.C:
		}
		if r.folder != nil && saveErr == nil {
			if saveErr = r.folder.Save(unsaved); saveErr != nil {
				stop()
			}
		}
		unsaved = nil
	}
	switch {
	case saveErr != nil || left == 0:
		return saveErr
	case ctx.Err() != nil:
		return r.interrupted(ctx)
	}
	return errors.New("a sample ended its goroutine; return an error from it instead")
}

func (r *run) interrupted(ctx context.Context) error {
	advice := "with a folder for checkpoints it could have gone on from there"
	if r.folder != nil {
		advice = "run it again to go on from there"
	}
	return fmt.Errorf("stopped after %d of %d samples (%w); %s", r.done, r.layout.Total(), ctx.Err(), advice)
}

// startWorkers returns a channel that is closed when they have all ended.
func (r *run) startWorkers(ctx context.Context, blocks []int) <-chan *tally.Block {
	waiting, finished := make(chan int, len(blocks)), make(chan *tally.Block, len(blocks))
	for _, block := range blocks {
		waiting <- block
	}
	close(waiting)
	var workers sync.WaitGroup
	for range min(cmp.Or(r.Workers, runtime.GOMAXPROCS(0)), len(blocks)) {
		workers.Go(func() {
			sampler := newSampler(ctx, r.experiment)
			for index := range waiting {
				block := r.computeBlock(ctx, sampler, index)
				if block == nil {
					return
				}
				finished <- block
			}
		})
	}
	go func() {
		workers.Wait()
		close(finished)
	}()
	return finished
}

// computeBlock returns nil if ctx ends, since that may have cut a sample short.
func (r *run) computeBlock(ctx context.Context, sampler *sampler, index int) *tally.Block {
	block := &tally.Block{Index: index}
	for number, end := r.layout.Span(index); number < end && ctx.Err() == nil; number++ {
		block.Add(sampler.run(r.layout.Place(number)), r.KeepSamples)
	}
	if ctx.Err() != nil {
		return nil
	}
	return block
}
