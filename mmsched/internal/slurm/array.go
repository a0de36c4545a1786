// Package slurm runs this program again as the tasks of a Slurm job array.
//
// A sweep's jobs are known by their name, not by their numbers. So a run can wait
// for the jobs of one that was killed, and can cancel a job whose number it never
// heard.
package slurm

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// Array is the jobs of one sweep.
type Array struct {
	// Dir is the sweep's folder: an absolute path that the nodes can see.
	Dir string
	// Key lets the program recognise the sweep when it gets there on a node.
	Key string
	// Owner is the key of the sweep that has the folder, which may change while a job waits.
	Owner  string
	Shards int
	// Size is the most tasks in one array.
	Size int
	// Flags go to sbatch.
	Flags []string
}

// LogDir is the folder of the batch script, the program and the jobs' output.
func (a *Array) LogDir() string { return filepath.Join(a.Dir, "slurm") }

func (a *Array) name() string {
	sum := sha256.Sum256([]byte(a.Dir))
	return fmt.Sprintf("mmsched-%x", sum[:6])
}

// mine selects this user's jobs of this sweep, for squeue and scancel.
func (a *Array) mine() []string {
	return []string{"--name=" + a.name(), "--user=" + strconv.Itoa(os.Getuid())}
}

// Submit queues the shards, given in ascending order, and returns the numbers of
// the jobs.
func (a *Array) Submit(ctx context.Context, shards []int) ([]string, error) {
	script, err := a.install()
	if err != nil {
		return nil, fmt.Errorf("cannot prepare the job: %w", err)
	}
	var jobs []string
	for len(shards) > 0 && ctx.Err() == nil {
		// A site limits the highest index in an array, not only how many there are.
		offset := shards[0] / a.Size * a.Size
		var indexes []int
		for ; len(shards) > 0 && shards[0] < offset+a.Size; shards = shards[1:] {
			indexes = append(indexes, shards[0]-offset)
		}
		arguments := append(append([]string{"--export=ALL"}, a.Flags...), "--parsable", "--job-name="+a.name(), "--array="+Ranges(indexes),
			"--open-mode=append", "--output="+literalPattern(filepath.Join(a.LogDir(), "slurm.log")), script, strconv.Itoa(offset))
		output, err := run(ctx, "sbatch", arguments...)
		if err != nil {
			if strings.Contains(err.Error(), "Invalid job array") {
				err = fmt.Errorf("%w; set the array size, now %d, to the MaxArraySize of 'scontrol show config'", err, a.Size)
			}
			return jobs, err
		}
		job, _, _ := strings.Cut(output, ";")
		jobs = append(jobs, job)
	}
	return jobs, ctx.Err()
}

// literalPattern keeps sbatch from reading %j and its like in a path. One backslash
// anywhere already does that, but is itself dropped unless doubled.
func literalPattern(path string) string {
	if strings.Contains(path, `\`) {
		return strings.ReplaceAll(path, `\`, `\\`)
	}
	return strings.ReplaceAll(path, "%", "%%")
}

// Queued reports whether any of the sweep's jobs is waiting or running.
func (a *Array) Queued(ctx context.Context) (bool, error) {
	output, err := run(ctx, "squeue", append(a.mine(), "--all", "--noheader", "--format=%i")...)
	return output != "", err
}

// Wait returns when none of the sweep's jobs is left, and calls look now and then
// until then. It asks Slurm less and less often, to spare a shared controller, and
// sits out the few minutes that one takes to restart.
func (a *Array) Wait(ctx context.Context, look func() error) error {
	const longestPause, patience = 10 * time.Second, 5 * time.Minute
	answered := time.Now()
	for pause := 100 * time.Millisecond; ; pause = min(pause*5/4, longestPause) {
		queued, err := a.Queued(ctx)
		if err == nil {
			answered = time.Now()
		} else if time.Since(answered) > patience {
			return err
		}
		if lookErr := look(); lookErr != nil || err == nil && !queued {
			return lookErr
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

// Cancel ends all of the sweep's jobs, even if ctx is done.
func (a *Array) Cancel(ctx context.Context) error {
	if _, err := run(ctx, "scancel", a.mine()...); err != nil {
		return fmt.Errorf("%w; the jobs may still be running: end them with 'scancel --name=%s'", err, a.name())
	}
	return nil
}

// run lets a command finish even if ctx ends, so that no job is half submitted.
func run(ctx context.Context, program string, arguments ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Minute)
	defer cancel()
	var complaint bytes.Buffer
	command := exec.CommandContext(ctx, program, arguments...)
	command.Stderr = &complaint
	output, err := command.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on PATH; run this on a cluster's login node, or without Slurm", program)
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(complaint.String()))
	}
	return strings.TrimSpace(string(output)), nil
}

// Ranges writes ascending numbers as Slurm does: 0-3,7.
func Ranges(numbers []int) string {
	var ranges []string
	for i := 0; i < len(numbers); i++ {
		first := numbers[i]
		for i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			i++
		}
		text := strconv.Itoa(first)
		if numbers[i] > first {
			text += "-" + strconv.Itoa(numbers[i])
		}
		ranges = append(ranges, text)
	}
	return strings.Join(ranges, ",")
}
