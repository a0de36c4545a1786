package frame

import (
	"html"
	"strings"
)

// HTML returns a table of class "frame", in which all text stays text. A long
// frame shows its first and last rows and says how many there are: see
// [Frame.MaxRows]. A frame that has failed gives its error.
func (f *Frame) HTML() string {
	if err := f.Err(); err != nil {
		return "<pre>" + html.EscapeString(err.Error()) + "</pre>"
	}
	rows, note := f.previewRows()
	var page strings.Builder
	// The other classes keep Jupyter from reading two dollar signs as a formula.
	page.WriteString(`<table class="frame tex2jax_ignore mathjax_ignore">` + "\n<thead>\n")
	f.writeRow(&page, "th", func(column *Column) string { return printable(column.name) })
	page.WriteString("</thead>\n<tbody>\n")
	for _, row := range rows {
		f.writeRow(&page, "td", func(column *Column) string { return f.cell(column, row) })
	}
	page.WriteString("</tbody>\n</table>")
	if note != "" {
		page.WriteString("\n<p><small>" + note + "</small></p>")
	}
	return page.String()
}

func (f *Frame) writeRow(page *strings.Builder, tag string, text func(*Column) string) {
	page.WriteString("<tr>")
	for i := range f.columns {
		side := "left"
		if f.columns[i].isNumeric() {
			side = "right"
		}
		page.WriteString("<" + tag + ` style="text-align:` + side + `">` + html.EscapeString(text(&f.columns[i])) + "</" + tag + ">")
	}
	page.WriteString("</tr>\n")
}
