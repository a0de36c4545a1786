// Package workspace writes a folder in which notebooks run without the
// toolkit's checkout: a Go module with the lessons, the datasets and a copy of
// the library and the command. Nothing in it names its own location.
package workspace

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/mmsched/toolkit/internal/atomicfile"
)

// Options chooses what a workspace holds.
type Options struct {
	// Solutions adds the answers to the exercises.
	Solutions bool
}

// Outcome counts a workspace's files.
type Outcome struct {
	Written int
	// Kept counts those that were there already, and are untouched.
	Kept int
}

// optional files give way to the user's, such as those of a new repository.
var optional = map[string]bool{"README.md": true, ".gitignore": true}

// Init makes dir a workspace, from the toolkit's source. It never overwrites:
// if a file is in the way it writes nothing. A workspace of the same library
// only gets the files that it lacks, which also completes an interrupted Init.
func Init(ctx context.Context, dir string, source fs.FS, options Options) (Outcome, error) {
	if dir == "" {
		return Outcome{}, errors.New(`the folder's name is empty; give a name, or "." for the current folder`)
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return Outcome{}, fmt.Errorf("%s is a file; name a folder", dir)
	}
	files, err := layOut(source, options)
	if err != nil {
		return Outcome{}, err
	}
	manifest := files.manifest()
	existing, isWorkspace, err := ReadManifest(dir)
	if err != nil {
		return Outcome{}, err
	}
	if isWorkspace && existing != manifest {
		return Outcome{}, fmt.Errorf("%s is a workspace of another build of mmsched (version %s), and init never overwrites; make a new workspace and move your files there", dir, existing.Version)
	}
	missing, err := files.missingFrom(dir, isWorkspace)
	if err != nil {
		return Outcome{}, err
	}
	if len(missing) == 0 {
		return Outcome{}, fmt.Errorf("%s already is a complete workspace, and init never overwrites; to get a fresh copy of a file, rename yours first", dir)
	}
	outcome := Outcome{Kept: len(files) - len(missing)}
	if !isWorkspace {
		if files[ManifestName], err = manifest.encode(); err != nil {
			return Outcome{}, err
		}
		// It goes first, to mark the folder as one that a later Init may complete.
		missing = append([]string{ManifestName}, missing...)
	}
	for _, name := range missing {
		if err := write(ctx, filepath.Join(dir, name), files[name]); err != nil {
			return outcome, err
		}
		outcome.Written++
	}
	return outcome, nil
}

// missingFrom lists the files that dir lacks. Unless dir is a workspace, one
// that it has is somebody else's, and an error.
func (c contents) missingFrom(dir string, isWorkspace bool) ([]string, error) {
	var missing, inTheWay []string
	for _, name := range c.names() {
		_, err := os.Lstat(filepath.Join(dir, name))
		switch {
		case errors.Is(err, fs.ErrNotExist):
			missing = append(missing, name)
		case err != nil:
			return nil, fmt.Errorf("nothing was written: %w; choose another folder", err)
		case !isWorkspace && !optional[name]:
			inTheWay = append(inTheWay, name)
		}
	}
	if len(inTheWay) == 0 {
		return missing, nil
	}
	const named = 3
	if len(inTheWay) > named {
		inTheWay = append(inTheWay[:named], fmt.Sprintf("and %d more", len(inTheWay)-named))
	}
	return nil, fmt.Errorf("%s already has %s, and init never overwrites; nothing was written, so choose a new or empty folder", dir, strings.Join(inTheWay, ", "))
}

func write(ctx context.Context, path string, content []byte) error {
	if err := ctx.Err(); err != nil {
		return fmt.Errorf("the workspace is incomplete, and the same command will finish it: %w", err)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, content)
}
