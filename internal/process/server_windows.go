package process

import "os/exec"

// StartServer starts a program that stops its own children on Ctrl-C, which
// reaches the whole console. Once cmd's context has ended, it is killed only if
// it outlasts cmd.WaitDelay.
func StartServer(cmd *exec.Cmd) (release func(), err error) {
	cmd.Cancel = nil
	return func() {}, cmd.Start()
}
