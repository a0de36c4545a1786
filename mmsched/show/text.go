package show

import (
	"html"
	"strings"

	"github.com/mmsched/toolkit/mmsched/frame"
)

// Text shows s as it is. Unlike fmt.Println's output, it keeps its place among
// the tables and figures of a cell.
func Text(s string) { emit(output{text: s}) }

// Markdown shows formatted text, with formulas between dollar signs. A terminal,
// and a notebook that is not yet trusted, show its source.
func Markdown(source string) { emit(output{text: source, markdown: source}) }

// Table shows a frame or a Gota DataFrame. A long one is shortened: see
// [frame.Frame.MaxRows].
func Table(source frame.Source) {
	table := Must(frame.From(source))
	emit(output{text: table.Preview(), html: literal(`style="overflow-x:auto"`, table.HTML())})
}

// prose shows sentences in the notebook's text font.
func prose(s string) {
	if s != "" {
		emit(output{text: s, html: literal(`style="white-space:pre-wrap"`, lineBreaks.Replace(html.EscapeString(s)))})
	}
}

// lineBreaks keeps lines apart in untrusted notebooks too, which lose their styles.
var lineBreaks = strings.NewReplacer("\n", "<br>")

// literal wraps markup so that MathJax, in either of its versions, does not take
// the dollar signs in users' names for formulas.
func literal(attributes, markup string) string {
	return `<div class="tex2jax_ignore mathjax_ignore" ` + attributes + ">" + markup + "</div>"
}
