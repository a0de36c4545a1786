package engine

import (
	"fmt"
	"strings"
)

// commentPrefix hides a directive from editors that expect plain Go.
const commentPrefix = "//gonb:"

// cell is a cell's source, split into directives and Go.
type cell struct {
	number     int
	directives []directive
	// code has the cell's lines, each in its place: a directive is an empty
	// line or the start of main, whose closing brace follows the last line.
	code string
}

// directive is a line that starts with % or !, with its continuation lines.
type directive struct {
	text string
	line int
}

func splitCell(number int, source string) cell {
	c := cell{number: number}
	lines := strings.Split(strings.ReplaceAll(source, "\r\n", "\n"), "\n")
	closing := ""
	for i := 0; i < len(lines); i++ {
		text := strings.TrimPrefix(lines[i], commentPrefix)
		if strings.HasPrefix(lines[i], "package ") {
			lines[i] = ""
		}
		if len(text) < 2 || text[0] != '%' && text[0] != '!' {
			continue
		}
		first := i
		for lines[i] = ""; strings.HasSuffix(text, `\`) && i+1 < len(lines); lines[i] = "" {
			i++
			text = strings.TrimSuffix(text, `\`) + " " + strings.TrimPrefix(lines[i], commentPrefix)
		}
		d := directive{text, first + 1}
		c.directives = append(c.directives, d)
		switch name, args := d.words(); {
		case name == "%%" || name == "%main":
			lines[first], closing = "func main() { flag.Parse();", "\n}"
		case name == "%exec" && len(args) > 0:
			lines[first] = "func main() { flag.Parse(); " + args[0] + "() }"
		}
	}
	c.code = strings.Join(lines, "\n") + closing
	return c
}

// file returns the cell as a Go file whose positions are the cell's own.
func (c cell) file() string {
	return "package main\n" + position{c.number, 1, 1}.directive() + c.code + "\n"
}

// words splits a directive at spaces, except inside double quotes, where a backslash escapes.
func (d directive) words() (name string, args []string) {
	var words []string
	var word strings.Builder
	started, quoted, escaped := false, false, false
	for _, r := range d.text[:1] + strings.TrimLeft(d.text[1:], " \t") {
		switch {
		case escaped:
			word.WriteString(strings.NewReplacer("n", "\n", "t", "\t").Replace(string(r)))
			escaped = false
		case quoted && r == '\\':
			escaped = true
		case r == '"':
			started, quoted = true, !quoted
		case quoted || r != ' ' && r != '\t':
			word.WriteRune(r)
			started = true
		case started:
			words = append(words, word.String())
			word.Reset()
			started = false
		}
	}
	if started {
		words = append(words, word.String())
	}
	return words[0], words[1:]
}

// position is a place in a cell. Lines and columns count from 1; 0 is unknown.
type position struct{ cell, line, column int }

// directive makes the toolchain report the text that follows as being at p.
func (p position) directive() string {
	return fmt.Sprintf("//line cell-%d:%d:%d\n", p.cell, p.line, p.column)
}

func (p position) String() string {
	if p.line == 0 {
		return fmt.Sprintf("cell %d", p.cell)
	}
	return fmt.Sprintf("cell %d, line %d", p.cell, p.line)
}
