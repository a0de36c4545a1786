package engine

import (
	"archive/zip"
	"bytes"
	"fmt"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"
	"testing"
)

func TestShortNames(t *testing.T) {
	s := start(t, Options{})
	for use, want := range map[string]string{
		"mmsched.Platform": toolkitModule + "/mmsched",
		"makespan.FTP":     toolkitModule + "/mmsched/makespan",
		"frame.New":        toolkitModule + "/mmsched/frame",
		"show.Misspelt":    toolkitModule + "/mmsched/show",
		"rand.Intn":        "math/rand",
		"rand.Float64":     "math/rand/v2",
		"rand.Text":        "crypto/rand",
		"json.Marshal":     "encoding/json",
		"template.HTML":    "html/template",
		"draw.Over":        "image/draw",
		"draw.CircleGlyph": "gonum.org/v1/plot/vg/draw",
		"stat.Mean":        "gonum.org/v1/gonum/stat",
		"exact.Up":         "", // internal
		"reslut.Frame":     "",
	} {
		name, selected, _ := strings.Cut(use, ".")
		if got := s.packages.find(t.Context(), name, []string{selected}); got != want {
			t.Errorf("%s: got %q, want %q", use, got, want)
		}
	}
}

func TestNamesThatShadowPackagesAreNotImported(t *testing.T) {
	s := start(t, Options{})
	c := splitCell(1, "var show struct{ x int }\nfunc f(frame *bytes.Buffer) { frame.Reset() }\n%%\nsort := sort.IntSlice{show.x}\nsort.Sort()")
	declared, err := parseDeclarations(c, assumedName)
	if err != nil {
		t.Fatal(err)
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", s.compose(t.Context(), declared), parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	got := ""
	for _, spec := range file.Imports {
		got += spec.Path.Value
	}
	if got != `"bytes""flag""sort"` {
		t.Errorf("imported %s", got)
	}
}

// workspace makes a module that pins a stand-in for the toolkit, and returns its notebooks folder.
func workspace(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "my course")
	writeFiles(t, dir, map[string]string{
		"go.mod":                      "module course\ngo 1.26\nrequire " + toolkitModule + " v0.1.0\nreplace " + toolkitModule + " => ./pinned\n",
		"pinned/go.mod":               "module " + toolkitModule + "\ngo 1.26\n",
		"pinned/mmsched/sim/sim.go":   "package sim\nconst Copy = \"pinned\"\n",
		"notebooks/exercise/check.go": "package exercise\nconst Answer = 1\n",
		"notebooks/odd-name/a.go":     "package actual\nconst Name = \"actual\"\n",
	})
	return filepath.Join(dir, "notebooks")
}

func TestAWorkspaceWithOnlyGoOnPath(t *testing.T) {
	notebooks := workspace(t)
	t.Setenv("PATH", filepath.Join(start(t, Options{}).toolchain.GOROOT, "bin"))
	t.Setenv("GOFLAGS", "-mod=mod")
	t.Setenv("GOWORK", "off")
	s := start(t, Options{Dir: notebooks})
	s.prints(SetupLine+"\n%noautoget", "")
	const cell = "import \"course/notebooks/odd-name\"\n%%\nfmt.Println(sim.Copy, exercise.Answer, actual.Name)"
	s.prints(cell, "pinned 1 actual\n")
	writeFiles(t, notebooks, map[string]string{"exercise/check.go": "package exercise\nconst Answer = 2\n"})
	s.prints(cell, "pinned 2 actual\n")
}

func TestAToolkitThatIsNotOnDiskIsNotFetched(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{"go.mod": "module course\nrequire " + toolkitModule + " v0.0.1\n"})
	if _, err := Start(t.Context(), Options{Dir: dir}); err == nil || !strings.Contains(err.Error(), "add a replace line") {
		t.Errorf("got %v", err)
	}
}

func TestOutsideAnyModule(t *testing.T) {
	t.Chdir(t.TempDir())
	s := start(t, Options{})
	s.fails("%%\nshow.Text(fmt.Sprint(1))", "undefined: show; the toolkit is available only")
	t.Setenv("PATH", "")
	if _, err := Start(t.Context(), Options{}); err == nil || !strings.Contains(err.Error(), "install Go") {
		t.Errorf("without Go: got %v", err)
	}
}

func TestOnlyAutogetDownloads(t *testing.T) {
	const modFile = "module example.org/greet\n"
	var archive bytes.Buffer
	files := zip.NewWriter(&archive)
	for name, content := range map[string]string{"go.mod": modFile, "a.go": "package greet\nconst Word = \"hi\"\n"} {
		file, err := files.Create("example.org/greet@v1.0.0/" + name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(file, content)
	}
	if err := files.Close(); err != nil {
		t.Fatal(err)
	}
	proxy := t.TempDir()
	writeFiles(t, filepath.Join(proxy, "example.org/greet/@v"), map[string]string{
		"list": "v1.0.0\n", "v1.0.0.info": `{"Version": "v1.0.0"}`, "v1.0.0.mod": modFile, "v1.0.0.zip": archive.String(),
	})

	var log strings.Builder
	s := start(t, Options{Dir: workspace(t), Log: &log})
	s.env = append(s.env, "GOPROXY=file:///"+strings.TrimPrefix(filepath.ToSlash(proxy), "/"),
		"GONOSUMDB=*", "GOFLAGS=-modcacherw", "GOMODCACHE="+t.TempDir())
	const cell = "import \"example.org/greet\"\n%%\nfmt.Print(greet.Word)"
	s.fails(cell, "line 1: cannot find package example.org/greet", "%autoget")
	s.fails("%autoget\nimport _ \""+toolkitModule+"/mmsched/simm\"", "check its spelling")
	s.fails("import _ \"github.com/janpfeifer/gonb/gonbui\"", "work only under GoNB")
	s.prints(cell, "hi")
	if log.String() != "go: downloading example.org/greet v1.0.0\n" {
		t.Errorf("the log has %q", &log)
	}
}
