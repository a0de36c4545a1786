package export

import (
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"github.com/mmsched/toolkit/internal/mathml"
)

// formulas are those taken out of a Markdown source, in which each has left a placeholder.
type formulas []struct{ source, markup string }

var (
	// A single $ opens a formula only before a character that is not a space
	// and closes it only after one, so that "$5 and $6" stays text.
	formulaPattern = regexp.MustCompile(`(?s)\\[\\$]` +
		`|\$\$((?:\\.|[^\\\x00])+?)\$\$` +
		`|(\\begin\{(?:align|equation|gather)\*?\}[^\x00]*?\\end\{(?:align|equation|gather)\*?\})` +
		`|\$((?:\\.|[^\s$\\\x00])(?:(?:[ \t]*\n)?[ \t]*(?:\\.|[^\s$\\\x00]))*)\$`)
	quotePrefix = regexp.MustCompile(`\n[ \t]*(?:>[ \t]?)+`)
	placeholder = regexp.MustCompile("\ue000(\\d+)\ue001")
)

func (r *renderer) extractFormulas(source string) (string, formulas) {
	var found formulas
	var out strings.Builder
	from := 0
	for _, match := range formulaPattern.FindAllSubmatchIndex(r.maskCode(source), -1) {
		for group := 1; group <= 3; group++ {
			if match[2*group] < 0 {
				continue
			}
			tex := source[match[2*group]:match[2*group+1]]
			if line := source[strings.LastIndexByte(source[:match[0]], '\n')+1:]; strings.HasPrefix(line, ">") {
				tex = quotePrefix.ReplaceAllString(tex, "\n")
			}
			fmt.Fprintf(&out, "%s\ue000%d\ue001", source[from:match[0]], len(found))
			found = append(found, struct{ source, markup string }{source[match[0]:match[1]], r.formula(tex, group < 3)})
			from = match[1]
		}
	}
	return out.String() + source[from:], found
}

// maskCode returns the source with zeros in place of code, where a dollar sign is only that.
func (r *renderer) maskCode(source string) []byte {
	masked := []byte(source)
	document := r.converter.Parser().Parse(text.NewReader([]byte(source)))
	_ = ast.Walk(document, func(node ast.Node, _ bool) (ast.WalkStatus, error) {
		switch node := node.(type) {
		case *ast.CodeBlock, *ast.FencedCodeBlock:
			for _, line := range node.Lines().Sliced(0, node.Lines().Len()) {
				clear(masked[line.Start:line.Stop])
			}
		case *ast.Text:
			if node.Parent().Kind() == ast.KindCodeSpan {
				clear(masked[node.Segment.Start:node.Segment.Stop])
			}
		}
		return ast.WalkContinue, nil
	})
	return masked
}

// formula returns the markup of a formula, or of its TeX if that cannot be converted.
func (r *renderer) formula(tex string, display bool) string {
	markup, err := mathml.Convert(tex, display)
	if err != nil {
		r.warn("the formula %s is shown as TeX: %v", strings.Join(strings.Fields(tex), " "), err)
		markup = fmt.Sprintf(`<code class="tex" title="%s">%s</code>`, html.EscapeString(err.Error()), html.EscapeString(strings.TrimSpace(tex)))
	}
	if display {
		return `<span class="formula">` + markup + "</span>"
	}
	return markup
}

// typeset puts the formulas into converted text.
func (f formulas) typeset(text string) string {
	return f.replace(text, func(i int) string { return f[i].markup })
}

// restore puts their sources back, where there can be no markup.
func (f formulas) restore(text string) string {
	return f.replace(text, func(i int) string { return f[i].source })
}

func (f formulas) replace(text string, with func(int) string) string {
	return placeholder.ReplaceAllStringFunc(text, func(match string) string {
		if i, err := strconv.Atoi(placeholder.FindStringSubmatch(match)[1]); err == nil && i < len(f) {
			return with(i)
		}
		return match
	})
}
