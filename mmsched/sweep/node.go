package sweep

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"

	"github.com/mmsched/toolkit/mmsched/internal/checkpoint"
	"github.com/mmsched/toolkit/mmsched/internal/fingerprint"
	"github.com/mmsched/toolkit/mmsched/internal/slurm"
)

// serve computes the shard that this process was started for, and returns its
// exit status.
func (r *run) serve(ctx context.Context, shard slurm.Shard) int {
	if err := r.computeShard(ctx, shard); err != nil {
		fmt.Fprintln(os.Stderr, "sweep:", errors.Join(err, context.Cause(ctx)))
		return 1
	}
	fmt.Println("finished")
	return 0
}

func (r *run) computeShard(ctx context.Context, shard slurm.Shard) (err error) {
	if r.folder, err = checkpoint.Open(shard.Dir); err != nil {
		return err
	}
	if r.folder.Identity.Key() != shard.Owner {
		return fmt.Errorf("%s has gone to another sweep since this job was submitted", shard.Dir)
	}
	if err := r.load(); err != nil {
		return err
	}
	if r.Workers == 0 {
		r.Workers, _ = strconv.Atoi(os.Getenv("SLURM_CPUS_PER_TASK"))
	}
	r.Progress = nil
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGTERM) // Slurm's notice to save and go
	defer stop()
	return r.compute(ctx, slices.DeleteFunc(r.missing(), func(block int) bool { return block%shard.Count != shard.Index }))
}

// repeatOnNode completes a sweep that comes before the shard's own in the program.
// The process that submitted the job has checked and finished it, so its folder is
// only read.
func (r *run) repeatOnNode(ctx context.Context, fp fingerprint.Print, shard slurm.Shard) error {
	if folder, err := checkpoint.Open(r.Dir); err == nil {
		dir, _ := filepath.Abs(r.Dir)
		switch changes := folder.Identity.ChangedParameters(checkpoint.Identity{Parameters: fp.Values}); {
		case changes != "" && dir == shard.Dir:
			return fmt.Errorf("on this node the program does not set up the sweep that was submitted: %s", changes)
		case changes == "" && dir != shard.Dir:
			blocks, _ := folder.Load() // what cannot be read is computed
			r.add(blocks...)
		}
	}
	return r.compute(ctx, r.missing())
}
