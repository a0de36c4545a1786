// Package process runs programs so that neither they nor their children
// outlive the caller, even if the caller is killed.
package process

import (
	"context"
	"errors"
	"os/exec"
	"time"
)

// grace is how long an interrupted program has to tidy up, for instance to
// cancel its jobs on a cluster, before it is killed.
const grace = 3 * time.Second

// Run runs cmd and then kills whatever it has left running. When ctx ends
// first, Run interrupts the program and returns the context's cause.
func Run(ctx context.Context, cmd *exec.Cmd) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	// Without this, Wait would wait for any child that has inherited a pipe.
	cmd.WaitDelay = grace
	family, err := startFamily(cmd)
	if err != nil {
		return err
	}
	defer family.release()
	done := make(chan struct{})
	go func() {
		defer close(done)
		err = cmd.Wait()
	}()
	select {
	case <-done:
		if errors.Is(err, exec.ErrWaitDelay) {
			return nil
		}
		return err
	case <-ctx.Done():
	}
	family.interrupt()
	select {
	case <-done:
	case <-time.After(grace):
		family.kill()
		_ = cmd.Process.Kill() // in case it has left the family
		<-done
	}
	return context.Cause(ctx)
}
