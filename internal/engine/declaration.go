package engine

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// declaration is a top-level declaration, kept as source.
type declaration struct {
	kind       token.Token // IMPORT, CONST, TYPE, VAR or FUNC
	names      []name
	text       string
	at         position
	grouped    bool   // text is one entry of a parenthesised group
	importPath string // for an import
}

// name is something that a declaration defines, and that a later one can replace.
type name struct {
	key    string // the identifier; Type~Method for a method
	offset int    // of the identifier in the declaration's text
}

func (d declaration) keys() []string {
	keys := make([]string, len(d.names))
	for i, n := range d.names {
		keys[i] = n.key
	}
	return keys
}

// source returns the declaration as Go, marked with its position if asked.
func (d declaration) source(marked bool) string {
	text := d.text + "\n"
	if marked {
		text = d.at.directive() + text
	}
	if d.grouped {
		return d.kind.String() + " (\n" + text + ")\n"
	}
	return text
}

// declarations is immutable, so that a cell that fails changes nothing.
type declarations []declaration

// with adds declarations in place of those of the same names. The result is
// in GoNB's order, which decides when initialisers with side effects run.
func (ds declarations) with(added declarations) declarations {
	for _, d := range added {
		for _, n := range d.names {
			ds = ds.without(n.key)
		}
		ds = append(slices.Clip(ds), d)
	}
	return slices.SortedStableFunc(slices.Values(ds), func(a, b declaration) int {
		return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.names[0].key, b.names[0].key))
	})
}

// without removes a name. In a declaration of several it becomes _, so that
// the others keep their values under iota or a call with several results.
func (ds declarations) without(key string) declarations {
	var kept declarations
	for _, d := range ds {
		at := slices.IndexFunc(d.names, func(n name) bool { return n.key == key })
		if at >= 0 && len(d.names) == 1 {
			continue
		}
		if at >= 0 {
			offset := d.names[at].offset
			d.text = d.text[:offset] + padded("_", len(key)) + d.text[offset+len(key):]
			d.names = slices.Delete(slices.Clone(d.names), at, at+1)
		}
		kept = append(kept, d)
	}
	return kept
}

// padded keeps the columns of what follows a replaced identifier.
func padded(identifier string, width int) string {
	return identifier + strings.Repeat(" ", width-len(identifier))
}

// parseDeclarations returns a cell's declarations: after a syntax error, as
// many as it can make out. NameOf gives the name of an imported package.
func parseDeclarations(c cell, nameOf func(importPath string) string) (declarations, error) {
	p := cellParser{cell: c, source: c.file(), files: token.NewFileSet(), nameOf: nameOf}
	file, err := parser.ParseFile(p.files, "", p.source, parser.ParseComments|parser.SkipObjectResolution)
	var found declarations
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			found = append(found, p.function(decl))
		case *ast.GenDecl:
			found = append(found, p.general(decl)...)
		}
	}
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return found, syntaxError(c.number, list[0])
	}
	return found, err
}

// syntaxError reports only the first error, because the rest tend to follow from it.
func syntaxError(cell int, first *scanner.Error) *Error {
	message := first.Msg
	if strings.HasPrefix(message, "expected declaration") {
		message += "; statements go below a line that holds only %%"
	}
	return newError(compileError, position{cell, first.Pos.Line, first.Pos.Column}, message)
}

type cellParser struct {
	cell   cell
	source string
	files  *token.FileSet
	nameOf func(string) string
}

// cut returns the declaration that consists of node and defines the identifiers.
func (p cellParser) cut(kind token.Token, node ast.Node, doc *ast.CommentGroup, identifiers ...*ast.Ident) declaration {
	start := node.Pos()
	if doc != nil {
		// The first comment of the file is the engine's line directive.
		if at := slices.IndexFunc(doc.List, func(c *ast.Comment) bool { return !strings.HasPrefix(c.Text, "//line ") }); at >= 0 {
			start = doc.List[at].Pos()
		}
	}
	file := p.files.File(start)
	from := file.Position(start)
	d := declaration{
		kind: kind,
		text: p.source[from.Offset:max(from.Offset, file.Offset(node.End()))],
		at:   position{p.cell.number, from.Line, from.Column},
	}
	for _, identifier := range identifiers {
		if identifier.Name != "_" {
			d.names = append(d.names, name{identifier.Name, file.Offset(identifier.Pos()) - from.Offset})
		}
	}
	if len(d.names) == 0 {
		// Running the same cell again should not add it again.
		d.names = []name{{key: "_~" + strings.Join(strings.Fields(d.text), " ")}}
	}
	return d
}

func (p cellParser) function(decl *ast.FuncDecl) declaration {
	d := p.cut(token.FUNC, decl, decl.Doc, decl.Name)
	n := &d.names[0]
	if decl.Recv != nil && len(decl.Recv.List) > 0 {
		n.key = firstIdentifier(decl.Recv.List[0].Type) + "~" + n.key
	} else if strings.HasPrefix(n.key, "init_") && n.offset+len(n.key) <= len(d.text) {
		d.text = d.text[:n.offset] + padded("init", len(n.key)) + d.text[n.offset+len(n.key):]
	}
	return d
}

func firstIdentifier(expression ast.Expr) string {
	for node := range ast.Preorder(expression) {
		if identifier, ok := node.(*ast.Ident); ok {
			return identifier.Name
		}
	}
	return ""
}

func (p cellParser) general(decl *ast.GenDecl) declarations {
	if decl.Tok == token.CONST || decl.Tok != token.IMPORT && !decl.Lparen.IsValid() {
		var all []*ast.Ident
		for _, spec := range decl.Specs {
			identifiers, _ := describe(spec)
			all = append(all, identifiers...)
		}
		return declarations{p.cut(decl.Tok, decl, decl.Doc, all...)}
	}
	found := make(declarations, len(decl.Specs))
	for i, spec := range decl.Specs {
		identifiers, doc := describe(spec)
		found[i] = p.cut(decl.Tok, spec, doc, identifiers...)
		found[i].grouped = true
		if spec, ok := spec.(*ast.ImportSpec); ok {
			found[i].importPath, _ = strconv.Unquote(spec.Path.Value)
			found[i].names = []name{{key: p.importKey(spec.Name, found[i].importPath)}}
		}
	}
	return found
}

func describe(spec ast.Spec) ([]*ast.Ident, *ast.CommentGroup) {
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		return spec.Names, spec.Doc
	case *ast.TypeSpec:
		return []*ast.Ident{spec.Name}, spec.Doc
	}
	return nil, nil
}

func (p cellParser) importKey(alias *ast.Ident, importPath string) string {
	switch {
	case alias == nil:
		return p.nameOf(importPath)
	case alias.Name == "_" || alias.Name == ".":
		return alias.Name + "~" + importPath
	}
	return alias.Name
}
