package toolkit_test

import (
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/mmsched/toolkit"
)

// A file that is added to these folders but not embedded would be missing from
// every workspace.
func TestEveryShippedFileIsEmbedded(t *testing.T) {
	if _, err := os.Stat(".git"); err != nil {
		t.Skip("outside a git checkout, shipped files cannot be told from the user's")
	}
	tracked, err := exec.CommandContext(t.Context(), "git", "ls-files", "-z", "cmd", "datasets", "internal", "mmsched", "notebooks").Output()
	if err != nil {
		t.Skipf("git cannot list the shipped files: %v", err)
	}
	for name := range strings.SplitSeq(strings.TrimSuffix(string(tracked), "\x00"), "\x00") {
		if _, err := fs.Stat(toolkit.Source(), name); err != nil && !strings.Contains(name, "/testdata/") {
			t.Errorf("%s is not embedded; add it to the patterns in source.go and .dockerignore", name)
		}
	}
}
