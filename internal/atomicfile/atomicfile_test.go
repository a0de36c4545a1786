package atomicfile_test

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/mmsched/toolkit/internal/atomicfile"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func requireContent(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	if err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func needUnix(t *testing.T) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("Windows has other rules for permissions, links and open files")
	}
}

func TestWriteCreatesThenReplaces(t *testing.T) {
	dir := t.TempDir()
	// The longest name that file systems allow leaves no room for a suffix.
	path := filepath.Join(dir, strings.Repeat("n", 255))
	for _, content := range []string{"a long first content", "short", ""} {
		must(t, atomicfile.Write(path, []byte(content)))
		requireContent(t, path, content)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v, want the one file", entries)
	}
}

func TestWriteKeepsPermissions(t *testing.T) {
	needUnix(t)
	path := filepath.Join(t.TempDir(), "private")
	must(t, os.WriteFile(path, nil, 0o600))
	must(t, atomicfile.Write(path, []byte("new")))
	info, err := os.Stat(path)
	must(t, err)
	if info.Mode().Perm() != 0o600 {
		t.Errorf("mode %v, want -rw-------", info.Mode())
	}
}

func TestWriteGoesThroughALink(t *testing.T) {
	needUnix(t)
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	must(t, os.WriteFile(target, []byte("old"), 0o666))
	must(t, os.Symlink(target, link))
	must(t, atomicfile.Write(link, []byte("new")))
	requireContent(t, target, "new")
	if got, err := os.Readlink(link); got != target {
		t.Errorf("the link points at %q (%v), want %q", got, err, target)
	}
}

func TestErrorsNameOnlyTheUsersFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "absent", "result.csv")
	err := atomicfile.Write(path, nil)
	if !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), path) || strings.Contains(err.Error(), ".tmp") {
		t.Errorf("in a missing folder: %v", err)
	}
	if err := atomicfile.Write(dir, nil); err == nil || !strings.Contains(err.Error(), "not a regular file") {
		t.Errorf("onto a folder: %v", err)
	}
}

func TestReadersNeverSeeAMixture(t *testing.T) {
	needUnix(t)
	const size = 1 << 16
	path := filepath.Join(t.TempDir(), "shared")
	must(t, atomicfile.Write(path, make([]byte, size)))
	var writers sync.WaitGroup
	for fill := range byte(4) {
		writers.Go(func() {
			for range 10 {
				if err := atomicfile.Write(path, bytes.Repeat([]byte{fill}, size)); err != nil {
					t.Error(err)
				}
				got, err := os.ReadFile(path)
				if err != nil || len(got) != size || bytes.Count(got, got[:1]) != size {
					t.Errorf("read %d bytes that are not one writer's (%v)", len(got), err)
				}
			}
		})
	}
	writers.Wait()
}
