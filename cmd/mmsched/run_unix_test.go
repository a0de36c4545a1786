//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mmsched/toolkit/internal/testenv"
)

func TestRunLeavesNothingBehindAfterCtrlC(t *testing.T) {
	t.Chdir(t.TempDir())
	tether, temporary := testenv.NewTether(t), t.TempDir()
	writeNotebook(t, "a.ipynb", fmt.Sprintf("%%%%\nexec.Command(\"sh\", \"-c\", %q).Run()", tether.Script()))
	before := filesBelow(t)
	cmd := exec.CommandContext(t.Context(), "mmsched", "run", "--in-place")
	cmd.Env = append(cmd.Environ(), "TMPDIR="+temporary)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	tether.AwaitHeld()
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != statusFailed {
		t.Errorf("ended with %v", err)
	}
	tether.AwaitReleased()
	if left, err := os.ReadDir(temporary); len(left) > 0 || err != nil {
		t.Errorf("temporary files %v, %v", left, err)
	}
	if diff := cmp.Diff(before, filesBelow(t)); diff != "" {
		t.Error(diff)
	}
}
