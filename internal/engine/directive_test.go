package engine

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mmsched/toolkit/internal/testenv"
)

func TestDirectiveWords(t *testing.T) {
	for text, want := range map[string][]string{
		`%%`:                       {"%%"},
		`% env  A	b `:              {"%env", "A", "b"},
		`%args "two words" "" a\b`: {"%args", "two words", "", `a\b`},
		`%args "\"\n\\" x"y z"`:    {"%args", "\"\n\\", "xy z"},
	} {
		name, args := directive{text: text}.words()
		if diff := cmp.Diff(want, append([]string{name}, args...)); diff != "" {
			t.Error(text, diff)
		}
	}
}

func TestDirectivesReachTheProgram(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{"a b/note.txt": "found"})
	s := start(t, Options{Dir: dir})
	s.prints(`%env WHO "a b"
%cd "a b"
%goflags -ldflags=-X=main.stamp=linked
var stamp string
var n = flag.Int("n", 0, "")
func report() {
	note, _ := os.ReadFile("note.txt")
	fmt.Print(os.Getenv("WHO"), " ", *n, " ", stamp, " ", string(note), " ", filepath.Base(os.Getenv("GONB_DIR")))
}
//gonb:%exec report \
  -n 3`, fmt.Sprintf("Set: WHO=\"a b\"\nChanged directory to %q\n%%goflags=[\"-ldflags=-X=main.stamp=linked\"]\na b 3 linked found a b", filepath.Join(dir, "a b")))
	s.prints("%ls\n%rm stamp what", "func report\nvar n\nvar stamp\n. removed var stamp\nstderr:. key \"what\" not found in any definition, not removed\n")
}

func TestShellLines(t *testing.T) {
	testenv.Tool(t, "bash")
	dir := t.TempDir()
	s := start(t, Options{Dir: dir})
	s.prints("!echo \"$PWD\" \\\n b\n!*echo go.*\n!exit 4\n!echo on", dir+" b\ngo.mod go.work\non\nstderr:exit status 4\n")

	// The engine skips the setup line, so what a shell makes of it is checked here.
	s = start(t, Options{})
	if err := os.Remove(filepath.Join(s.temporary, "go.work")); err != nil {
		t.Fatal(err)
	}
	s.prints(SetupLine+";\n"+SetupLine+"; go list -m", "cells\n"+toolkitModule+"\n")
}

func TestBadDirectives(t *testing.T) {
	s := start(t, Options{})
	for source, want := range map[string]string{
		"\n%wasm":        "line 2: the directive %wasm is not supported",
		"%%bash\nls":     "line 1: the directive %%bash is not supported",
		"%env A":         "%env takes a name and a value",
		"%cd nowhere":    "there is no folder nowhere",
		"%cd a b":        "double quotes",
		"%exec":          "needs the name of a function",
		"%reset the lot": "no argument other than go.mod",
	} {
		s.fails(source, want)
	}
}
