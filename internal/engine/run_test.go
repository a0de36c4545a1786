package engine

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/internal/notebook"
)

func TestRunNotebook(t *testing.T) {
	nb, err := notebook.Parse([]byte(`{"nbformat": 4, "cells": [
		{"cell_type": "markdown", "source": "%wasm"},
		{"cell_type": "code", "source": "%cd", "execution_count": 9, "metadata": {"execution": {"shell.execute_reply": "2026"}}},
		{"cell_type": "code", "source": " "},
		{"cell_type": "code", "source": "%wasm", "metadata": {"tags": ["skip-execution"]}},
		{"cell_type": "code", "source": "%wasm", "metadata": {"tags": ["raises-exception"]}},
		{"cell_type": "code", "source": "%env A b\n%widgets"},
		{"cell_type": "code", "source": "%cd", "outputs": [{"output_type": "stream", "name": "stdout", "text": "old"}]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	executed, err := RunNotebook(t.Context(), nb, Options{}, nil)
	if err == nil || !strings.HasPrefix(err.Error(), "cell 3, line 2: the directive %widgets") {
		t.Fatalf("got %v", err)
	}
	for i, want := range []struct {
		count   notebook.Count
		outputs int
		text    string
	}{{}, {1, 1, "Current directory: \".\"\n"}, {count: -1}, {count: -1}, {2, 1, ""}, {3, 2, "Set: A=\"b\"\n"}, {count: -1}} {
		cell := executed.Cells[i]
		if cell.Count != want.count || len(cell.Outputs) != want.outputs || transcript(cell.Outputs) != want.text || cell.Metadata["execution"] != nil {
			t.Errorf("cell at %d: got %+v, want %+v", i, cell, want)
		}
	}
	if nb.Cells[1].Count != 9 || nb.Cells[1].Metadata["execution"] == nil || len(nb.Cells[6].Outputs) != 1 {
		t.Error("the original was changed")
	}
}

func TestRunCells(t *testing.T) {
	outputs, err := RunCells(t.Context(), []string{"%%\nfmt.Print(sim.Copy)", "%autoget\nimport _ \"example.org/absent\"", "%help"},
		Options{Dir: t.TempDir(), Module: workspace(t)})
	if len(outputs) != 2 || transcript(outputs[0]) != "pinned" || err == nil || !strings.Contains(err.Error(), "cell 2, line 2: cannot find package") {
		t.Errorf("got %+v, %v", outputs, err)
	}
}

func TestRelativePaths(t *testing.T) {
	dir := workspace(t)
	s, root := start(t, Options{Dir: dir}), filepath.Dir(dir)
	text := dir + " " + dir + "/a.csv (" + root + "/b.csv) " + s.temporary + " " + root + "2 /x" + root
	if got, want := s.relativePaths()(text), ". ./a.csv (../b.csv) $GONB_TMP_DIR "+root+"2 /x"+root; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
