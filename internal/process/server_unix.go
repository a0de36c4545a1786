//go:build unix

package process

import (
	"errors"
	"os/exec"
	"strconv"
	"syscall"
)

// StartServer starts a program that stops its own children when it is asked to
// stop, and whose other children, such as a browser, may outlive it. It is asked
// once: when cmd's context ends, or if this process dies before it calls release.
func StartServer(cmd *exec.Cmd) (release func(), err error) {
	// In a group of its own it misses Ctrl-C, which would be a second request.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	f, err := watch(`kill -s TERM "$1"`, strconv.Itoa(cmd.Process.Pid))
	if err != nil {
		return nil, errors.Join(err, cmd.Process.Kill(), cmd.Wait())
	}
	return f.release, nil
}
