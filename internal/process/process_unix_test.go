//go:build unix

package process

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/mmsched/toolkit/internal/testenv"
)

func TestChildrenEndWithTheProgram(t *testing.T) {
	tether := testenv.NewTether(t)
	done := make(chan error)
	go func() {
		done <- Run(t.Context(), exec.Command("sh", "-c", `exec 3>"$0"; sleep 600 & exit 3`, tether.Path))
	}()
	tether.AwaitHeld()
	if exit, ok := errors.AsType[*exec.ExitError](<-done); !ok || exit.ExitCode() != 3 {
		t.Errorf("got %v, want exit status 3", exit)
	}
	tether.AwaitReleased()
}

func TestAProgramMayTidyUpWhenInterrupted(t *testing.T) {
	tether, note := testenv.NewTether(t), filepath.Join(t.TempDir(), "tidied")
	ctx, cancel := context.WithCancelCause(t.Context())
	done := make(chan error)
	const script = `trap ': >"$1"; exit' INT; exec 3>"$0"; while :; do sleep 0.1; done`
	go func() { done <- Run(ctx, exec.Command("sh", "-c", script, tether.Path, note)) }()
	tether.AwaitHeld()
	cause := errors.New("enough")
	cancel(cause)
	if err := <-done; !errors.Is(err, cause) {
		t.Errorf("got %v, want the context's cause", err)
	}
	tether.AwaitReleased()
	if _, err := os.Stat(note); err != nil {
		t.Error(err)
	}
}

func TestAProgramThatCannotStart(t *testing.T) {
	if err := Run(t.Context(), exec.Command(filepath.Join(t.TempDir(), "absent"))); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}
