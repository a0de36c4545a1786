package provenance

import (
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The SHA-256 test vectors of FIPS 180.
const (
	hashOfABC     = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
	hashOfNothing = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
)

func requireFiles(t *testing.T, l *log, want ...File) {
	t.Helper()
	got, err := l.files()
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
}

func TestEachContentIsListedOnce(t *testing.T) {
	t.Setenv(kernelFolderVariable, "")
	folder := t.TempDir()
	t.Chdir(folder)
	var l log
	l.record(Describe("b.csv", nil))
	l.record(Describe("a.csv", nil))
	l.record(Describe("a.csv", []byte("abc")))
	l.record(Describe("./a.csv", []byte("abc")))
	requireFiles(t, &l,
		File{filepath.Join(folder, "a.csv"), 3, hashOfABC},
		File{filepath.Join(folder, "a.csv"), 0, hashOfNothing},
		File{filepath.Join(folder, "b.csv"), 0, hashOfNothing},
	)
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("outside a kernel it wrote %v", left)
	}
}

func TestALaterCellSeesWhatEarlierCellsRead(t *testing.T) {
	t.Setenv(kernelFolderVariable, t.TempDir())
	first, second := Describe("first\nline.csv", []byte("1")), Describe("second.csv", []byte("2"))
	new(log).record(first)
	new(log).record(second)
	new(log).record(first)
	requireFiles(t, new(log), first, second)

	t.Setenv(kernelFolderVariable, t.TempDir())
	requireFiles(t, new(log))
}

func TestAKilledCellCostsNoOtherEntry(t *testing.T) {
	folder := t.TempDir()
	t.Setenv(kernelFolderVariable, folder)
	if err := os.WriteFile(filepath.Join(folder, journalName), []byte(`{"path":"/to`), 0o600); err != nil {
		t.Fatal(err)
	}
	file := Describe("tasks.csv", nil)
	new(log).record(file)
	requireFiles(t, new(log), file)
}

func TestRecordIsSafeForConcurrentUse(t *testing.T) {
	t.Setenv(kernelFolderVariable, t.TempDir())
	var readers sync.WaitGroup
	for i := range 40 {
		readers.Go(func() { Record(strconv.Itoa(i%20), nil) })
	}
	readers.Wait()
	if files, err := Files(); err != nil || len(files) != 20 {
		t.Errorf("got %d files and %v, want 20", len(files), err)
	}
}
