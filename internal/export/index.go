package export

import (
	"html/template"
	"regexp"
	"strings"

	"golang.org/x/net/html"

	"github.com/mmsched/toolkit/internal/notebook"
)

// Entry is a notebook's line in the index.
type Entry struct {
	Title   string        // its first heading
	Summary template.HTML // its first paragraph
	Failed  bool
	Name    string // the path of its files from the index, without the extension
}

// linkOrImage matches the tags whose addresses would not hold from the index.
var linkOrImage = regexp.MustCompile(`</?(?:a|img)\b[^>]*>`)

// Describe returns all of a notebook's entry but its Name.
func Describe(nb *notebook.Notebook) Entry {
	entry := Entry{Failed: nb.Failed()}
	r := newRenderer(Options{})
	for _, cell := range nb.Cells {
		if cell.Type != notebook.Markdown || entry.Title != "" && entry.Summary != "" {
			continue
		}
		prose := string(r.markdown(string(cell.Source), nil))
		if entry.Title == "" && len(r.headings) > 0 {
			entry.Title = plainText(string(r.headings[0].Markup))
		}
		if _, paragraph, ok := strings.Cut(prose, "<p>"); ok && entry.Summary == "" {
			paragraph, _, _ = strings.Cut(paragraph, "</p>")
			entry.Summary = template.HTML(linkOrImage.ReplaceAllString(paragraph, ""))
		}
	}
	return entry
}

// Index returns the page that lists the entries.
func Index(entries []Entry) ([]byte, error) {
	type line struct {
		Entry
		Page, Notebook template.URL
	}
	lines := make([]line, len(entries))
	for i, entry := range entries {
		lines[i] = line{entry, template.URL(pathURL(entry.Name + ".html")), template.URL(pathURL(entry.Name + ".ipynb"))}
	}
	return execute("index", lines)
}

// plainText returns the words of some markup, without the TeX source of its formulas.
func plainText(markup string) string {
	var text strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for hidden := false; tokens.Next() != html.ErrorToken; {
		token := tokens.Token()
		if token.Type == html.TextToken && !hidden {
			text.WriteString(token.Data)
		}
		hidden = token.Type == html.StartTagToken && token.Data == "annotation"
	}
	return strings.Join(strings.Fields(text.String()), " ")
}
