package engine

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mmsched/toolkit/internal/notebook"
)

// testSession numbers cells as they are run.
type testSession struct {
	*Session
	tb    testing.TB
	count int
}

// start begins a session that cannot reach the network.
func start(tb testing.TB, options Options) *testSession {
	tb.Helper()
	s, err := Start(tb.Context(), options)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := s.Close(); err != nil {
			tb.Error(err)
		}
	})
	s.env = append(s.env, "GOPROXY=off")
	return &testSession{Session: s, tb: tb}
}

// run returns a cell's outputs as text, and its error.
func (s *testSession) run(source string) (string, error) {
	s.count++
	var recorder notebook.Recorder
	err := s.Execute(s.tb.Context(), s.count, source, recorder.Add)
	return transcript(recorder.Outputs()), err
}

func transcript(outputs []notebook.Output) string {
	var text strings.Builder
	for _, output := range outputs {
		switch {
		case output.Name == notebook.Stderr:
			text.WriteString("stderr:")
		case output.Type == notebook.Display:
			fmt.Fprintf(&text, "%s:%s\n", slices.Sorted(maps.Keys(output.Data)), output.Data["text/plain"])
		}
		text.WriteString(string(output.Text))
	}
	return text.String()
}

func (s *testSession) prints(source, want string) {
	s.tb.Helper()
	if got, err := s.run(source); got != want || err != nil {
		s.tb.Errorf("cell %d printed %q, %v; want %q", s.count, got, err, want)
	}
}

func (s *testSession) fails(source string, want ...string) (printed string) {
	s.tb.Helper()
	printed, err := s.run(source)
	if _, ok := errors.AsType[*Error](err); !ok {
		s.tb.Fatalf("cell %d: got %v, want a failure", s.count, err)
	}
	for _, part := range want {
		if !strings.Contains(err.Error(), part) {
			s.tb.Errorf("cell %d: the error lacks %q:\n%v", s.count, part, err)
		}
	}
	if strings.Contains(err.Error(), s.temporary) {
		s.tb.Errorf("cell %d: the error names the temporary folder:\n%v", s.count, err)
	}
	return printed
}

func writeFiles(tb testing.TB, dir string, files map[string]string) {
	tb.Helper()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
			tb.Fatal(err)
		}
	}
}

func TestDeclarationsPersistAndAreReplaced(t *testing.T) {
	s := start(t, Options{})
	s.prints(`import str "strings"
import "os" // unused, and so dropped

const (
	a = iota
	b
	c
)
var x, y = pair()
var (
	word = "one"
	runs []string
)
type box[T any] struct{ v T }
func (b *box[T]) get() T { return b.v }
func pair() (int, int) { return 1, 2 }
func init_b() { runs = append(runs, "b") }
func init_a() { runs = append(runs, "a") }
%%
runs = append(runs, "main")
fmt.Println(a, b, c, x, y, str.ToUpper(word), runs)`, "0 1 2 1 2 ONE [a b main]\n")
	s.fails("var word = 2\n%%\nnope()", "cell 2, line 3: undefined: nope")
	s.prints("var b = \"var\"\r\nfunc x() {}\r\nfunc init_b() {}\r\nfunc main() {\r\nx()\r\n"+
		"fmt.Println(a, b, c, y, str.Repeat(word, 2), runs, (&box[int]{7}).get()) }", "0 var 2 2 oneone [a] 7\n")
	s.fails("%rm pair\n%%", "cell 1, line 9: undefined: pair", "var x, y = pair()")
	s.prints("%reset\n%ls", "* State reset: all memorized declarations discarded.\n")
}

func TestErrorsAreAtTheCellsOwnLines(t *testing.T) {
	s := start(t, Options{})
	s.fails("// comment\nfmt.Println(1)", "cell 1, line 2: expected declaration", "only %%")
	s.fails("%%\nif true {\n", "cell 2, line 2: expected '}'")
	s.fails("%env A=b\n\n%%\n\tfmt.Println(\"é\", y)\nstrings.Repeat()",
		"cell 3, line 4: undefined: y\n    4 |     fmt.Println(\"é\", y)\n      |                      ^\n",
		"cell 3, line 5: not enough arguments in call to strings.Repeat\n    have ()")
	printed := s.fails("func at(i int) int {\n\treturn []int{}[i]\n}\n%%\nfmt.Fprint(os.Stderr, \"before\")\nat(3)",
		"cell 4, line 2: panic: runtime error: index out of range [3]", "in main (cell 4, line 6)")
	if printed != "stderr:before" {
		t.Errorf("the stack trace was printed too: %q", printed)
	}
	s.fails("%%\ngo func() {\n\tat(1)\n}()\nselect {}", "cell 4, line 2: panic", "(cell 5, line 3)")
	s.fails("%%\nfmt.Fprintln(os.Stderr, \"no panic: just text\")\nos.Exit(3)", "cell 6: exit status 3: no panic: just text")
}

func TestOutputsKeepTheirOrder(t *testing.T) {
	s := start(t, Options{})
	want := ""
	for i := range 50 {
		want += fmt.Sprintf("%d\n[text/plain]:%[1]d\n", i)
	}
	printed := s.fails(`%%
for i := range 50 {
	fmt.Println(i)
	show.Text(strconv.Itoa(i))
}
os.Stdout.WriteString(strings.Repeat("€", 1e5) + "\xff\x00")
show.Result(errors.New("the end"))`, "cell 1, line 7: the end\n")
	if printed != want+strings.Repeat("€", 1e5)+"\ufffd\x00" {
		t.Errorf("printed %.2000q", printed)
	}
}

func TestRunawayCellsAreStopped(t *testing.T) {
	s := start(t, Options{})
	s.fails("%%\nfor { fmt.Println(strings.Repeat(\"x\", 1<<16)) }", "cell 1: stopped after more than 16 MiB")
	s.options.Timeout = 50 * time.Millisecond
	s.fails("%%\ntime.Sleep(time.Hour)", "cell 2: still running after 50ms")
}

// BenchmarkEditedCell times a cell whose text differs on every run, as when it is being edited.
func BenchmarkEditedCell(b *testing.B) {
	s := start(b, Options{})
	for i := 0; b.Loop(); i++ {
		s.prints(fmt.Sprintf("%%%%\nfmt.Print(%d)", i), fmt.Sprint(i))
	}
}
