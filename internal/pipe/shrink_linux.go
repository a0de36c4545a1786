package pipe

import (
	"os"
	"syscall"
)

// shrink makes the pipe as small as it can be, so that a flush needs little
// filler, and returns its capacity.
func shrink(fd int) int {
	size, _, errno := syscall.Syscall(syscall.SYS_FCNTL, uintptr(fd), syscall.F_SETPIPE_SZ, uintptr(os.Getpagesize()))
	if errno != 0 {
		return 16 * os.Getpagesize()
	}
	return int(size)
}
