package process

import (
	"errors"
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// family is a job object, whose processes Windows ends when its last handle closes.
type family struct{ job windows.Handle }

func startFamily(cmd *exec.Cmd) (*family, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	f := &family{job}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return nil, errors.Join(err, windows.CloseHandle(job))
	}
	// This fails only for a program that has already ended.
	_ = cmd.Process.WithHandle(func(handle uintptr) {
		_ = windows.AssignProcessToJobObject(job, windows.Handle(handle))
	})
	return f, nil
}

// Windows cannot interrupt a program that has no console of its own.
func (f *family) interrupt() { f.kill() }
func (f *family) kill()      { _ = windows.TerminateJobObject(f.job, 1) }
func (f *family) release()   { _ = windows.CloseHandle(f.job) }

// RemoveOnDeath does nothing on Windows, where a killed process leaves its temporary folder behind.
func RemoveOnDeath(string) (cancel func(), err error) { return func() {}, nil }
