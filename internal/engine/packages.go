package engine

import (
	"cmp"
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"iter"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/mod/module"
)

// packageIndex finds the package that a cell means by a short name. It reads
// folders, not the whole module cache as goimports does, so it takes
// milliseconds and only finds packages that the build can use.
type packageIndex struct {
	modules  moduleGraph
	download func(ctx context.Context, modulePaths []string)

	toolkit, standard func() []goPackage
	required          []goPackage
	exported          map[string][]string // by folder
}

type goPackage struct{ importPath, dir string }

func newPackageIndex(t toolchain, download func(context.Context, []string)) (*packageIndex, error) {
	modules, err := readModules(t)
	return &packageIndex{
		modules:  modules,
		download: download,
		toolkit:  sync.OnceValue(func() []goPackage { return packagesIn(modules.library()) }),
		standard: sync.OnceValue(func() []goPackage { return standardPackages(t.GOROOT) }),
		exported: map[string][]string{},
	}, err
}

// find returns the import path for a name, or "". It tries the toolkit, the
// standard library, the notebook's own module and that module's requirements,
// and takes the first package that has all the selected names. If none does, it
// takes the first of that name, so that the compiler says what is missing.
func (x *packageIndex) find(ctx context.Context, name string, selected []string) string {
	fallback := ""
	for _, tier := range []func() []goPackage{
		x.toolkit,
		x.standard,
		func() []goPackage { return packagesIn(x.modules.main) }, // read afresh: the user edits it
		func() []goPackage { return x.requirements(ctx) },
	} {
		for _, p := range tier() {
			if assumedName(p.importPath) != name {
				continue
			}
			if x.exportsAll(p.dir, selected) {
				return p.importPath
			}
			if len(x.exported[p.dir]) > 0 {
				fallback = cmp.Or(fallback, p.importPath)
			}
		}
	}
	return fallback
}

func (x *packageIndex) requirements(ctx context.Context) []goPackage {
	if x.required != nil {
		return x.required
	}
	// Cells restyle figures with gonum's packages, possibly before any build has fetched them.
	var absent []string
	for _, m := range x.modules.required {
		if strings.HasPrefix(m.importPath, "gonum.org/") && !isFolder(m.dir) {
			absent = append(absent, m.importPath)
		}
	}
	if len(absent) > 0 {
		x.download(ctx, absent)
	}
	var found []goPackage
	for _, m := range x.modules.required {
		found = append(found, packagesIn(m)...)
	}
	if len(absent) == 0 {
		x.required = found
	}
	return found
}

func (x *packageIndex) exportsAll(dir string, selected []string) bool {
	lacks := func(name string) bool { return !slices.Contains(x.exported[dir], name) }
	if slices.ContainsFunc(selected, lacks) {
		x.exported[dir] = exportedNames(dir)
	}
	return !slices.ContainsFunc(selected, lacks)
}

// nameOf returns the name under which a package is imported.
func (x *packageIndex) nameOf(importPath string) string {
	for _, m := range append([]goPackage{x.modules.main}, x.modules.required...) {
		if rest, ok := strings.CutPrefix(importPath+"/", m.importPath+"/"); ok && m.dir != "" {
			for file := range goFiles(filepath.Join(m.dir, rest), parser.PackageClauseOnly) {
				return file.Name.Name
			}
		}
	}
	return assumedName(importPath)
}

// assumedName is a package's name by convention: yaml for both gopkg.in/yaml.v3 and example.org/go-yaml/v3.
func assumedName(importPath string) string {
	if prefix, _, ok := module.SplitPathVersion(importPath); ok {
		importPath = prefix
	}
	base := strings.TrimPrefix(path.Base(importPath), "go-")
	if end := strings.IndexFunc(base, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }); end > 0 {
		return base[:end]
	}
	return base
}

func standardPackages(goroot string) []goPackage {
	packages := packagesIn(goPackage{"", filepath.Join(goroot, "src")})
	// goimports, and so GoNB, prefers these where several packages would do.
	preferred := []string{"math/rand/v2", "crypto/rand"}
	slices.SortStableFunc(packages, func(a, b goPackage) int {
		return slices.Index(preferred, b.importPath) - slices.Index(preferred, a.importPath)
	})
	return packages
}

// packagesIn lists the folders under root that other modules could import.
func packagesIn(root goPackage) []goPackage {
	var found []goPackage
	if root.dir == "" {
		return nil
	}
	// A folder that cannot be read holds nothing to import.
	_ = fs.WalkDir(os.DirFS(root.dir), ".", func(relative string, entry fs.DirEntry, _ error) error {
		if entry == nil || !entry.IsDir() {
			return nil
		}
		dir := filepath.Join(root.dir, relative)
		if name := entry.Name(); relative != "." {
			_, err := os.Stat(filepath.Join(dir, "go.mod"))
			if err == nil || name[0] == '.' || name[0] == '_' || slices.Contains([]string{"internal", "testdata", "vendor", "node_modules"}, name) {
				return fs.SkipDir
			}
		}
		found = append(found, goPackage{path.Join(root.importPath, relative), dir})
		return nil
	})
	return found
}

// goFiles yields the files of the importable package in dir.
func goFiles(dir string, mode parser.Mode) iter.Seq[*ast.File] {
	return func(yield func(*ast.File) bool) {
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if !strings.HasSuffix(entry.Name(), ".go") || strings.HasSuffix(entry.Name(), "_test.go") {
				continue
			}
			file, _ := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, entry.Name()), nil, mode|parser.SkipObjectResolution)
			if file != nil && file.Name.Name != "" && file.Name.Name != "main" && !yield(file) {
				return
			}
		}
	}
}

func exportedNames(dir string) []string {
	var identifiers []*ast.Ident
	for file := range goFiles(dir, 0) {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if decl.Recv == nil {
					identifiers = append(identifiers, decl.Name)
				}
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					declared, _ := describe(spec)
					identifiers = append(identifiers, declared...)
				}
			}
		}
	}
	var names []string
	for _, identifier := range identifiers {
		if identifier.IsExported() {
			names = append(names, identifier.Name)
		}
	}
	return names
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
