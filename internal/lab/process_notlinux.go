//go:build unix && !linux

package lab

import "syscall"

// stopWhenParentDies has no portable equivalent outside Linux.
func stopWhenParentDies(*syscall.SysProcAttr) {}
