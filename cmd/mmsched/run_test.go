package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// writeNotebook saves a notebook whose cells are Markdown if they start with # and code otherwise.
func writeNotebook(t *testing.T, path string, sources ...string) {
	t.Helper()
	var cells []map[string]string
	for _, source := range sources {
		kind := "code"
		if strings.HasPrefix(source, "#") {
			kind = "markdown"
		}
		cells = append(cells, map[string]string{"cell_type": kind, "source": source})
	}
	content, err := json.Marshal(map[string]any{"nbformat": 4, "cells": cells})
	if err := errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, content, 0o666)); err != nil {
		t.Fatal(err)
	}
}

// runNotebooks requires an exit status of `mmsched run`, and texts in what it prints.
func runNotebooks(t *testing.T, args string, status int, printed ...string) {
	t.Helper()
	var output bytes.Buffer
	if got := execute(t.Context(), strings.Fields("run "+args), &output, &output); got != status {
		t.Fatalf("run %s: exit status %d, want %d\n%s", args, got, status, &output)
	}
	requireParts(t, "run "+args, filepath.ToSlash(output.String()), printed...)
}

func requireParts(t *testing.T, name, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q:\n%s", name, part, text)
		}
	}
}

// filesBelow returns the contents of all files in the current folder, by path.
func filesBelow(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS("."), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(path)
		files[path] = string(content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestRunExportsAFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	writeNotebook(t, "notebooks/01-a.ipynb", "# First\n\nSee [next](02-b.ipynb#Top) and [the answers](solutions/01-a.ipynb).", "%%\nfmt.Println(6 * 7)")
	writeNotebook(t, "notebooks/02-b.ipynb", "# Second $\\weird$")
	writeNotebook(t, "notebooks/solutions/01-a.ipynb", "# Answers\n\n[Back](../01-a.ipynb)")
	sources := filesBelow(t)

	runNotebooks(t, "", 0, "ok     notebooks/01-a.ipynb", "02-b.ipynb: warning: the formula", "Open out/index.html")
	first := filesBelow(t)
	requireParts(t, "the page", first["out/01-a.html"], "42\n</pre>", `href="02-b.html#Top"`, `href="../notebooks/solutions/01-a.ipynb"`)
	requireParts(t, "the executed notebook", first["out/01-a.ipynb"], `"42\n"`, `"name": "gonb"`)
	made := slices.DeleteFunc(slices.Sorted(maps.Keys(first)), func(path string) bool { return first[path] == sources[path] })
	if diff := cmp.Diff([]string{"out/01-a.html", "out/01-a.ipynb", "out/02-b.html", "out/02-b.ipynb", "out/index.html"}, made); diff != "" {
		t.Error(diff)
	}

	runNotebooks(t, "notebooks/02-b.ipynb", 0)
	requireParts(t, "the index after a run of one notebook", filesBelow(t)["out/index.html"], `href="01-a.html">First<`, `href="02-b.html">Second`)

	runNotebooks(t, "notebooks notebooks/solutions notebooks/02-b.ipynb --out all", 0)
	all := filesBelow(t)
	requireParts(t, "the lesson", all["all/01-a.html"], `href="solutions/01-a.html"`)
	requireParts(t, "its solution", all["all/solutions/01-a.html"], `href="../01-a.html">Back`, `href="../index.html"`)
	if all["all/01-a.ipynb"] != first["out/01-a.ipynb"] {
		t.Error("two runs gave different notebooks")
	}
}

func TestRunChecksAndRefreshes(t *testing.T) {
	t.Chdir(t.TempDir())
	writeNotebook(t, "a.ipynb", "%env A b")
	before := filesBelow(t)
	runNotebooks(t, "--check", 1, "STALE  a.ipynb", "a.ipynb: cell 1: the notebook has no output", "--in-place")
	if diff := cmp.Diff(before, filesBelow(t)); diff != "" {
		t.Errorf("--check wrote: %s", diff)
	}
	runNotebooks(t, "--in-place --out .", 0)
	runNotebooks(t, "--check", 0, "ok     a.ipynb")
}

func TestRunLeavesAFailedNotebookAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	writeNotebook(t, "a.ipynb", "# Broken", "%env A b", "%%\n\npanic(\"oh\")")
	writeNotebook(t, "b.ipynb", "%%\ntime.Sleep(time.Hour)")
	writeNotebook(t, "c.ipynb", "%env A b")
	before := filesBelow(t)
	runNotebooks(t, "a.ipynb c.ipynb --in-place", 1, "a.ipynb: cell 2, line 3: panic: oh", "FAIL   a.ipynb", "ok     c.ipynb", "1 of 2 notebooks failed")
	runNotebooks(t, "b.ipynb --in-place --out . --timeout 20ms", 1, "b.ipynb: cell 1: still running after 20ms")
	after := filesBelow(t)
	if after["a.ipynb"] != before["a.ipynb"] || after["b.ipynb"] != before["b.ipynb"] || after["c.ipynb"] == before["c.ipynb"] {
		t.Error("only the notebook that succeeded should have changed")
	}
	requireParts(t, "the page", after["out/a.html"], "panic: oh")
	requireParts(t, "the index", after["out/index.html"], `Broken</a> <span class="badge">failed`)
}

func TestRunKeepsAnEditMadeMeanwhile(t *testing.T) {
	t.Chdir(t.TempDir())
	writeNotebook(t, "a.ipynb", "%%\nos.WriteFile(\"a.ipynb\", []byte(\"edited\"), 0o666)")
	runNotebooks(t, "--in-place", 1, "it was changed while it ran")
	if got := filesBelow(t)["a.ipynb"]; got != "edited" {
		t.Errorf("the edit became %s", got)
	}
}
