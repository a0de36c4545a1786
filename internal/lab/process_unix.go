//go:build unix

package lab

import (
	"os/exec"
	"syscall"
)

// tieToThisProcess makes Jupyter stop, with its kernels, when cmd's context ends.
func tieToThisProcess(cmd *exec.Cmd) {
	// In a group of its own it misses Ctrl-C, which it would answer with a question.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	stopWhenParentDies(cmd.SysProcAttr)
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
}
