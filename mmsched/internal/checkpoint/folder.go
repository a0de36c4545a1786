// Package checkpoint keeps the finished blocks of a sweep in a folder:
//
//	mmsched-sweep.json         the format's version and the sweep's identity
//	blocks-KEY-DIGEST.json     some blocks, under the identity's key and their own digest
//
// A file appears in one step and never changes, and a block is the same whoever
// computes it. So any number of processes may share a folder, on any file
// system, without a lock that a killed one could leave behind.
package checkpoint

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

const manifestName = "mmsched-sweep.json"

var blocksName = regexp.MustCompile(`^blocks-([0-9a-f]{24})-([0-9a-f]{24})\.json$`)

// Folder is the checkpoints of one sweep.
type Folder struct {
	// Identity is that of the run that made the folder.
	Identity Identity
	dir      string
	read     map[string]bool
}

// Open returns the folder as it is. The error is fs.ErrNotExist if no sweep has
// used it.
func Open(dir string) (*Folder, error) {
	path := filepath.Join(dir, manifestName)
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot keep checkpoints in %s: %w", dir, err)
	}
	identity, err := parseManifest(path, text)
	if err != nil {
		return nil, err
	}
	return &Folder{Identity: identity, dir: dir, read: map[string]bool{}}, nil
}

// Claim returns the folder of the sweep with that identity, and makes it if need
// be. The error is ErrOtherSweep if it belongs to another.
func Claim(dir string, identity Identity) (*Folder, error) {
	folder, err := Open(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return create(dir, identity)
	}
	if err != nil {
		return nil, err
	}
	if difference := folder.Identity.Difference(identity); difference != "" {
		return nil, fmt.Errorf("%s %w: %s", dir, ErrOtherSweep, difference)
	}
	return folder, nil
}

// Replace deletes the blocks in a folder, and nothing else, and gives the folder
// to the sweep with that identity.
func Replace(dir string, identity Identity) (*Folder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if blocksName.MatchString(entry.Name()) {
			if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return nil, err
			}
		}
	}
	identity.Edition = rand.Text()
	return create(dir, identity)
}

// If two different sweeps create a folder at once, the later manifest stays.
// Each still reads only the blocks under its own key.
func create(dir string, identity Identity) (*Folder, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot keep checkpoints in %s: %w", dir, err)
	}
	text, err := json.MarshalIndent(manifest{header{formatName, version}, identity}, "", "  ")
	if err != nil {
		return nil, err
	}
	if err := atomicfile.Write(filepath.Join(dir, manifestName), append(text, '\n')); err != nil {
		return nil, err
	}
	return &Folder{Identity: identity, dir: dir, read: map[string]bool{}}, nil
}

// Save stores blocks in a new file.
func (f *Folder) Save(blocks []*tally.Block) error {
	if len(blocks) == 0 {
		return nil
	}
	text, err := json.Marshal(blocks)
	if err != nil {
		return err
	}
	name := "blocks-" + f.Identity.Key() + "-" + digest(text) + ".json"
	f.read[name] = true
	return atomicfile.Write(filepath.Join(f.dir, name), text)
}

// Load returns the blocks that f has not yet loaded or saved. It passes over a
// damaged file, whose blocks are then computed again.
func (f *Folder) Load() ([]*tally.Block, error) {
	entries, err := os.ReadDir(f.dir)
	if err != nil {
		return nil, fmt.Errorf("cannot read the checkpoints: %w", err)
	}
	var all []*tally.Block
	key := f.Identity.Key()
	for _, entry := range entries {
		match := blocksName.FindStringSubmatch(entry.Name())
		if match == nil || match[1] != key || f.read[entry.Name()] {
			continue
		}
		text, err := os.ReadFile(filepath.Join(f.dir, entry.Name()))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("cannot read the checkpoints: %w", err)
		}
		var blocks []*tally.Block
		if digest(text) == match[2] && json.Unmarshal(text, &blocks) == nil {
			f.read[entry.Name()] = true
			all = append(all, blocks...)
		}
	}
	return all, nil
}

func digest(text []byte) string {
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:12])
}
