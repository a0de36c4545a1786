package lab

import (
	"context"
	"os"
	"time"

	"github.com/mmsched/toolkit/internal/process"
)

// untilLauncherExits ends the context when the "go run" that started this
// process exits, because a signal that kills it is not passed on. Any other
// parent may leave, as a shell does after nohup.
func untilLauncherExits(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	executable, err := os.Executable()
	if err != nil || !process.BuiltByGoRun(executable) {
		return ctx, cancel
	}
	launcher := os.Getppid()
	go func() {
		defer cancel()
		for ctx.Err() == nil && os.Getppid() == launcher {
			time.Sleep(pollInterval)
		}
	}()
	return ctx, cancel
}
