package batch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/internal/notebook"
)

const extension = ".ipynb"

// source is a notebook to run.
type source struct {
	path     string // as the user named it
	absolute string
	name     string // of its files in the output folder, without an extension
	content  []byte
	notebook *notebook.Notebook
}

// load reads every notebook before any runs, so that a bad one is reported at once.
func load(paths []string) ([]source, error) {
	files, err := find(paths)
	if err != nil {
		return nil, err
	}
	var sources []source
	for _, path := range files {
		s := source{path: path}
		if s.absolute, err = filepath.Abs(path); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(sources, func(earlier source) bool { return earlier.absolute == s.absolute }) {
			continue
		}
		if s.content, err = os.ReadFile(path); err != nil {
			return nil, err
		}
		if s.notebook, err = notebook.Parse(s.content); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		if language := s.notebook.Language(); language != "" && language != "go" {
			return nil, fmt.Errorf("%s is a %s notebook; only Go notebooks can be run, so name those", path, language)
		}
		sources = append(sources, s)
	}
	nameOutputs(sources)
	return sources, nil
}

// find returns the named notebooks and those directly inside the named folders.
func find(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil, fmt.Errorf("there is no notebook or folder %s", path)
		case err != nil:
			return nil, err
		case info.IsDir():
			inside, err := notebooksIn(path)
			if err != nil {
				return nil, err
			}
			if len(inside) == 0 {
				return nil, fmt.Errorf("the folder %s holds no %s file; name a notebook or its folder", path, extension)
			}
			files = append(files, inside...)
		case filepath.Ext(path) != extension || !info.Mode().IsRegular():
			return nil, fmt.Errorf("%s is not a notebook; name an %s file or a folder of them", path, extension)
		default:
			files = append(files, path)
		}
	}
	return files, nil
}

func notebooksIn(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var files []string
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && filepath.Ext(name) == extension && name[0] != '.' {
			files = append(files, filepath.Join(dir, name))
		}
	}
	return files, err
}

// nameOutputs puts all outputs side by side, unless two would then have the
// same name: in that case they keep their folders, below the one that they share.
func nameOutputs(sources []source) {
	taken, clash := map[string]bool{}, false
	shared := filepath.Dir(sources[0].absolute)
	for i, s := range sources {
		sources[i].name = strings.TrimSuffix(filepath.Base(s.path), extension)
		folded := strings.ToLower(sources[i].name)
		clash, taken[folded] = clash || taken[folded], true
		for !filepath.IsLocal(relative(shared, s.absolute)) && shared != filepath.Dir(shared) {
			shared = filepath.Dir(shared)
		}
	}
	if clash {
		for i, s := range sources {
			sources[i].name = strings.TrimSuffix(strings.ReplaceAll(relative(shared, s.absolute), ":", ""), extension)
		}
	}
}

// relative returns the path from a folder to a target, with slashes.
func relative(from, target string) string {
	if path, err := filepath.Rel(from, target); err == nil {
		target = path
	}
	return filepath.ToSlash(target)
}
