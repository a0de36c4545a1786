//go:build !unix

package lab

import "os/exec"

// tieToThisProcess leaves Jupyter to act on Ctrl-C, which reaches the whole
// console. It is killed only if it outlasts cmd.WaitDelay.
func tieToThisProcess(cmd *exec.Cmd) { cmd.Cancel = nil }
