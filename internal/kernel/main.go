package kernel

import (
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Main serves as the kernel process that Jupyter starts. To such a process
// SIGINT means "stop the cell", so only a shutdown request, another signal or
// the death of Jupyter ends it; ctx does not.
func Main(ctx context.Context, connectionFile string, log io.Writer) error {
	ctx, stop := signal.NotifyContext(context.WithoutCancel(ctx), syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	// Jupyter leaves this unset for a kernel that is meant to outlive it.
	if os.Getenv("JPY_PARENT_PID") != "" {
		go func(parent int) {
			for ctx.Err() == nil && os.Getppid() == parent {
				time.Sleep(time.Second)
			}
			stop()
		}(os.Getppid())
	}
	return Serve(ctx, connectionFile, Options{Log: log, Interrupts: interrupts})
}
