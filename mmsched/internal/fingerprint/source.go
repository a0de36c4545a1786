package fingerprint

import (
	"fmt"
	"go/ast"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// Source is what the source code says about an experiment.
type Source struct {
	// Digest is "" unless all the source was at hand, as it was compiled.
	Digest string
	// Unsettled names the variables that the code reads, and whose values may
	// change while the source does not.
	Unsettled []string
	// Outside names the usual ways in which the code reads files, arguments or the
	// environment for itself.
	Outside []string
	// Unread names the functions whose source, and so whose variables, are unknown.
	Unread []string
	// Custom reports whether any of the code is a user's.
	Custom bool
}

// Source reads the source of the code in the parameters. Variables whose names
// are in given have been handed over as data. Call it on the user's goroutine:
// the callers show where the user's types are declared.
func (p Print) Source(given []string) Source {
	r := newReader(given)
	parts := []string{runtime.Version(), runtime.GOARCH, toolkitDigest()}
	for _, function := range p.functions {
		parts = append(parts, r.function(function))
	}
	for _, name := range p.types {
		parts = append(parts, r.methods(name))
	}
	for _, dir := range slices.Sorted(maps.Keys(r.imports)) {
		parts = append(parts, packagesDigest(dir, sortedSet(r.imports[dir])))
	}
	r.Unsettled, r.Outside, r.Unread = sortedSet(r.Unsettled), sortedSet(r.Outside), sortedSet(r.Unread)
	if !slices.Contains(parts, "") {
		r.Digest = digest(parts...)
	}
	return r.Source
}

func sortedSet(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }

// reader's methods return a digest, or "" for code that they cannot vouch for.
type reader struct {
	Source
	given    []string
	packages map[string][]*sourcePackage // by folder
	imports  map[string][]string         // by the folder that they are seen from
}

func newReader(given []string) *reader {
	return &reader{given: given, packages: map[string][]*sourcePackage{}, imports: map[string][]string{}}
}

func (r *reader) function(function runtime.Frame) string {
	if isLibraryFile(function.File) {
		return fmt.Sprint(strings.TrimPrefix(strings.TrimPrefix(function.File, toolkitDir), standardDir), ":", function.Line)
	}
	r.Custom = true
	// A method value holds a receiver that no source names.
	if !strings.HasSuffix(function.Function, "-fm") {
		if pkg, roots := r.find(function); pkg != nil {
			return r.read(pkg, roots)
		}
	}
	r.Unread = append(r.Unread, function.Function)
	return ""
}

func (r *reader) methods(name typeName) string {
	r.Custom = true
	callers := make([]uintptr, 256)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); !strings.HasPrefix(frame.Function, name.pkg+".") {
			continue
		}
		if pkg, _ := r.find(frame); pkg != nil {
			if declaration := pkg.declarations[pkg.types.Scope().Lookup(name.name)]; declaration != nil {
				return r.read(pkg, append([]ast.Node{declaration}, pkg.methods[name.name]...))
			}
		}
	}
	if name.pkg == "main" {
		r.Unread = append(r.Unread, "main."+name.name)
		return ""
	}
	r.imports[""] = append(r.imports[""], name.pkg)
	return name.pkg
}

// find returns the functions at a frame's line, and their package.
func (r *reader) find(frame runtime.Frame) (*sourcePackage, []ast.Node) {
	file := filepath.FromSlash(frame.File)
	if !filepath.IsAbs(file) {
		// A notebook cell's line directives name no folder, but it is built beside its source.
		executable, _ := os.Executable()
		file = filepath.Join(filepath.Dir(executable), file)
	}
	dir := filepath.Dir(file)
	if _, parsed := r.packages[dir]; !parsed {
		r.packages[dir] = parseFolder(dir, strings.HasSuffix(frame.File, "_test.go"))
	}
	for _, pkg := range r.packages[dir] {
		if functions := pkg.functionsAt(file, frame.Line); len(functions) > 0 {
			return pkg, functions
		}
	}
	return nil, nil
}

func (r *reader) read(pkg *sourcePackage, roots []ast.Node) string {
	reach := newReach(pkg, r.given)
	var parts []string
	for _, root := range roots {
		reach.visit(root)
		parts = append(parts, pkg.tokens(root))
	}
	r.Unsettled, r.Outside = append(r.Unsettled, reach.unsettled...), append(r.Outside, reach.outside...)
	var reached []string
	for node := range reach.nodes {
		reached = append(reached, pkg.tokens(node))
		if editedSinceBuild(pkg.fset.File(node.Pos()).Name()) {
			return ""
		}
	}
	for _, imported := range reach.imports {
		if !isStandard(imported) && !isToolkit(imported) {
			r.imports[pkg.dir] = append(r.imports[pkg.dir], imported)
		}
	}
	return digest(slices.Concat(parts, sortedSet(reached), sortedSet(reach.imports))...)
}
