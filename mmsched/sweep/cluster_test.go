//go:build unix && slurm

package sweep_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// These tests need the private cluster that .ci/slurm starts: two cores, the
// partitions main and long, and arrays of at most four tasks.

func slurm(t *testing.T, program string, args ...string) string {
	t.Helper()
	if os.Getenv("MMSCHED_PRIVATE_SLURM") == "" {
		t.Fatal("run these tests with .ci/slurm, never on a shared cluster")
	}
	output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v: %s", program, err, output)
	}
	return strings.TrimSpace(string(output))
}

func queue(t *testing.T, format string) string {
	t.Helper()
	return slurm(t, "squeue", "--noheader", "--array", "--format="+format)
}

func onIdleCluster(t *testing.T) workplace {
	t.Helper()
	eventually(t, "the queue is empty", func() bool { return queue(t, "%i") == "" })
	return newWorkplace(t)
}

// startHeld starts a sweep of three shards, and waits until only shard 1 is left.
func (w workplace) startHeld(args ...string) *process {
	w.touch("hold-0-1")
	p := w.start(append([]string{"--dir=sweep", "--shards=3"}, args...)...)
	eventually(w.t, "only shard 1 runs", func() bool { return strings.Contains(w.read("computed"), "0-1") && queue(w.t, "%K") == "1" })
	return p
}

func TestClusterGivesTheLocalResult(t *testing.T) {
	for _, name := range []string{awkward, `back\slash %j`} {
		w := onIdleCluster(t)
		w.dir = w.path(name)
		check(t, os.Mkdir(w.dir, 0o777))
		w.wantLocalResult(w.start("--dir", name, "--shards=5", "--array-size=4"))
		wantText(t, "computed on nodes", w.computedOnNodes(), everySample)
		if log := w.read(filepath.Join(name, "slurm", "shard-4.log")); !strings.Contains(log, "finished") || exists(w.path("hacked")) {
			t.Errorf("the last shard's log is %q", log)
		}
	}
}

func TestClusterCancelledShardIsNamedAndAloneRunAgain(t *testing.T) {
	w := onIdleCluster(t)
	p := w.startHeld("--partition=long", "--time=90m")
	wantText(t, "partition and time limit", queue(t, "%P %l"), "long 1:30:00")
	slurm(t, "scancel", queue(t, "%i"))
	_, err := p.finish()
	wantError(t, err, "shards did not finish: 1 (of 0-2)")
	if log := w.read("sweep/slurm/slurm.log"); !strings.Contains(log, "CANCELLED") {
		t.Errorf("Slurm's log does not say why: %q", log)
	}
	w.remove("hold-0-1")
	w.remove("computed")
	w.wantLocalResult(w.start("--dir=sweep", "--shards=3"))
	wantText(t, "computed on nodes", w.computedOnNodes(), "0-1 0-4 1-1 1-4")
}

func TestClusterInterruptCancelsTheArray(t *testing.T) {
	w := onIdleCluster(t)
	p := w.startHeld()
	check(t, p.Process.Signal(os.Interrupt))
	_, err := p.finish()
	wantError(t, err, "stopped after")
	eventually(t, "the held shard is gone", func() bool { return queue(t, "%i") == "" })
	w.remove("hold-0-1")
	w.wantLocalResult(w.start("--dir=sweep")) // the rest can be done locally
}

func TestClusterJobsOutliveAKilledRun(t *testing.T) {
	w := onIdleCluster(t)
	killed := w.startHeld()
	check(t, killed.Process.Kill())
	_, _ = killed.finish()
	w.remove("computed")
	again := w.start("--dir=sweep", "--shards=3")
	eventually(t, "the second run has checked the folder", func() bool { return w.read("computed") != "" })
	w.remove("hold-0-1")
	w.wantLocalResult(again)
	wantText(t, "computed on nodes", w.computedOnNodes(), "0-4 1-1 1-4")
}

func TestClusterRefusals(t *testing.T) {
	w := onIdleCluster(t)
	_, err := w.start("--dir=sweep", "--shards=2", "--partition=none").finish()
	wantError(t, err, "nvalid partition")
	_, err = w.start("--dir=sweep", "--shards=6").finish()
	wantError(t, err, "Invalid job array specification", "array size")
}
