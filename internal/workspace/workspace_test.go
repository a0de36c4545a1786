package workspace

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/mod/modfile"
)

// smallToolkit has one file of each kind that the real source has.
func smallToolkit() fstest.MapFS {
	source := fstest.MapFS{"go.mod": {Data: []byte("module example.com/toolkit\n\ngo 1.26.0\n\nrequire example.com/plot v1.2.3\n")}}
	for _, name := range []string{
		"go.sum", "LICENSE", "cmd/mmsched/main.go", "mmsched/task.go", "mmsched/task_test.go",
		"mmsched/testdata/peer.csv", "mmsched/show/player.js", "datasets/datasets.go", "datasets/tasks.csv",
		"notebooks/01-first.ipynb", "notebooks/exercise/check.go", "notebooks/solutions/01-first.ipynb",
		"notebooks/solutions/answers.go",
	} {
		source[name] = &fstest.MapFile{Data: []byte("shipped " + name)}
	}
	return source
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func mustInit(t *testing.T, dir string, options Options) Outcome {
	t.Helper()
	outcome, err := Init(t.Context(), dir, smallToolkit(), options)
	must(t, err)
	return outcome
}

func put(t *testing.T, dir, name, content string) {
	t.Helper()
	must(t, write(t.Context(), filepath.Join(dir, name), []byte(content)))
}

// snapshot returns the content of every file under dir.
func snapshot(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := make(map[string]string)
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		content, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(content)
		return err
	}))
	return files
}

// requireRefusal requires that Init gives the reason and changes nothing.
func requireRefusal(t *testing.T, dir string, source fs.FS, reason string) {
	t.Helper()
	before := snapshot(t, dir)
	if _, err := Init(t.Context(), dir, source, Options{}); err == nil || !strings.Contains(err.Error(), reason) {
		t.Errorf("got the error %v, want %q in it", err, reason)
	}
	if diff := cmp.Diff(before, snapshot(t, dir)); diff != "" {
		t.Errorf("the folder changed:\n%s", diff)
	}
}

func TestLayout(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "my study")
	outcome := mustInit(t, dir, Options{})
	files := snapshot(t, dir)
	want := []string{
		".gitignore", "README.md", "datasets/tasks.csv", "go.mod", "go.sum",
		"library/LICENSE", "library/cmd/mmsched/main.go", "library/datasets/datasets.go", "library/datasets/tasks.csv",
		"library/go.mod", "library/go.sum", "library/mmsched/show/player.js", "library/mmsched/task.go",
		"library/notebooks/exercise/check.go", "library/source.go", "mmsched-workspace.json",
		"notebooks/01-first.ipynb", "notebooks/my-tasks.csv", "notebooks/starter.ipynb",
	}
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(files))); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
	if outcome != (Outcome{Written: len(want)}) {
		t.Errorf("outcome %+v, want %d written", outcome, len(want))
	}

	elsewhere := t.TempDir()
	mustInit(t, elsewhere, Options{})
	if diff := cmp.Diff(files, snapshot(t, elsewhere)); diff != "" {
		t.Errorf("a workspace depends on where it is written:\n%s", diff)
	}
}

func TestTheLibraryAndItsDependenciesArePinned(t *testing.T) {
	dir := t.TempDir()
	mustInit(t, dir, Options{})
	files := snapshot(t, dir)
	module, err := modfile.Parse("go.mod", []byte(files["go.mod"]), nil)
	must(t, err)
	got := []string{module.Go.Version, module.Replace[0].Old.Path, module.Replace[0].New.Path, module.Require[1].Mod.String(), module.Tool[0].Path, files["go.sum"]}
	want := []string{"1.26.0", "example.com/toolkit", "./library", "example.com/plot@v1.2.3", "example.com/toolkit/cmd/mmsched", "shipped go.sum"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSomeoneElsesFilesStopIt(t *testing.T) {
	for name, reason := range map[string]string{
		"go.mod":                  "already has go.mod",
		"notebooks/starter.ipynb": "already has notebooks/starter.ipynb",
		"go.sum/inside":           "already has go.sum",
		ManifestName:              "is damaged",
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			put(t, dir, name, "mine")
			requireRefusal(t, dir, smallToolkit(), reason)
		})
	}
}

func TestAFileInPlaceOfAFolderStopsIt(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "notebooks", "mine")
	requireRefusal(t, dir, smallToolkit(), "nothing was written")
}

func TestUnrelatedFilesAndAReadmeStay(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "README.md", "mine")
	put(t, dir, "datasets/own.csv", "mine")
	outcome := mustInit(t, dir, Options{})
	if files := snapshot(t, dir); files["README.md"] != "mine" || files["datasets/own.csv"] != "mine" || outcome.Kept != 1 {
		t.Errorf("outcome %+v, README %q, data %q", outcome, files["README.md"], files["datasets/own.csv"])
	}
}

func TestASecondInitOnlyAdds(t *testing.T) {
	dir := t.TempDir()
	mustInit(t, dir, Options{})
	put(t, dir, "notebooks/starter.ipynb", "a week of work")
	requireRefusal(t, dir, smallToolkit(), "already is a complete workspace")

	want := snapshot(t, dir)
	want["notebooks/solutions/01-first.ipynb"] = "shipped notebooks/solutions/01-first.ipynb"
	want["library/notebooks/solutions/answers.go"] = "shipped notebooks/solutions/answers.go"
	must(t, os.Remove(filepath.Join(dir, "notebooks", "01-first.ipynb")))
	if outcome := mustInit(t, dir, Options{Solutions: true}); outcome.Written != 3 {
		t.Errorf("outcome %+v, want 3 written", outcome)
	}
	if diff := cmp.Diff(want, snapshot(t, dir)); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
}

func TestTwoLibrariesAreNeverMixed(t *testing.T) {
	dir := t.TempDir()
	mustInit(t, dir, Options{})
	later := smallToolkit()
	later["mmsched/mode.go"] = &fstest.MapFile{}
	requireRefusal(t, dir, later, "another build")

	put(t, dir, ManifestName, `{"version": {"major": 2}, "format": 2}`)
	requireRefusal(t, dir, later, "workspace format 2")
}

func TestAWorkspacesOwnCommandSaysWhyItCannot(t *testing.T) {
	requireRefusal(t, t.TempDir(), fstest.MapFS{}, "the copy inside a workspace")
}

// interrupted is a context that ends after it has been asked so many times.
type interrupted struct {
	context.Context
	after int
}

func (c *interrupted) Err() error {
	if c.after--; c.after < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptedInitCanBeFinished(t *testing.T) {
	whole, dir := t.TempDir(), t.TempDir()
	mustInit(t, whole, Options{})
	if outcome, err := Init(&interrupted{t.Context(), 6}, dir, smallToolkit(), Options{}); !errors.Is(err, context.Canceled) || outcome.Written != 6 {
		t.Fatalf("got %+v and %v, want an interrupt after 6 files", outcome, err)
	}
	mustInit(t, dir, Options{})
	if diff := cmp.Diff(snapshot(t, whole), snapshot(t, dir)); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
}
