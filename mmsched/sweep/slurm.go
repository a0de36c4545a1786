package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/mmsched/toolkit/mmsched/internal/checkpoint"
	"github.com/mmsched/toolkit/mmsched/internal/fingerprint"
	"github.com/mmsched/toolkit/mmsched/internal/slurm"
)

// Slurm sends a sweep to a cluster as a job array, and waits for it.
//
// The running program, which may be a notebook cell, is copied into Options.Dir.
// Each task of the array starts it with the same arguments in the same working
// folder; when it gets to this sweep, it computes its shard and exits. So whatever
// the program does before the sweep, it does again on every node.
//
// Shards that are lost are named in the error, and the next run submits only them.
// An interrupt cancels the array.
type Slurm struct {
	// Shards is the number of tasks that share the work. Zero means 32. There are
	// never more than 2048, or than samples.
	Shards int
	// CPUs is the number of cores for each task. Zero means 1.
	CPUs int
	// Partition is the site's default when empty.
	Partition string
	// TimeLimit is that of each task, rounded up to minutes. Zero is the site's.
	TimeLimit time.Duration
	// ArraySize is the site's MaxArraySize: more shards go out as several arrays.
	// Zero means 1000.
	ArraySize int
	// Flags are further arguments for sbatch, such as "--account=rt".
	Flags []string
	// Log, if set, is told which jobs were submitted.
	Log io.Writer
}

func (s *Slurm) check() error {
	switch {
	case s.Shards < 0 || s.CPUs < 0 || s.ArraySize < 0:
		return fmt.Errorf("sweep: Slurm is asked for %d shards of %d CPUs in arrays of %d; give numbers above 0, or 0 for the default", s.Shards, s.CPUs, s.ArraySize)
	case s.TimeLimit < 0:
		return fmt.Errorf("sweep: Slurm's time limit is %v; give a time above 0, or 0 for the site's", s.TimeLimit)
	}
	if i := slices.IndexFunc(s.Flags, func(flag string) bool { return !strings.HasPrefix(flag, "-") }); i >= 0 {
		return fmt.Errorf("sweep: %q is not a flag for sbatch; write each as --name=value", s.Flags[i])
	}
	return nil
}

func (s *Slurm) flags() []string {
	flags := []string{"--cpus-per-task=" + strconv.Itoa(max(s.CPUs, 1))}
	if s.Partition != "" {
		flags = append(flags, "--partition="+s.Partition)
	}
	if s.TimeLimit > 0 {
		flags = append(flags, fmt.Sprintf("--time=%d", (s.TimeLimit-1)/time.Minute+1))
	}
	return append(flags, s.Flags...)
}

func (s *Slurm) log(format string, args ...any) {
	if s.Log != nil {
		fmt.Fprintf(s.Log, format+"\n", args...)
	}
}

// shardKey is the same on every machine that runs this program to this sweep.
func shardKey(fp fingerprint.Print) string {
	return checkpoint.Identity{Parameters: fp.Values, Program: fp.Program}.Key()
}

// delegate has the cluster finish the missing blocks.
func (r *run) delegate(ctx context.Context, key string) error {
	r.report()
	if len(r.missing()) == 0 {
		return nil
	}
	dir, err := filepath.Abs(r.Dir)
	if err != nil {
		return err
	}
	array := &slurm.Array{
		Dir: dir, Key: key, Owner: r.folder.Identity.Key(), Flags: r.Slurm.flags(),
		Shards: min(cmp.Or(r.Slurm.Shards, 32), len(r.blocks)), Size: cmp.Or(r.Slurm.ArraySize, 1000),
	}
	// A program that handles no signals would otherwise leave its jobs behind.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	err = r.submitAndWait(ctx, array)
	lost := r.missingShards(array.Shards)
	switch {
	case ctx.Err() != nil:
		return errors.Join(r.interrupted(ctx), array.Cancel(ctx))
	case err == nil && len(lost) > 0:
		return fmt.Errorf("%w: %s (of 0-%d); their output is in %s; run the sweep again to submit only those", ErrShardsLost, slurm.Ranges(lost), array.Shards-1, array.LogDir())
	}
	return err
}

// ErrShardsLost is wrapped by the error of a sweep on Slurm some of whose tasks
// failed, ran out of time or were cancelled.
var ErrShardsLost = errors.New("shards did not finish")

func (r *run) submitAndWait(ctx context.Context, array *slurm.Array) error {
	look := func() error {
		defer r.report()
		return r.load()
	}
	queued, err := array.Queued(ctx)
	if err != nil {
		return err
	}
	if queued && r.replaced {
		if err := array.Cancel(ctx); err != nil {
			return err
		}
	}
	if queued {
		r.Slurm.log("waiting for the jobs that an earlier run submitted")
		if err := array.Wait(ctx, look); err != nil {
			return err
		}
	} else if err := r.load(); err != nil { // they may have ended just now
		return err
	}
	shards := r.missingShards(array.Shards)
	if len(shards) == 0 {
		return look()
	}
	jobs, err := array.Submit(ctx, shards)
	if err != nil {
		if len(jobs) > 0 {
			err = errors.Join(err, array.Cancel(ctx))
		}
		return err
	}
	r.Slurm.log("submitted shards %s as job %s", slurm.Ranges(shards), strings.Join(jobs, ", "))
	return array.Wait(ctx, look)
}

// missingShards relies on blocks being dealt out to the shards in turn, which
// gives each some of the costly points.
func (r *run) missingShards(count int) []int {
	shards := collect(r.missing(), func(block int) int { return block % count })
	slices.Sort(shards)
	return slices.Compact(shards)
}
