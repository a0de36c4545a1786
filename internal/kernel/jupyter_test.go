package kernel

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mmsched/toolkit/internal/notebook"
	"github.com/mmsched/toolkit/internal/testenv"
)

// privateJupyter hides the user's Jupyter settings and the network, and returns the folder of kernels.
func privateJupyter(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	for _, variable := range []string{"JUPYTER_PATH", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"} {
		t.Setenv(variable, dir)
	}
	t.Setenv("GOPROXY", "off")
	kernels, err := KernelsDir("")
	must(t, err)
	return kernels
}

func useBuiltIn(t *testing.T) {
	t.Helper()
	_, err := WriteSpec(privateJupyter(t), Name, DisplayName)
	must(t, err)
}

// nbconvert returns the notebook at path as a kernel executes it.
func nbconvert(t *testing.T, path, kernel string) *notebook.Notebook {
	t.Helper()
	out := t.TempDir()
	output, err := exec.CommandContext(t.Context(), testenv.Python(t, "nbconvert"), "-m", "nbconvert", "--to=notebook", "--execute",
		"--ExecutePreprocessor.kernel_name="+kernel, "--output-dir="+out, path).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	nb, err := notebook.Read(filepath.Join(out, filepath.Base(path)))
	must(t, err)
	return nb
}

func checkTour(t *testing.T, kernel string) {
	t.Helper()
	var got []string
	for _, cell := range nbconvert(t, filepath.Join("testdata", "tour.ipynb"), kernel).Cells {
		var recorder notebook.Recorder
		for _, output := range cell.Outputs {
			recorder.Add(output)
		}
		for _, output := range recorder.Outputs() {
			markup, _ := output.Data.Content("text/html")
			text, _ := output.Data.Content("text/plain")
			size, _ := output.Metadata["image/png"].(map[string]any)
			switch {
			case strings.Contains(markup, "<table") && strings.Contains(markup, "&lt;a&gt;"):
				text = "a table"
			case output.Data["image/png"] != nil && size["width"] != nil:
				text = "a figure with its size"
			}
			got = append(got, string(output.Text)+text)
		}
	}
	want := []string{
		"hello, world 8\n", "goodbye, world two words\n",
		"Set: PLACE=\"the lab\"\n. removed func init_greeting\nfrom the lab\ngoodbye the lab\n",
		"counting: 3 of 3", "a table", "a figure with its size",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestNbconvert(t *testing.T) {
	useBuiltIn(t)
	checkTour(t, Name)
}

func TestJupyterKernelTest(t *testing.T) {
	python := testenv.Python(t, "jupyter_kernel_test")
	testenv.Tool(t, "gopls")
	useBuiltIn(t)
	output, err := exec.CommandContext(t.Context(), python, "-B", filepath.Join("testdata", "conformance.py"), "-v").CombinedOutput()
	// It skips the parts that do not apply: history, the pager, clear_output and values of expressions.
	if err != nil || !strings.Contains(string(output), "Ran 13 tests") || !strings.Contains(string(output), "OK (skipped=4)") {
		t.Errorf("%v\n%s", err, output)
	}
}

// TestGoNBGivesTheSavedOutputs runs the tour and every shipped notebook on the real GoNB.
func TestGoNBGivesTheSavedOutputs(t *testing.T) {
	spec, err := json.Marshal(object{"argv": []string{testenv.GoNB(t), "--kernel", "{connection_file}"}, "display_name": "GoNB", "language": "go"})
	dir := filepath.Join(privateJupyter(t), "gonb")
	must(t, errors.Join(err, os.MkdirAll(dir, 0o777), os.WriteFile(filepath.Join(dir, "kernel.json"), spec, 0o666)))
	t.Run("tour", func(t *testing.T) { checkTour(t, "gonb") })

	root := filepath.Join(testenv.Root(t), "notebooks")
	for _, pattern := range []string{"*.ipynb", "solutions/*.ipynb"} {
		paths, err := fs.Glob(os.DirFS(root), pattern)
		must(t, err)
		for _, path := range paths {
			t.Run(path, func(t *testing.T) {
				saved, err := notebook.Read(filepath.Join(root, path))
				must(t, err)
				for _, difference := range notebook.Stale(textLast(saved), textLast(nbconvert(t, filepath.Join(root, path), "gonb"))) {
					t.Error(difference)
				}
			})
		}
	}
}

// textLast moves printed text after rich output, because GoNB does not keep the order between the two.
func textLast(nb *notebook.Notebook) *notebook.Notebook {
	for _, cell := range nb.Cells {
		slices.SortStableFunc(cell.Outputs, func(a, b notebook.Output) int { return strings.Compare(a.Name, b.Name) })
	}
	return nb
}
