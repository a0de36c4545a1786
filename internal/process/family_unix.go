//go:build unix

package process

import (
	"fmt"
	"io"
	"os/exec"
	"syscall"
)

// family is a process group. Its leader is a shell that waits on a pipe from
// this process, and kills the group if this process dies.
type family struct {
	watcher  *exec.Cmd
	lifeline io.Closer
}

func watch(onDeath string, args ...string) (*family, error) {
	script := `trap '' INT TERM HUP; read -r _; ` + onDeath
	watcher := exec.Command("/bin/sh", append([]string{"-c", script, "mmsched-watcher"}, args...)...)
	watcher.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := watcher.StdinPipe()
	if err == nil {
		err = watcher.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot start a watcher process: %w", err)
	}
	return &family{watcher, lifeline}, nil
}

func startFamily(cmd *exec.Cmd) (*family, error) {
	f, err := watch("kill -s KILL 0")
	if err != nil {
		return nil, err
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: f.watcher.Process.Pid}
	if err := cmd.Start(); err != nil {
		f.release()
		return nil, err
	}
	return f, nil
}

// The group's id cannot be reused before release has waited for the watcher.
func (f *family) interrupt() { _ = syscall.Kill(-f.watcher.Process.Pid, syscall.SIGINT) }
func (f *family) kill()      { _ = syscall.Kill(-f.watcher.Process.Pid, syscall.SIGKILL) }

func (f *family) release() {
	f.kill()
	_ = f.lifeline.Close()
	_ = f.watcher.Wait()
}

// RemoveOnDeath has a temporary folder removed if this process dies before it calls cancel.
func RemoveOnDeath(dir string) (cancel func(), err error) {
	// The pause lets the programs that write there be killed first.
	f, err := watch(`command -p sleep 1; command -p rm -rf -- "$1"`, dir)
	if err != nil {
		return nil, err
	}
	return f.release, nil
}
