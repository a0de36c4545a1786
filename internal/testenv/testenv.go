// Package testenv finds the outside tools that tests need. A test whose tool
// is missing is skipped, or fails if $MMSCHED_REQUIRE_TOOLS is 1, as in CI.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Missing ends a test that lacks something, giving the reason.
func Missing(tb testing.TB, format string, args ...any) {
	tb.Helper()
	reason := fmt.Sprintf(format, args...)
	if os.Getenv("MMSCHED_REQUIRE_TOOLS") == "1" {
		tb.Fatalf("%s, and MMSCHED_REQUIRE_TOOLS is 1", reason)
	}
	tb.Skip(reason)
}

// Tool returns the path of the first of the named programs that is on PATH.
func Tool(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(tb, "%s is not on PATH", strings.Join(names, " or "))
	return ""
}

// GoNB returns the path of an installed GoNB. Without one the test is always
// skipped, because not every machine that runs CI can install it.
func GoNB(tb testing.TB) string {
	tb.Helper()
	path, err := exec.LookPath("gonb")
	if err != nil {
		tb.Skip("gonb is not on PATH")
	}
	Tool(tb, "goimports")
	return path
}

// Python returns the first python3 on PATH that has the module. A system's
// Jupyter often belongs to another Python than the first.
func Python(tb testing.TB, module string) string {
	tb.Helper()
	const probe = "import importlib.util, sys; sys.exit(importlib.util.find_spec(sys.argv[1]) is None)"
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		python, err := exec.LookPath(filepath.Join(dir, "python3"))
		if err == nil && exec.CommandContext(tb.Context(), python, "-c", probe, module).Run() == nil {
			return python
		}
	}
	Missing(tb, "no python3 on PATH has the module %s", module)
	return ""
}

// Root returns the folder of the module under test.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	tb.Fatal("the test does not run inside a module")
	return ""
}
