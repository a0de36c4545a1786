package show

import (
	"bytes"
	"errors"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/internal/pipe"
	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
)

// inNotebook returns what a kernel receives from the cell, and the error that fails it.
func inNotebook(t *testing.T, cell func()) (messages []pipe.Message, failure error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "pipe")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv(pipe.Env, path)
	func() {
		defer func() {
			if cause := recover(); cause != nil {
				failure = cause.(error)
			}
		}()
		cell()
	}()
	if err := pipe.Receive(bytes.NewReader(Must(os.ReadFile(path))), func(m pipe.Message) { messages = append(messages, m) }); err != nil {
		t.Fatal(err)
	}
	return messages, failure
}

func plainTexts(messages []pipe.Message) []string {
	var texts []string
	for _, m := range messages {
		texts = append(texts, m.Data["text/plain"].(string))
	}
	return texts
}

type finding struct {
	sentence string
	rows     []string
}

func (f finding) Summary() string     { return f.sentence }
func (f finding) Frame() *frame.Frame { return frame.New(frame.Strings("name", f.rows)) }

// foreignTable has the two methods of a Gota DataFrame.
type foreignTable struct{}

func (foreignTable) Names() []string        { return []string{"x"} }
func (foreignTable) Maps() []map[string]any { return []map[string]any{{"x": 7}} }

func TestResultShowsEachKindInOrder(t *testing.T) {
	titled := plot.New()
	titled.Title.Text = "Delays"
	table := func(rows ...string) string { return finding{rows: rows}.Frame().Preview() }
	messages, failure := inNotebook(t, func() {
		Result("verdict", mmsched.Proven, 1.5, []int{1, 2}, nil, finding{"Found.", []string{"a"}}, titled, foreignTable{}, []finding{{"One.", nil}, {"", []string{"b"}}}, "end")
		Result(nil)
	})
	want := []string{"verdict proven 1.5 [1 2]", "Found.", table("a"), "Figure: Delays", Must(frame.From(foreignTable{})).Preview(), "One.", table("b"), "end"}
	if got := plainTexts(messages); failure != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and %v, want %q", got, failure, want)
	}
}

func TestNamesStayTextInHTML(t *testing.T) {
	const name = `<img src=x onerror=alert(1)> $a$ & $b$`
	messages, _ := inNotebook(t, func() {
		Result(finding{name, []string{name}})
		Progress(name)(1, 1)
	})
	if len(messages) != 3 {
		t.Fatalf("got %d outputs, want 3", len(messages))
	}
	for _, m := range messages {
		if markup := m.Data["text/html"].(string); strings.Contains(markup, "<img") || !strings.Contains(markup, "&lt;img") || !strings.Contains(markup, "tex2jax_ignore") {
			t.Errorf("the name is not plain text in %s", markup)
		}
	}
}

func TestFigureHasTwoDotsForEachPixel(t *testing.T) {
	messages, _ := inNotebook(t, func() { Figure(plot.New()) })
	size := Must(png.DecodeConfig(bytes.NewReader(messages[0].Data["image/png"].([]byte))))
	if width := messages[0].Metadata["image/png"].(map[string]any)["width"].(int); 2*width != size.Width || width < 400 {
		t.Errorf("an image %d dots wide is shown %d pixels wide", size.Width, width)
	}
}

func TestAnErrorFailsTheCellBeforeAnythingIsShown(t *testing.T) {
	broken := errors.New("broken")
	for want, cell := range map[string]func(){
		"broken":          func() { Result("text", finding{}, broken) },
		"broke":           func() { Text(Must("text", broken)) },
		`"typo"`:          func() { Result(finding{}.Frame().Select("typo")) },
		"the plot is nil": func() { Result((*plot.Plot)(nil)) },
		"finding is nil":  func() { Result((*finding)(nil)) },
	} {
		if messages, failure := inNotebook(t, cell); len(messages) > 0 || failure == nil || !strings.Contains(failure.Error(), want) {
			t.Errorf("got %q and the failure %v, want only a failure with %q", plainTexts(messages), failure, want)
		}
	}
}

func TestInATerminal(t *testing.T) {
	const isChild = "SHOW_TEST_CHILD"
	if os.Getenv(isChild) != "" {
		Progress("work")(1, 1)
		Result("name\x1b[2J", plot.New())
		Result(1, errors.New("no such file"))
	}
	folder := t.TempDir()
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestInATerminal$")
	child.Env = append(os.Environ(), isChild+"=1", pipe.Env+"=", "TMPDIR="+folder, "TMP="+folder)
	var stderr strings.Builder
	child.Stderr = &stderr
	stdout, _ := child.Output()
	if code := child.ProcessState.ExitCode(); code != 1 || stderr.String() != "error: no such file\n" {
		t.Errorf("status %d and stderr %q; want 1, the error and no progress", code, stderr.String())
	}
	path, ok := strings.CutPrefix(strings.TrimSpace(string(stdout)), "name\uFFFD[2J\nFigure saved as ")
	if !ok {
		t.Fatalf("stdout is %q", stdout)
	}
	if _, err := png.Decode(bytes.NewReader(Must(os.ReadFile(path)))); err != nil {
		t.Error(err)
	}
}

func TestASentenceWrapsAndAlignedLinesDoNot(t *testing.T) {
	messages, failure := inNotebook(t, func() {
		Result("a <long> sentence")
		Result("x  1\nyy 2")
	})
	if failure != nil || len(messages) != 2 {
		t.Fatalf("got %v and %v", messages, failure)
	}
	if wrapping, _ := messages[0].Data["text/html"].(string); !strings.Contains(wrapping, "pre-wrap") || !strings.Contains(wrapping, "&lt;long&gt;") {
		t.Errorf("the sentence is shown as %q", wrapping)
	}
	if aligned, found := messages[1].Data["text/html"]; found {
		t.Errorf("the aligned lines are shown as %q", aligned)
	}
}
