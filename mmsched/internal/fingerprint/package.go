package fingerprint

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// sourcePackage is a user's package. Its imports are not loaded, so many types
// are unknown, but each name leads to its declaration.
type sourcePackage struct {
	dir   string
	fset  *token.FileSet
	files []*ast.File
	texts map[*token.File][]byte

	types *types.Package
	info  types.Info
	// declarations lacks variables that have no initial value in the source.
	declarations map[types.Object]ast.Node
	methods      map[string][]ast.Node // by the receiver's type
	written      map[types.Object]bool // variables that change after their declaration
}

// parseFolder leaves out files that do not parse, since they were not compiled.
func parseFolder(dir string, withTests bool) []*sourcePackage {
	entries, _ := os.ReadDir(dir)
	var packages []*sourcePackage
	fset, texts := token.NewFileSet(), map[*token.File][]byte{}
	for _, entry := range entries {
		name := entry.Name()
		if built, _ := build.Default.MatchFile(dir, name); !built || filepath.Ext(name) != ".go" || !withTests && strings.HasSuffix(name, "_test.go") {
			continue
		}
		text, _ := os.ReadFile(filepath.Join(dir, name))
		file, err := parser.ParseFile(fset, filepath.Join(dir, name), text, parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		texts[fset.File(file.Pos())] = text
		i := slices.IndexFunc(packages, func(p *sourcePackage) bool { return p.files[0].Name.Name == file.Name.Name })
		if i < 0 {
			i, packages = len(packages), append(packages, &sourcePackage{dir: dir, fset: fset, texts: texts})
		}
		packages[i].files = append(packages[i].files, file)
	}
	return packages
}

// functionsAt returns the functions that start on a line, or else the innermost
// one around it.
func (p *sourcePackage) functionsAt(filename string, line int) []ast.Node {
	for i, file := range p.files {
		var starting, around []ast.Node
		for node := range ast.Preorder(file) {
			switch node.(type) {
			case *ast.FuncDecl, *ast.FuncLit:
				start := p.fset.Position(node.Pos())
				switch {
				case start.Filename != filename:
				case start.Line == line:
					starting = append(starting, node)
				case start.Line < line && line <= p.fset.Position(node.End()).Line:
					around = []ast.Node{node}
				}
			}
		}
		if starting == nil {
			starting = around
		}
		if starting != nil {
			p.resolve(i)
			return starting
		}
	}
	return nil
}

// resolve finds what each name stands for. Where programs that share a folder
// declare the same name, the file with the given index wins.
func (p *sourcePackage) resolve(first int) {
	if p.types != nil {
		return
	}
	p.info = types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Error: func(error) {}} // every import is one
	files := slices.Concat(p.files[first:], p.files[:first])
	p.types, _ = config.Check(files[0].Name.Name, p.fset, files, &p.info)
	p.declarations, p.methods, p.written = map[types.Object]ast.Node{}, map[string][]ast.Node{}, map[types.Object]bool{}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			p.noteDeclaration(node)
			p.noteWrites(node)
		}
	}
}

func (p *sourcePackage) noteDeclaration(node ast.Node) {
	declare := func(name ast.Expr, declaration ast.Node) {
		if ident, ok := name.(*ast.Ident); ok && p.info.Defs[ident] != nil {
			p.declarations[p.info.Defs[ident]] = declaration
		}
	}
	switch node := node.(type) {
	case *ast.FuncDecl:
		if node.Recv == nil {
			declare(node.Name, node)
		} else if receiver := base(node.Recv.List[0].Type); receiver != nil {
			p.methods[receiver.Name] = append(p.methods[receiver.Name], node)
		}
	case *ast.TypeSpec:
		declare(node.Name, node)
	case *ast.AssignStmt:
		for _, name := range node.Lhs {
			declare(name, node)
		}
	case *ast.GenDecl:
		for _, spec := range node.Specs {
			values, ok := spec.(*ast.ValueSpec)
			for i := 0; ok && i < len(values.Names); i++ {
				if node.Tok == token.CONST { // iota makes a constant depend on its neighbours
					declare(values.Names[i], node)
				} else if len(values.Values) > 0 {
					declare(values.Names[i], values)
				}
			}
		}
	}
}

// object returns what a name refers to, or nil. The type checker passes over some
// names in expressions of unknown type, and those are looked up by their place.
func (p *sourcePackage) object(name *ast.Ident) types.Object {
	if _, declares := p.info.Defs[name]; declares || p.info.Uses[name] != nil {
		return p.info.Uses[name]
	}
	scope := p.types.Scope().Innermost(name.Pos())
	if scope == nil {
		return nil
	}
	_, object := scope.LookupParent(name.Name, name.Pos())
	return object
}

// importsAt returns the import paths of the file around pos; with dotsOnly, of
// those imports whose names need no prefix.
func (p *sourcePackage) importsAt(pos token.Pos, dotsOnly bool) []string {
	var paths []string
	for _, file := range p.files {
		for _, spec := range file.Imports {
			if file.FileStart <= pos && pos < file.FileEnd && (!dotsOnly || spec.Name != nil && spec.Name.Name == ".") {
				path, _ := strconv.Unquote(spec.Path.Value)
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// tokens returns a node's source without its comments and layout.
func (p *sourcePackage) tokens(node ast.Node) string {
	file := p.fset.File(node.Pos())
	text := p.texts[file][file.Offset(node.Pos()):file.Offset(node.End())]
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	var words []string
	for {
		_, kind, word := s.Scan()
		if !kind.IsLiteral() {
			word = kind.String()
		}
		if last := len(words) - 1; (kind == token.RBRACE || kind == token.RPAREN) && (words[last] == ";" || words[last] == ",") {
			words = words[:last]
		}
		if kind == token.EOF {
			return strings.Join(words, " ")
		}
		words = append(words, word)
	}
}
