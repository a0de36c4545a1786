package engine

import (
	"context"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"strings"
)

// Draft is a cell that is being edited, as a Go package for a language server.
type Draft struct {
	Files  map[string]string // contents by path; they are not on disk
	Path   string            // of the file that holds the cell
	Cursor int               // byte offset in that file; negative on a directive
}

// Workspace returns the folder of the temporary module, and the environment of tools that work on it.
func (s *Session) Workspace() (dir string, env []string) { return s.temporary, s.environ(s.temporary) }

// Draft returns the package of a cell's source, which need not be valid, with a cursor at a byte offset.
func (s *Session) Draft(ctx context.Context, source string, cursor int) (Draft, error) {
	dir := filepath.Join(s.temporary, "draft")
	c := splitCell(0, source)
	added, _ := parseDeclarations(c, s.packages.nameOf)
	earlier := s.declarations
	for _, d := range added {
		for _, key := range d.keys() {
			earlier = earlier.without(key)
		}
	}
	// The earlier declarations get a file of their own, where the cell's syntax errors cannot reach them.
	head := "package main\n" + s.imports(ctx, missingFrom(added, findQualifiers(c.code, earlier)), earlier, false)
	all := earlier.with(added)
	draft := Draft{Path: filepath.Join(dir, "cell.go"), Cursor: -1}
	draft.Files = map[string]string{
		draft.Path:                       head + c.code + "\n",
		filepath.Join(dir, "earlier.go"): "package main\n" + s.imports(ctx, findQualifiers(earlier.body(false), all), all, false) + earlier.body(false),
	}

	// Lines keep their places, so the cursor keeps its line and column.
	before := strings.Split(strings.ReplaceAll(source[:cursor], "\r\n", "\n"), "\n")
	lines, last := strings.Split(c.code, "\n"), len(before)-1
	if strings.HasPrefix(lines[last], before[last]) {
		draft.Cursor = len(head) + len(strings.Join(append(lines[:last], before[last]), "\n"))
	}
	return draft, os.MkdirAll(dir, 0o700)
}

// missingFrom returns the qualifiers that a cell does not import itself.
func missingFrom(cell declarations, used qualifiers) qualifiers {
	for _, d := range cell {
		if d.kind == token.IMPORT {
			delete(used, d.names[0].key)
		}
	}
	return used
}

// CheckSyntax reports whether a cell stops inside brackets, a raw string or a
// comment, and otherwise its first syntax error, if any.
func CheckSyntax(source string) (unfinished bool, err error) {
	c := splitCell(0, source)
	var lexer scanner.Scanner
	lexer.Init(token.NewFileSet().AddFile("", -1, len(c.code)), []byte(c.code), func(_ token.Position, message string) {
		unfinished = unfinished || message == "raw string literal not terminated" || message == "comment not terminated"
	}, 0)
	depth := 0
	for _, t, _ := lexer.Scan(); t != token.EOF; _, t, _ = lexer.Scan() {
		switch t {
		case token.LBRACE, token.LPAREN, token.LBRACK:
			depth++
		case token.RBRACE, token.RPAREN, token.RBRACK:
			depth--
		}
	}
	if unfinished || depth > 0 {
		return true, nil
	}
	_, err = parseDeclarations(c, assumedName)
	return false, err
}
