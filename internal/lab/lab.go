// Package lab serves notebooks through the user's Jupyter.
//
// All that it adds to Jupyter (a token, and a kernel under the name that the
// notebooks ask for) is in a private folder that lasts as long as the server,
// so the user's configuration is read as usual and never written.
package lab

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"os"
	"strconv"

	"github.com/mmsched/toolkit/internal/process"
)

// Loopback is the address that only this machine can reach.
const Loopback = "127.0.0.1"

// Options says what to serve, and where.
type Options struct {
	// Dir holds the notebooks, itself or in its folder "notebooks".
	Dir string
	// Kernel is AutoKernel, GoNBKernel or BuiltInKernel.
	Kernel string
	// IP is the address to listen on.
	IP string
	// Port is the port to listen on. With 0, Jupyter picks one.
	Port      int
	NoBrowser bool
}

// ErrUnavailable matches the errors that the machine causes, not the options.
var ErrUnavailable = errors.New("cannot serve the notebooks")

// Serve runs Jupyter until ctx ends or Jupyter is shut down from the browser,
// and returns once it has gone. The address goes to stdout, and warnings,
// Jupyter's among them, to stderr.
func Serve(ctx context.Context, options Options, stdout, stderr io.Writer) error {
	if err := options.validate(); err != nil {
		return err
	}
	folder, err := notebookFolder(options.Dir)
	if err != nil {
		return err
	}
	ctx, stop := untilLauncherExits(ctx)
	defer stop()
	// An interrupt is the usual way to stop, at whatever stage it comes.
	if err := serve(ctx, folder, options, stdout, stderr); err != nil && ctx.Err() == nil {
		return fmt.Errorf("%w: %w", ErrUnavailable, err)
	}
	return nil
}

func serve(ctx context.Context, folder string, options Options, stdout, stderr io.Writer) (err error) {
	jupyter, err := findJupyter(ctx)
	if err != nil {
		return err
	}
	warnings, err := inspect(ctx, folder)
	if err != nil {
		return err
	}
	kernel, err := chooseKernel(ctx, options.Kernel)
	if err != nil {
		return err
	}
	if err := options.checkPortIsFree(); err != nil {
		return err
	}
	private, err := newOverlay()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, private.remove()) }()
	dismiss, err := process.RemoveOnDeath(private.dir)
	if err != nil {
		return err
	}
	defer dismiss()
	if err := kernel.install(private.kernels()); err != nil {
		return err
	}
	for _, warning := range append(warnings, options.warnings()...) {
		fmt.Fprintln(stderr, "warning:", warning)
	}
	return server{
		jupyter:     jupyter,
		options:     options,
		folder:      folder,
		environment: append(private.environment(), kernel.environment...),
		runtimeDir:  private.runtime(),
		log:         stderr,
	}.run(ctx, func(address string) {
		fmt.Fprintf(stdout, "Server:    %s\nKernel:    %s\nNotebooks: %s\nOpen:      %s\nCtrl-C stops it.\n",
			jupyter.name, kernel.description, folder, address)
	})
}

func (o Options) validate() error {
	if o.Kernel != AutoKernel && o.Kernel != GoNBKernel && o.Kernel != BuiltInKernel {
		return fmt.Errorf("there is no kernel %q; choose %s, %s or %s", o.Kernel, AutoKernel, GoNBKernel, BuiltInKernel)
	}
	if _, err := netip.ParseAddr(o.IP); err != nil {
		return fmt.Errorf("%q is not an IP address; give one such as %s", o.IP, Loopback)
	}
	if o.Port < 0 || o.Port > 65535 {
		return fmt.Errorf("there is no port %d; give one from 1 to 65535", o.Port)
	}
	return nil
}

func (o Options) warnings() []string {
	var warnings []string
	if !netip.MustParseAddr(o.IP).IsLoopback() {
		warnings = append(warnings, fmt.Sprintf("listening on %s, so whoever can reach that address and has the token can run code as you", o.IP))
	}
	if isRoot() {
		warnings = append(warnings, "running as root, as every cell will")
	}
	return warnings
}

// checkPortIsFree gives a plainer reason than Jupyter's log would.
func (o Options) checkPortIsFree() error {
	if o.Port == 0 {
		return nil
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(o.IP, strconv.Itoa(o.Port)))
	if err != nil {
		return fmt.Errorf("%w; choose another --port, or give none", err)
	}
	return listener.Close()
}

func isRoot() bool { return os.Geteuid() == 0 }
