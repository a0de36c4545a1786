//go:build unix

package testenv

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// Tether tells when processes have started and when they are all gone, with
// no process ids to confuse: they hold the FIFO at Path open for writing.
type Tether struct {
	Path string
	tb   testing.TB
	file *os.File
}

// NewTether makes a tether for the length of the test.
func NewTether(tb testing.TB) *Tether {
	tb.Helper()
	Tool(tb, "sh") // what holds a tether is a shell script
	Tool(tb, "sleep")
	path := filepath.Join(tb.TempDir(), "tether")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		tb.Fatal(err)
	}
	return &Tether{Path: path, tb: tb}
}

// Script is a shell command whose child holds the tether, ignores interrupts and does not end by itself in time.
func (t *Tether) Script() string {
	return `trap "" INT; exec 3>'` + t.Path + `'; sleep 600 & wait`
}

// AwaitHeld returns when a process has opened the tether.
func (t *Tether) AwaitHeld() {
	t.tb.Helper()
	t.await("no process has taken the tether", func() { t.file, _ = os.Open(t.Path) })
}

// AwaitReleased returns when every process that held the tether has ended.
func (t *Tether) AwaitReleased() {
	t.tb.Helper()
	t.await("a process was left behind", func() {
		_, _ = t.file.Read(make([]byte, 1))
		_ = t.file.Close()
	})
}

func (t *Tether) await(failure string, block func()) {
	t.tb.Helper()
	done := make(chan struct{})
	go func() {
		block()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(3 * time.Minute):
		t.tb.Fatal(failure)
	}
}
