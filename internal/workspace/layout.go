package workspace

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/mmsched/toolkit/internal/version"
)

const libraryFolder = "library"

//go:embed template
var templates embed.FS

// templateOf names the template of each file that only a workspace has.
var templateOf = map[string]string{
	"README.md":               "README.md",
	".gitignore":              "gitignore",
	"notebooks/starter.ipynb": "starter.ipynb",
	"notebooks/my-tasks.csv":  "my-tasks.csv",
	// The real one would need a second copy of the lessons, and the solutions.
	libraryFolder + "/source.go": "source.go.txt",
}

// contents holds files by their slash-separated path in the workspace.
type contents map[string][]byte

// layOut returns every file of a workspace but its manifest.
func layOut(source fs.FS, options Options) (contents, error) {
	files := make(contents)
	err := fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		for _, destination := range destinations(name, options) {
			if files[destination], err = fs.ReadFile(source, name); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	libraryModule, ok := files[libraryFolder+"/go.mod"]
	if !ok {
		return nil, errors.New("this mmsched is the copy inside a workspace, which cannot write another; copy the workspace's folder, or use an installed mmsched")
	}
	if files["go.mod"], err = pin(libraryModule); err != nil {
		return nil, err
	}
	files["go.sum"] = files[libraryFolder+"/go.sum"]
	for destination, template := range templateOf {
		if files[destination], err = templates.ReadFile("template/" + template); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// destinations says where a file of the toolkit goes in a workspace.
func destinations(name string, options Options) []string {
	inLibrary := path.Join(libraryFolder, name)
	isGo := path.Ext(name) == ".go"
	switch {
	case strings.HasSuffix(name, "_test.go"), strings.Contains(name, "/testdata/"):
		return nil
	case strings.HasPrefix(name, "notebooks/solutions/") && !options.Solutions:
		return nil
	case isGo, strings.HasPrefix(name, "notebooks/exercise/"):
		return []string{inLibrary}
	case strings.HasPrefix(name, "notebooks/"):
		return []string{name}
	case strings.HasPrefix(name, "datasets/"):
		// The library embeds its own copy, so the user's may be changed or deleted.
		return []string{name, inLibrary}
	}
	return []string{inLibrary}
}

// pin returns the go.mod of a workspace. It takes the library from its folder,
// so that no network is asked for it, and every dependency at the library's version.
func pin(libraryModule []byte) ([]byte, error) {
	library, err := modfile.Parse("go.mod", libraryModule, nil)
	if err != nil {
		return nil, err
	}
	var out strings.Builder
	fmt.Fprintf(&out, `module workspace

go %[1]s

tool %[2]s/cmd/mmsched

require %[2]s v%[3]s

replace %[2]s => ./%[4]s

require (
`, library.Go.Version, library.Module.Mod.Path, version.String(), libraryFolder)
	for _, dependency := range library.Require {
		fmt.Fprintf(&out, "\t%s %s // indirect\n", dependency.Mod.Path, dependency.Mod.Version)
	}
	out.WriteString(")\n")
	return []byte(out.String()), nil
}

func (c contents) names() []string { return slices.Sorted(maps.Keys(c)) }

// manifest describes the workspace, alike with and without the solutions.
func (c contents) manifest() Manifest {
	digest := sha256.New()
	for _, name := range c.names() {
		if strings.HasPrefix(name, libraryFolder+"/") && !strings.Contains(name, "/solutions/") {
			fmt.Fprintf(digest, "%x  %s\n", sha256.Sum256(c[name]), name)
		}
	}
	return Manifest{Format: format, Version: version.String(), LibrarySHA256: hex.EncodeToString(digest.Sum(nil))}
}
