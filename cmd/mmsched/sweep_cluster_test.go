//go:build unix && slurm

package main

import (
	"os"
	"os/exec"
	"slices"
	"testing"
)

func TestClusterRunsTheBuiltInSweeps(t *testing.T) {
	if os.Getenv("MMSCHED_PRIVATE_SLURM") == "" {
		t.Fatal("run this test with .ci/slurm, never on a shared cluster")
	}
	// The test binary acts as the command only under that name, and nodes run a copy.
	program := t.TempDir() + "/mmsched"
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	run := func(args ...string) string {
		command := exec.CommandContext(t.Context(), program, args...)
		command.Dir, command.Stderr = t.TempDir(), t.Output()
		output, err := command.Output()
		if err != nil {
			t.Fatalf("mmsched %v: %v", args, err)
		}
		return string(output)
	}
	for _, sweep := range [][]string{
		{"sweep", "makespan", "--jobs", "4,7,16,22,9", "--processors", "3", "--speeds", "1:4:1"},
		{"sweep", "acceptance", "--speeds", "1,1,2", "--sets", "110"},
		{"sweep", "protocols", "--speeds", "1,2", "--tasks", "4", "--sets", "3"},
	} {
		local := run(sweep...)
		if onCluster := run(slices.Concat(sweep, []string{"--dir", "run", "--slurm", "--shards", "2", "--cpus", "2", "--sbatch=--comment=a b"})...); onCluster != local {
			t.Errorf("%v gives on the cluster\n%s\nand locally\n%s", sweep, onCluster, local)
		}
	}
}
