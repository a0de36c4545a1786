package taskio

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/mmsched/toolkit/mmsched"
)

func writeFile(tb testing.TB, name, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// inspectText is Inspect without the disk.
func inspectText(name, content string, options ...Option) (Reading, error) {
	r, err := newReader(name, options)
	if err != nil {
		return Reading{}, err
	}
	file, err := r.decode([]byte(content))
	if err != nil {
		return Reading{}, err
	}
	return r.finish(r.draft(file))
}

func mustInspect(t *testing.T, name, content string, options ...Option) Reading {
	t.Helper()
	reading, err := inspectText(name, content, options...)
	if err != nil {
		t.Fatal(err)
	}
	return reading
}

func systemDiff(want, got mmsched.System) string {
	return cmp.Diff(want, got, cmp.AllowUnexported(mmsched.Limit{}), cmpopts.EquateEmpty())
}

func requireSystem(t *testing.T, want, got mmsched.System) {
	t.Helper()
	if diff := systemDiff(want, got); diff != "" {
		t.Errorf("system (-want +got):\n%s", diff)
	}
}

// requireLines wants one line for each part, in order, that contains it.
func requireLines(t *testing.T, lines []string, parts ...string) {
	t.Helper()
	matches := len(lines) == len(parts)
	for i := 0; matches && i < len(parts); i++ {
		matches = strings.Contains(lines[i], parts[i])
	}
	if !matches {
		t.Errorf("got:\n%s\nwant lines with:\n%s", strings.Join(lines, "\n"), strings.Join(parts, "\n"))
	}
}

func requireFaults(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want %q", parts)
	}
	requireLines(t, strings.Split(err.Error(), "\n"), parts...)
}

func oneMode(unit string, tasks ...mmsched.Task) mmsched.System {
	return mmsched.System{TimeUnit: unit, Modes: []mmsched.Mode{{Name: "main", Tasks: tasks}}}
}

func task(name string, wcet, period, deadline float64) mmsched.Task {
	return mmsched.Task{Name: name, WCET: wcet, Period: period, Deadline: deadline}
}

// stderrOf returns the lines that run prints to standard error.
func stderrOf(t *testing.T, run func()) []string {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	saved := os.Stderr
	os.Stderr = file
	defer func() { os.Stderr = saved }()
	run()
	if err := file.Close(); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(file.Name())
	if err != nil {
		t.Fatal(err)
	}
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
}
