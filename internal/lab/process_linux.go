package lab

import "syscall"

func stopWhenParentDies(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGTERM }
