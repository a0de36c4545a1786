package lab

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// untilLauncherExits ends the context when the "go run" that started this
// process exits, because a signal that kills it is not passed on. Any other
// parent may leave, as a shell does after nohup.
func untilLauncherExits(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	executable, err := os.Executable()
	if err != nil || !builtByGoRun(executable) {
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

// builtByGoRun knows the go command's two places for a program that it runs:
// WORK/b001/exe/NAME, and HASH-d/NAME in the build cache.
func builtByGoRun(executable string) bool {
	const hashLength = 64
	dir := filepath.ToSlash(filepath.Dir(executable))
	hash, cached := strings.CutSuffix(filepath.Base(dir), "-d")
	return strings.HasSuffix(dir, "/b001/exe") || cached && len(hash) == hashLength
}
