//go:build unix && slurm

package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/internal/testenv"
)

// commandOnCluster builds the command, since the test binary acts as it only under
// its name and nodes run a copy. It returns a way to run it in a folder.
func commandOnCluster(t *testing.T) func(dir string, args ...string) string {
	t.Helper()
	if os.Getenv("MMSCHED_PRIVATE_SLURM") == "" {
		t.Fatal("run this test with .ci/slurm, never on a shared cluster")
	}
	program := filepath.Join(t.TempDir(), "mmsched")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return func(dir string, args ...string) string {
		command := exec.CommandContext(t.Context(), program, args...)
		command.Dir, command.Stderr = dir, t.Output()
		output, err := command.Output()
		if err != nil {
			t.Fatalf("mmsched %v: %v", args, err)
		}
		return string(output)
	}
}

func TestClusterRunsTheBuiltInSweeps(t *testing.T) {
	run := commandOnCluster(t)
	for _, sweep := range [][]string{
		{"sweep", "makespan", "--jobs", "4,7,16,22,9", "--processors", "3", "--speeds", "1:4:1"},
		{"sweep", "acceptance", "--speeds", "1,1,2", "--sets", "110"},
		{"sweep", "protocols", "--speeds", "1,2", "--tasks", "4", "--sets", "3"},
	} {
		local := run(t.TempDir(), sweep...)
		onCluster := run(t.TempDir(), slices.Concat(sweep, []string{"--dir", "run", "--slurm", "--shards", "2", "--cpus", "2", "--sbatch=--comment=a b"})...)
		if onCluster != local {
			t.Errorf("%v gives on the cluster\n%s\nand locally\n%s", sweep, onCluster, local)
		}
	}
}

func TestClusterRunsANotebookCell(t *testing.T) {
	run, dir := commandOnCluster(t), t.TempDir()
	t.Setenv("TOOLKIT", testenv.Root(t))
	var cells []map[string]any
	for _, source := range []string{
		`!*rm -f go.work && go work init . "$TOOLKIT"` + "\n%noautoget", `
import "github.com/mmsched/toolkit/mmsched"
import "github.com/mmsched/toolkit/mmsched/sched"
import "github.com/mmsched/toolkit/mmsched/show"
import "github.com/mmsched/toolkit/mmsched/sweep"

var mine = sched.NewTest("mine", func(m mmsched.Mode, _ mmsched.Platform) bool { return m.Tasks[0].WCET < 20 })

func study(options sweep.Options) string {
	sets := sweep.Population{Platform: mmsched.Platform{1, 2}}
	return show.Must(sweep.Acceptance(context.Background(), sets, options, mine)).Frame().Digits(17).String()
}
%%
show.Text("before the sweep")
fmt.Println("cluster:", study(sweep.Options{Dir: "run", Slurm: &sweep.Slurm{Shards: 2}}) == study(sweep.Options{}))`, `%%
fmt.Println("later:", study(sweep.Options{Dir: "run"}) == study(sweep.Options{}))`,
	} {
		cells = append(cells, map[string]any{"cell_type": "code", "metadata": map[string]any{}, "outputs": []any{}, "source": source})
	}
	notebook, err := json.Marshal(map[string]any{"nbformat": 4, "nbformat_minor": 4, "metadata": map[string]any{}, "cells": cells})
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, "study.ipynb"), notebook, 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	run(dir, "run", "study.ipynb", "--out", "out")
	for file, want := range map[string][]string{"out/study.ipynb": {"cluster: true", "later: true"}, "run/slurm/shard-1.log": {"finished"}} {
		text, err := os.ReadFile(filepath.Join(dir, file))
		if slices.ContainsFunc(want, func(part string) bool { return !strings.Contains(string(text), part) }) {
			t.Errorf("%s lacks one of %q (%v):\n%s", file, want, err, text)
		}
	}
}
