package export

import (
	"html"
	"html/template"
	"regexp"
	"strings"

	"github.com/alecthomas/chroma/v2"
	chromahtml "github.com/alecthomas/chroma/v2/formatters/html"
	"github.com/alecthomas/chroma/v2/lexers"
)

var (
	formatter = chromahtml.New(chromahtml.WithClasses(true), chromahtml.PreventSurroundingPre(true), chromahtml.WithCSSComments(false))
	palette   = chroma.MustNewStyle("notebook", chroma.StyleEntries{
		chroma.Comment:       "italic #667085",
		chroma.Keyword:       "#a32b6b",
		chroma.KeywordType:   "#0b6e75",
		chroma.NameBuiltin:   "#0b6e75",
		chroma.NameFunction:  "#1d4fb0",
		chroma.NameTag:       "#1d4fb0",
		chroma.LiteralString: "#22702f",
		chroma.LiteralNumber: "#a44d00",
		chroma.GenericPrompt: "#667085",
	})
	directiveLine = regexp.MustCompile(`(?m)^[%!](?:.*\\\n)*.+$`)
)

func codeStyle() string {
	var css strings.Builder
	_ = formatter.WriteCSS(&css, palette) // a Builder does not fail
	return css.String()
}

// highlight returns the markup of code, plain if its language is unknown.
func highlight(language, code string) string {
	lexer := lexers.Get(language)
	if language == "" || lexer == nil {
		return html.EscapeString(code)
	}
	var markup strings.Builder
	tokens, err := chroma.Coalesce(lexer).Tokenise(nil, code)
	if err != nil || formatter.Format(&markup, palette, tokens) != nil {
		return html.EscapeString(code)
	}
	return markup.String()
}

// highlightCell keeps directives from the Go lexer, which a quote in a shell line would derail.
func highlightCell(source string) template.HTML {
	source = strings.TrimRight(source, " \t\r\n") + "\n"
	var markup strings.Builder
	from := 0
	code := func(to int) {
		if to > from {
			markup.WriteString(highlight("go", source[from:to]))
		}
	}
	for _, match := range directiveLine.FindAllStringIndex(source, -1) {
		code(match[0])
		markup.WriteString(`<span class="directive">` + html.EscapeString(source[match[0]:match[1]]) + "</span>\n")
		from = match[1] + 1
	}
	code(len(source))
	return template.HTML(markup.String())
}
