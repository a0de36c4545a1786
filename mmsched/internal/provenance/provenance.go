// Package provenance remembers which data files were read, and their hashes.
//
// Each cell of a notebook is a new process, so inside a kernel the record is
// kept in a journal in the kernel's temporary folder, and lasts as long as the
// kernel does. Anywhere else it lasts as long as the process.
package provenance

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// GoNB and the built-in kernel name their temporary folder in this variable.
const kernelFolderVariable = "GONB_TMP_DIR"

const journalName = "mmsched-provenance.jsonl"

// File is one content that a path had when it was read.
type File struct {
	// Path is absolute.
	Path   string `json:"path"`
	Bytes  int    `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// Describe returns the entry that Record would make.
func Describe(path string, content []byte) File {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	sum := sha256.Sum256(content)
	return File{Path: path, Bytes: len(content), SHA256: hex.EncodeToString(sum[:])}
}

var process log

// Record notes that content was read from the file at path. It is safe for
// concurrent use.
func Record(path string, content []byte) { process.record(Describe(path, content)) }

// Files returns what was recorded, in order of path. A file that was read with
// different contents is there once for each.
func Files() ([]File, error) { return process.files() }

// log is what one process has read.
type log struct {
	mutex sync.Mutex
	read  map[File]bool
}

func (l *log) record(file File) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.read[file] {
		return
	}
	if l.read == nil {
		l.read = make(map[File]bool)
	}
	l.read[file] = true
	if journal, ok := journalPath(); ok {
		// Reading the data matters more than the record, so this only warns.
		if err := appendEntry(journal, file); err != nil {
			fmt.Fprintf(os.Stderr, "warning: %s will be missing from the provenance: %v\n", file.Path, err)
		}
	}
}

func (l *log) files() ([]File, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	read := make(map[File]bool)
	maps.Copy(read, l.read)
	if journal, ok := journalPath(); ok {
		entries, err := os.ReadFile(journal)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("cannot read which files earlier cells used: %w", err)
		}
		for line := range bytes.Lines(entries) {
			// A line that does not parse is blank, or was cut short by a kill.
			var file File
			if json.Unmarshal(line, &file) == nil {
				read[file] = true
			}
		}
	}
	return slices.SortedFunc(maps.Keys(read), func(a, b File) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.SHA256, b.SHA256))
	}), nil
}

func journalPath() (string, bool) {
	folder := os.Getenv(kernelFolderVariable)
	return filepath.Join(folder, journalName), folder != ""
}

func appendEntry(journal string, file File) error {
	entry, err := json.Marshal(file)
	if err != nil {
		return err
	}
	out, err := os.OpenFile(journal, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	// The newline comes first, so that a torn entry cannot swallow the next.
	_, err = out.Write(append([]byte("\n"), entry...))
	return errors.Join(err, out.Close())
}
