// Package docs_test keeps the manual true: it runs its commands and its code, and
// follows its links.
package docs_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/internal/engine"
	"github.com/mmsched/toolkit/internal/testenv"
)

var (
	fence   = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	link    = regexp.MustCompile(`\]\(([^):]+)\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)$`)
)

// forEachPage runs test on the README and on every other page, in a scratch
// folder that has the datasets and the notebooks.
func forEachPage(t *testing.T, test func(t *testing.T, path, text, scratch string)) {
	t.Helper()
	root := testenv.Root(t)
	paths, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no pages: %v", err)
	}
	for _, path := range append(paths, filepath.Join(root, "README.md"), filepath.Join(root, "datasets", "README.md")) {
		t.Run(strings.TrimPrefix(path, root+string(filepath.Separator)), func(t *testing.T) {
			t.Parallel()
			scratch := t.TempDir()
			for _, folder := range []string{"datasets", "notebooks"} {
				if err := os.CopyFS(filepath.Join(scratch, folder), os.DirFS(filepath.Join(root, folder))); err != nil {
					t.Fatal(err)
				}
			}
			test(t, path, read(t, path), scratch)
		})
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func blocks(text, language string) []string {
	var found []string
	for _, match := range fence.FindAllStringSubmatch(text, -1) {
		if match[1] == language {
			found = append(found, match[2])
		}
	}
	return found
}

func TestTheReadmeHasCodeAndCommandsToRun(t *testing.T) {
	readme := read(t, filepath.Join(testenv.Root(t), "README.md"))
	if len(blocks(readme, "go")) == 0 || len(blocks(readme, "console")) == 0 {
		t.Error("no block was found, so the other tests may be running nothing")
	}
}

// A console block has "$ " lines, each followed by its standard output, in which
// a line "..." stands for any lines.
func TestCommandsPrintWhatThePagesSay(t *testing.T) {
	shell, bin := testenv.Tool(t, "sh"), t.TempDir()
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", bin, "../cmd/mmsched").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	forEachPage(t, func(t *testing.T, _, text, scratch string) {
		t.Helper()
		for _, step := range strings.Split("\n"+strings.Join(blocks(text, "console"), ""), "\n$ ")[1:] {
			line, want, _ := strings.Cut(step, "\n")
			var stdout, stderr strings.Builder
			cmd := exec.CommandContext(t.Context(), shell, "-c", line)
			cmd.Dir, cmd.Stdout, cmd.Stderr = scratch, &stdout, &stderr
			cmd.Env = append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
			// Status 1 is a verdict, which the output shows.
			if err := cmd.Run(); err != nil && cmd.ProcessState.ExitCode() != 1 || !matches(stdout.String(), want) {
				t.Errorf("$ %s\n%s%s(%v), but the page says\n%s", line, &stdout, &stderr, cmd.ProcessState, want)
			}
		}
	})
}

func matches(output, want string) bool {
	pattern := regexp.QuoteMeta(strings.TrimRight(want, "\n") + "\n")
	pattern = regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`).ReplaceAllLiteralString(pattern, `(?:.*\n)*`)
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(strings.TrimRight(output, "\n") + "\n")
}

// The go blocks of a page are the cells of one notebook.
func TestCodeRuns(t *testing.T) {
	forEachPage(t, func(t *testing.T, _, text, scratch string) {
		t.Helper()
		cells := blocks(text, "go")
		if len(cells) == 0 {
			return
		}
		cells = slices.Insert(cells, 0, "var ctx = context.Background()")
		if _, err := engine.RunCells(t.Context(), cells, engine.Options{Dir: scratch, Module: testenv.Root(t)}); err != nil {
			t.Error(err)
		}
	})
}

func TestLinksLeadSomewhere(t *testing.T) {
	forEachPage(t, func(t *testing.T, path, text, _ string) {
		t.Helper()
		for _, match := range link.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
			file, anchor, _ := strings.Cut(match[1], "#")
			target := path
			if file != "" {
				target = filepath.Join(filepath.Dir(path), file)
			}
			if _, err := os.Stat(target); err != nil || anchor != "" && !slices.Contains(anchors(read(t, target)), anchor) {
				t.Errorf("there is no %s", match[1])
			}
		}
	})
}

func anchors(text string) []string {
	var found []string
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		words := regexp.MustCompile(`[^\pL\pN _-]`).ReplaceAllString(strings.ToLower(match[1]), "")
		found = append(found, strings.ReplaceAll(words, " ", "-"))
	}
	return found
}
