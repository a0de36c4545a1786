// Package export turns executed notebooks into HTML pages that need no other
// file and no network: figures, formulas and styles are all in the page.
package export

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"strings"
	"sync"

	"github.com/mmsched/toolkit/internal/notebook"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string

	templates = sync.OnceValue(func() *template.Template {
		return template.Must(template.New("").Funcs(template.FuncMap{
			"style": func() template.CSS { return template.CSS(style + codeStyle()) },
		}).Parse(layout))
	})
)

// Options say where a notebook and its page are.
type Options struct {
	// Name is the title of a notebook that has no heading.
	Name string
	// Dir is the notebook's folder, from which its Markdown's images are read.
	Dir string
	// Link maps the path of a relative link to one that works from the page. Nil keeps it.
	Link func(path string) string
	// Index, Previous and Next are the paths of neighbouring pages, if any.
	Index, Previous, Next string
}

type pageCell struct {
	ID, Count     string
	Prose, Source template.HTML
	Outputs       []template.HTML
	Failed        bool
}

// Page returns the page of a notebook, and warnings about formulas and images that it shows only as text.
//
// HTML in cells and outputs goes into the page as it is, scripts included:
// whoever runs a notebook has already trusted it.
func Page(nb *notebook.Notebook, options Options) (page []byte, warnings []string, err error) {
	r := newRenderer(options)
	var cells []pageCell
	for _, cell := range nb.Cells {
		if strings.TrimSpace(string(cell.Source)) != "" {
			cells = append(cells, r.cell(cell))
		}
	}
	var sections []heading
	for _, h := range r.headings {
		if h.Level == 2 {
			sections = append(sections, h)
		}
	}
	page, err = execute("page", struct {
		Options
		Title    string
		Cells    []pageCell
		Sections []heading
	}{options, cmp.Or(Describe(nb).Title, options.Name), cells, sections})
	return page, r.warnings, err
}

func (r *renderer) cell(cell notebook.Cell) pageCell {
	switch cell.Type {
	case notebook.Markdown:
		return pageCell{Prose: r.markdown(string(cell.Source), cell.Attachments)}
	case notebook.Code:
		rendered := pageCell{Source: highlightCell(string(cell.Source))}
		if cell.Count > 0 {
			rendered.ID, rendered.Count = fmt.Sprintf("cell-%d", cell.Count), fmt.Sprintf("[%d]", cell.Count)
		}
		for _, output := range cell.Outputs {
			rendered.Outputs = append(rendered.Outputs, r.output(output))
			rendered.Failed = rendered.Failed || output.Type == notebook.Error
		}
		return rendered
	}
	return pageCell{Prose: preformatted("raw", string(cell.Source))}
}

func execute(name string, data any) ([]byte, error) {
	var page bytes.Buffer
	err := templates().ExecuteTemplate(&page, name, data)
	return page.Bytes(), err
}
