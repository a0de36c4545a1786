package sweep_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mmsched/toolkit/mmsched/internal/checkpoint"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func storedBlocks(dir string) []*tally.Block {
	blocks := must(must(checkpoint.Open(dir)).Load())
	slices.SortFunc(blocks, func(a, b *tally.Block) int { return a.Index - b.Index })
	return blocks
}

// If this fails, the format or the seeding has changed. Give the format a new
// version, and store a sample of it beside this one.
func TestTheStoredCheckpointOfVersion1(t *testing.T) {
	dir := t.TempDir()
	must(sweep.Run(t.Context(), coins(2), sweep.Options{Dir: dir, KeepSamples: true}))
	if diff := cmp.Diff(storedBlocks(filepath.Join("testdata", "checkpoint-v1")), storedBlocks(dir)); diff != "" {
		t.Errorf("the blocks differ (-stored +new):\n%s", diff)
	}
}

func TestAnUnknownManifestIsLeftAlone(t *testing.T) {
	for want, manifest := range map[string]string{
		"has checkpoint format 2, and this release reads format 1": `{"format": "mmsched sweep", "version": 2, "parameters": []}`,
		"is damaged or is not a sweep's":                           `{"format": "mmsched sw`,
	} {
		w := newWorkplace(t)
		check(t, os.WriteFile(w.path("mmsched-sweep.json"), []byte(manifest), 0o666))
		_, err := sweep.Run(t.Context(), coins(2), sweep.Options{Dir: w.dir, Replace: true})
		wantError(t, err, want)
		wantText(t, "the manifest", w.read("mmsched-sweep.json"), manifest)
	}
}

func TestAFileIsNoFolder(t *testing.T) {
	w := newWorkplace(t)
	w.touch("file")
	_, err := sweep.Run(t.Context(), coins(2), sweep.Options{Dir: w.path("file")})
	wantError(t, err, "cannot keep checkpoints in "+w.path("file"))
}
