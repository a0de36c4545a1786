package sweep_test

import (
	"errors"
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

func TestAnEarlierBuildsFolderOpensOnRequest(t *testing.T) {
	options := sweep.Options{Dir: t.TempDir(), KeepSamples: true}
	check(t, os.CopyFS(options.Dir, os.DirFS(filepath.Join("testdata", "checkpoint-v1"))))
	experiment := coins(2)
	experiment.Measure = func(*sweep.Sample) error { return errors.New("a stored sample was computed again") }
	_, err := sweep.Run(t.Context(), experiment, options)
	wantError(t, err, "holds another sweep", "reuse option")

	options.Reuse = true
	wantText(t, "the result", text(must(sweep.Run(t.Context(), experiment, options))), text(must(sweep.Run(t.Context(), coins(2), sweep.Options{}))))
	experiment.Seed++
	_, err = sweep.Run(t.Context(), experiment, options)
	wantError(t, err, "seed was 7 and is now 8")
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
