package frame

import "strings"

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "$", `\$`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;",
)

// Markdown returns every row as a table in GitHub's dialect, in which all text
// stays text. A frame that has failed gives its error.
func (f *Frame) Markdown() string {
	if err := f.Err(); err != nil {
		return markdownEscaper.Replace(err.Error())
	}
	header, rows := f.markup(markdownEscaper, "| ", " | ", " |\n")
	return header + "|" + f.alignments(":---|", "---:|") + "\n" + rows
}

// latexEscaper spells out what TeX would obey, and the symbols of this field that
// pdfLaTeX does not take as UTF-8. Braces keep [ and * from being read as part of
// the \\ before them, and two hyphens or quotes from joining.
var latexEscaper = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "*", "{*}", "--", "-{}-{}", "`", `\textasciigrave{}`, "''", "'{}'{}",
	"µ", `$\mu$`, "μ", `$\mu$`, "τ", `$\tau$`, "λ", `$\lambda$`, "π", `$\pi$`, "→", `$\to$`,
	"≤", `$\le$`, "≥", `$\ge$`, "∞", `$\infty$`,
)

// LaTeX returns every row as a tabular that needs no package, in which all text
// stays text. A frame that has failed gives its error.
func (f *Frame) LaTeX() string {
	if err := f.Err(); err != nil {
		return latexEscaper.Replace(err.Error())
	}
	const rule = "\\hline\n"
	header, rows := f.markup(latexEscaper, "", " & ", " \\\\\n")
	return `\begin{tabular}{` + f.alignments("l", "r") + "}\n" + rule + header + rule + rows + rule + "\\end{tabular}\n"
}

func (f *Frame) markup(escaper *strings.Replacer, start, between, end string) (header, rows string) {
	line := func(text func(*Column) string) string {
		return start + strings.Join(collect(len(f.columns), func(i int) string { return escaper.Replace(text(&f.columns[i])) }), between) + end
	}
	return line(func(column *Column) string { return printable(column.name) }),
		strings.Join(collect(f.Len(), func(row int) string {
			return line(func(column *Column) string { return f.cell(column, row) })
		}), "")
}

func (f *Frame) alignments(text, number string) string {
	return strings.Join(collect(len(f.columns), func(i int) string {
		if f.columns[i].isNumeric() {
			return number
		}
		return text
	}), "")
}
