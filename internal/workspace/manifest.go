package workspace

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// ManifestName is the file that marks a folder as a workspace.
const ManifestName = "mmsched-workspace.json"

// format numbers the layout of a workspace and of its manifest.
const format = 1

// Manifest says what wrote a workspace.
type Manifest struct {
	Format int `json:"format"`
	// Version is the release of the pinned library.
	Version string `json:"version"`
	// LibrarySHA256 tells apart builds that have the same release number.
	LibrarySHA256 string `json:"library_sha256"`
}

// ReadManifest reads the manifest of the workspace whose top folder is dir.
// found is false if dir is not a workspace.
func ReadManifest(dir string) (manifest Manifest, found bool, err error) {
	path := filepath.Join(dir, ManifestName)
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Manifest{}, false, nil
	}
	if err != nil {
		return Manifest{}, false, err
	}
	err = json.Unmarshal(content, &manifest)
	switch {
	// This comes first because a later format may change the other fields' types.
	case manifest.Format > format:
		err = fmt.Errorf("%s has workspace format %d, and this mmsched knows formats up to %d; run 'go tool mmsched' in that folder, which is the version that wrote it", path, manifest.Format, format)
	case err != nil || manifest.Format < 1:
		err = fmt.Errorf("%s is damaged; restore it, or make a new workspace with 'mmsched init' and move your files there", path)
	}
	return manifest, true, err
}

func (m Manifest) encode() ([]byte, error) {
	content, err := json.MarshalIndent(m, "", "  ")
	return append(content, '\n'), err
}
