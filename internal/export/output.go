package export

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"html"
	"html/template"
	"regexp"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/internal/notebook"
)

var (
	imageTypes     = []string{"image/svg+xml", "image/png", "image/jpeg", "image/gif"}
	terminalEscape = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]`)
)

// output returns the richest form of an output, in Jupyter's order of preference.
func (r *renderer) output(output notebook.Output) template.HTML {
	switch output.Type {
	case notebook.Stream:
		return preformatted(output.Name, string(output.Text))
	case notebook.Error:
		return preformatted("error", strings.Join(output.Traceback, "\n"))
	}
	if content, ok := output.Data.Content("text/html"); ok {
		return template.HTML(content)
	}
	for _, kind := range []string{"text/markdown", "text/latex"} {
		if content, ok := output.Data.Content(kind); ok {
			return `<div class="prose">` + r.markdown(content, nil) + "</div>"
		}
	}
	text, _ := output.Data.Content("text/plain")
	for _, kind := range imageTypes {
		if content, ok := output.Data.Content(kind); ok {
			return template.HTML(fmt.Sprintf(`<img alt="%s"%s src="%s">`,
				html.EscapeString(cmp.Or(text, "figure")), size(output.Metadata, kind), html.EscapeString(imageURL(kind, content))))
		}
	}
	return preformatted("text", text)
}

func preformatted(class, text string) template.HTML {
	// A browser drops the newline that follows <pre>, so the text's own first one survives.
	text = html.EscapeString(terminalEscape.ReplaceAllString(text, ""))
	return template.HTML(`<pre class="` + html.EscapeString(class) + "\">\n" + text + "</pre>")
}

func imageURL(kind, content string) string {
	if strings.HasPrefix(strings.TrimSpace(content), "<") { // SVG is kept as text
		content = base64.StdEncoding.EncodeToString([]byte(content))
	}
	return "data:" + kind + ";base64," + strings.ReplaceAll(content, "\n", "")
}

// size returns the attributes that show an image drawn for dense screens at its intended size.
func size(metadata map[string]any, kind string) string {
	if specific, ok := metadata[kind].(map[string]any); ok {
		metadata = specific
	}
	attributes := ""
	for _, side := range []string{"width", "height"} {
		if pixels, err := strconv.ParseFloat(fmt.Sprint(metadata[side]), 64); err == nil {
			attributes += fmt.Sprintf(` %s="%.0f"`, side, pixels)
		}
	}
	return attributes
}
