package fingerprint

import (
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
)

const ownFolder = "/internal/fingerprint"

var (
	// The import path and the folder of the model, and the folder of Go's library.
	toolkitPath = strings.TrimSuffix(reflect.TypeFor[Print]().PkgPath(), ownFolder)
	toolkitDir  = strings.TrimSuffix(folderOf(digest), ownFolder)
	standardDir = path.Dir(folderOf(strings.ToUpper))
)

func folderOf(function any) string { return path.Dir(locate(reflect.ValueOf(function).Pointer()).File) }

func within(name, parent string) bool { return name == parent || strings.HasPrefix(name, parent+"/") }

func isToolkit(pkg string) bool { return within(pkg, toolkitPath) && !strings.HasSuffix(pkg, "_test") }

func isStandard(pkg string) bool {
	first, _, _ := strings.Cut(pkg, "/")
	return pkg != "main" && !strings.Contains(first, ".") &&
		!slices.ContainsFunc(modules(), func(module *debug.Module) bool { return within(pkg, module.Path) })
}

var modules = sync.OnceValue(func() []*debug.Module {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return nil
	}
	return append(info.Deps, &info.Main)
})

// isLibraryFile reports whether a file is Go's or the toolkit's, whose versions
// stand for all their functions.
func isLibraryFile(file string) bool {
	return within(file, standardDir) ||
		within(file, toolkitDir) && !strings.HasSuffix(file, "_test.go") && !strings.Contains(file[len(toolkitDir):], "/testdata/")
}

// toolkitDigest covers the toolkit's source, because its version number does not
// change with each edit of a checkout. It is "" if that source is not at hand.
var toolkitDigest = sync.OnceValue(func() string {
	var files []string
	err := filepath.WalkDir(toolkitDir, func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{"testdata", "chart", "show"}, entry.Name()):
			return filepath.SkipDir
		case filepath.Ext(file) == ".s", filepath.Ext(file) == ".go" && !strings.HasSuffix(file, "_test.go"):
			files = append(files, file)
		}
		return nil
	})
	if err != nil {
		return ""
	}
	return filesDigest(files)
})

// filesDigest is "" unless all the files are as they were compiled.
func filesDigest(files []string) string {
	parts := make([]string, len(files))
	for i, file := range files {
		text, err := os.ReadFile(file)
		if err != nil || editedSinceBuild(file) {
			return ""
		}
		parts[i] = digest(string(text))
	}
	return digest(parts...)
}

// packagesDigest covers whole packages and all that they import, as seen from
// dir. It is "" if the go command cannot find them without the network.
func packagesDigest(dir string, paths []string) string {
	list := exec.Command("go", append([]string{"list", "-deps", "-json=ImportPath,Standard,Dir,GoFiles,CgoFiles,CFiles,HFiles,SFiles,EmbedFiles", "--"}, paths...)...)
	list.Dir, list.Env = dir, append(os.Environ(), "GOPROXY=off")
	output, err := list.Output()
	if err != nil {
		return ""
	}
	var files []string
	for decoder := json.NewDecoder(strings.NewReader(string(output))); ; {
		var pkg struct {
			ImportPath, Dir                                       string
			Standard                                              bool
			GoFiles, CgoFiles, CFiles, HFiles, SFiles, EmbedFiles []string
		}
		if err := decoder.Decode(&pkg); errors.Is(err, io.EOF) {
			return filesDigest(files)
		} else if err != nil {
			return ""
		}
		if !pkg.Standard && !isToolkit(pkg.ImportPath) {
			for _, name := range slices.Concat(pkg.GoFiles, pkg.CgoFiles, pkg.CFiles, pkg.HFiles, pkg.SFiles, pkg.EmbedFiles) {
				files = append(files, filepath.Join(pkg.Dir, name))
			}
		}
	}
}
