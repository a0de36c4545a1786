package sweep_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/internal/testenv"
)

const cell = `package main

import (
	"context"
	"fmt"
	"sync"

	"cell/limits"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

//line cell-1:1:1
func rare(x float64) bool { return x < limits.Rare/2 }

//line cell-2:1:1
func main() {
	experiment := sweep.Experiment{Samples: 5, Measure: func(s *sweep.Sample) error {
		s.Accept("rare", rare(s.Rand.Float64()))
		return nil
	}}
	var first sync.Once
	_, err := sweep.Run(context.Background(), experiment, sweep.Options{Dir: "sweep", Progress: func(done, _ int) {
		first.Do(func() { fmt.Print("found ", done) })
	}})
	if err != nil {
		fmt.Print(err)
	}
}
`

// Each notebook cell is a new program. The edits here change no sample's result,
// so no spot check can stand in for the fingerprint.
func TestANewProgramReusesOnlyTheSameCode(t *testing.T) {
	goTool, w, notebookDir := testenv.Tool(t, "go"), newWorkplace(t), t.TempDir()
	write := func(name, content string) {
		check(t, os.MkdirAll(filepath.Dir(w.path(name)), 0o777))
		check(t, os.WriteFile(w.path(name), []byte(content), 0o666))
	}
	write("go.mod", "module cell\n\ngo 1.26.0\n")
	write("go.work", fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", testenv.Root(t)))
	laterCell := strings.ReplaceAll(cell, "//line cell-2:1:1\nfunc main() {", "func draw() {}\n\n//line cell-9:7:1\nfunc main() {\n\tdefer fmt.Print(\".\")")
	for _, step := range []struct{ what, source, limit, want string }{
		{"the first run", cell, "1e-9", "found 0"},
		{"a later cell", laterCell, "1e-9", "found 5."},
		{"an edited helper", strings.ReplaceAll(cell, "Rare/2", "Rare/3"), "1e-9", "the experiment's code"},
		{"an edited package", cell, "2e-9", "the experiment's code"},
	} {
		write("main.go", step.source)
		write("limits/limits.go", "package limits\n\nconst Rare = "+step.limit+"\n")
		build := exec.CommandContext(t.Context(), goTool, "build", "-ldflags=-s -w", "-o", "cell.exe", ".")
		build.Dir, build.Env = w.dir, append(os.Environ(), "GOPROXY=off", "GOFLAGS=", "GOWORK="+w.path("go.work"))
		if output, err := build.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
		run := exec.CommandContext(t.Context(), w.path("cell.exe"))
		run.Dir = notebookDir
		if output, err := run.CombinedOutput(); err != nil || !strings.Contains(string(output), step.want) {
			t.Errorf("%s: got %q (%v), want %q", step.what, output, err, step.want)
		}
	}
}
