package show

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/provenance"
)

func TestProvenanceTable(t *testing.T) {
	root := t.TempDir()
	notebooks := filepath.Join(root, "notebooks")
	if err := os.Mkdir(notebooks, 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(root, "tasks.csv"), []byte("abc"), 0o666); err != nil {
		t.Fatal(err)
	}
	t.Chdir(notebooks)
	const (
		abc   = ",3,ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
		empty = ",0,e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
	)
	current := provenance.Describe("../tasks.csv", []byte("abc"))
	for want, files := range map[string][]provenance.File{
		"file,bytes,sha256\n../tasks.csv" + abc + "\n": {current},
		"file,bytes,sha256,note\n../tasks.csv" + abc + ",\n../tasks.csv" + empty + ",changed since\ngone.csv" + empty + ",no longer readable\n": {
			current, provenance.Describe("../tasks.csv", nil), provenance.Describe("gone.csv", nil),
		},
	} {
		var got strings.Builder
		if err := provenanceTable(files).WriteCSV(&got); err != nil || got.String() != want {
			t.Errorf("got %v and\n%s\nwant\n%s", err, &got, want)
		}
	}
}

func TestProvenanceLeavesOutNoFileAndNoDigit(t *testing.T) {
	files := make([]provenance.File, 200)
	for i := range files {
		files[i] = provenance.Describe("tasks.csv", make([]byte, i))
	}
	table := provenanceTable(files)
	text, markup := table.Preview(), table.HTML()
	for _, file := range files {
		if !strings.Contains(text, file.SHA256) || !strings.Contains(markup, file.SHA256) {
			t.Fatalf("the hash of %d bytes is not shown", file.Bytes)
		}
	}
}
