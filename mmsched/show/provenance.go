package show

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/mmsched/toolkit/internal/version"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/provenance"
)

// Provenance shows what a colleague needs to get the same results: the versions
// of the library and of Go, and the SHA-256 of each data file that was read.
//
// It lists the files that package taskio has read in any cell since the kernel
// started, or outside a notebook in this program, and the otherFiles that you
// read yourself. A file that has changed since it was read is marked.
func Provenance(otherFiles ...string) {
	for _, path := range otherFiles {
		provenance.Record(path, Must(os.ReadFile(path)))
	}
	files := Must(provenance.Files())
	versions := fmt.Sprintf("mmsched %s, built with %s.", version.String(), runtime.Version())
	if len(files) == 0 {
		prose(versions + " No data file has been read.")
		return
	}
	prose(versions + " Data files read:")
	Table(provenanceTable(files))
}

func provenanceTable(files []provenance.File) *frame.Frame {
	type row struct {
		File   string `frame:"file"`
		Bytes  int    `frame:"bytes"`
		SHA256 string `frame:"sha256"`
		Note   string `frame:"note"`
	}
	rows := make([]row, len(files))
	for i, file := range files {
		path := fromHere(file.Path)
		rows[i] = row{filepath.ToSlash(path), file.Bytes, file.SHA256, changeSince(path, file)}
	}
	table := frame.FromStructs(rows).MaxRows(len(rows))
	if !slices.ContainsFunc(rows, func(r row) bool { return r.Note != "" }) {
		return table.Drop("note")
	}
	return table
}

// fromHere makes a path relative, so that it reads the same in a moved workspace.
func fromHere(path string) string {
	here, err := os.Getwd()
	if err != nil {
		return path
	}
	relative, err := filepath.Rel(here, path)
	if err != nil {
		return path
	}
	return relative
}

func changeSince(path string, read provenance.File) string {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		// Reading a pipe again could wait for ever.
		return ""
	}
	content, err := os.ReadFile(path)
	switch {
	case err != nil:
		return "no longer readable"
	case provenance.Describe(path, content).SHA256 != read.SHA256:
		return "changed since"
	}
	return ""
}
