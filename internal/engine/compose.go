package engine

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// qualifiers maps each name that is used like a package, and that no
// declaration explains, to what is selected from it.
type qualifiers map[string][]string

// body returns the source of all declarations but the imports.
func (ds declarations) body(marked bool) string {
	var body strings.Builder
	for _, d := range ds {
		if d.kind != token.IMPORT {
			body.WriteString(d.source(marked))
		}
	}
	return body.String()
}

func (ds declarations) declares(key string) bool {
	return slices.ContainsFunc(ds, func(d declaration) bool { return d.kind != token.IMPORT && slices.Contains(d.keys(), key) })
}

// findQualifiers looks at code, which need not be valid, with ds in scope.
func findQualifiers(code string, ds declarations) qualifiers {
	file, _ := parser.ParseFile(token.NewFileSet(), "", "package main\n"+code, parser.AllErrors)
	used := qualifiers{}
	for node := range ast.Preorder(file) {
		selector, ok := node.(*ast.SelectorExpr)
		if !ok {
			continue
		}
		// The parser's own resolution of names is enough to tell a local variable from a package.
		if x, ok := selector.X.(*ast.Ident); ok && x.Obj == nil && !slices.Contains(used[x.Name], selector.Sel.Name) {
			used[x.Name] = append(used[x.Name], selector.Sel.Name)
		}
	}
	maps.DeleteFunc(used, func(name string, _ []string) bool { return ds.declares(name) })
	return used
}

// imports returns the declared imports that are used, and imports for the other qualifiers that can be found.
func (s *Session) imports(ctx context.Context, used qualifiers, ds declarations, marked bool) string {
	var found, declared strings.Builder
	missing := maps.Clone(used)
	for _, d := range ds {
		if key := d.names[0].key; d.kind == token.IMPORT && (used[key] != nil || strings.Contains(key, "~")) {
			declared.WriteString(d.source(marked))
			delete(missing, key)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(missing)) {
		if importPath := s.packages.find(ctx, name, missing[name]); importPath != "" {
			found.WriteString("import " + name + " " + strconv.Quote(importPath) + "\n")
		}
	}
	// The found ones come first, so that no line directive claims them for a cell.
	return found.String() + declared.String()
}

// compose returns the program that consists of the declarations.
func (s *Session) compose(ctx context.Context, ds declarations) string {
	body := ds.body(true)
	if !ds.declares("main") {
		body = "func main() { flag.Parse() }\n" + body
	}
	return "package main\n" + s.imports(ctx, findQualifiers(body, ds), ds, true) + body
}
