//go:build unix

package lab

import (
	"os"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/internal/workspace"
)

func TestInspect(t *testing.T) {
	m := newMachine(t)
	m.write("study/notebooks/mine.ipynb", "{}")
	folder := m.path("study/notebooks")
	requireWarnings := func(want ...string) {
		t.Helper()
		warnings, err := inspect(t.Context(), folder)
		if err != nil || len(warnings) != len(want) {
			t.Fatalf("got %q and %v, want %q", warnings, err, want)
		}
		requireIn(t, strings.Join(warnings, "\n"), want...)
	}
	requireWarnings("is not in a workspace")

	const module = "module workspace\ngo 1.26\n"
	m.write("study/go.mod", module)
	requireWarnings("is not in a workspace")

	const pinned = module + "require " + libraryModule + " v0.1.0\nreplace " + libraryModule + " => ./library\n"
	m.write("study/go.mod", pinned)
	m.write("study/library/go.mod", "module "+libraryModule+"\ngo 1.26\n")
	m.write("study/library/mmsched/model.go", "package mmsched")
	requireWarnings()

	m.write("study/go.mod", pinned+"require example.com/absent v1.0.0\n")
	m.write("study/library/mmsched/model.go", `package mmsched; import _ "example.com/absent"`)
	requireWarnings("run 'go mod download' in ")

	m.write("study/"+workspace.ManifestName, `{"format": 1, "version": "0.0.1"}`)
	requireWarnings("the workspace's 0.0.1", "go mod download")

	m.write("study/"+workspace.ManifestName, `{"format": 2}`)
	if _, err := inspect(t.Context(), folder); err == nil || !strings.Contains(err.Error(), "workspace format 2") {
		t.Errorf("a later format gave %v", err)
	}

	m.must(os.Remove(m.path("bin/go")))
	m.program("bin/jupyter-lab", jupyterScript)
	_, _, err := m.serve(m.options())
	requireUnavailable(t, err, "Go, which is not on PATH")
}
