package export

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"html/template"
	"mime"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	markup "github.com/yuin/goldmark/renderer"
	goldhtml "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/util"
	"golang.org/x/net/html"

	"github.com/mmsched/toolkit/internal/notebook"
)

// renderer holds what the cells of one page share.
type renderer struct {
	options   Options
	converter goldmark.Markdown
	headings  []heading
	anchors   map[string]bool
	warnings  []string
}

type heading struct {
	Level  int
	ID     string
	Markup template.HTML
}

func newRenderer(options Options) *renderer {
	return &renderer{options: options, anchors: map[string]bool{}, converter: goldmark.New(
		goldmark.WithExtensions(extension.GFM),
		goldmark.WithRendererOptions(goldhtml.WithUnsafe(), markup.WithNodeRenderers(util.Prioritized(fenceRenderer{}, 0))),
	)}
}

func (r *renderer) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

// markdown converts a cell. As in Jupyter, formulas are taken out first, so
// that their stars, bars and underscores are not read as Markdown.
func (r *renderer) markdown(source string, attachments map[string]notebook.Bundle) template.HTML {
	source, formulas := r.extractFormulas(source)
	var converted strings.Builder
	// Convert fails only if its writer does.
	_ = r.converter.Convert([]byte(source), &converted)

	var out strings.Builder
	var opened *heading
	tokens := html.NewTokenizer(strings.NewReader(converted.String()))
	var inside strings.Builder // of the heading that is open
	for tokens.Next() != html.ErrorToken {
		raw := string(tokens.Raw())
		token := tokens.Token()
		level := 0
		if len(token.Data) == 2 && token.Data[0] == 'h' && '1' <= token.Data[1] && token.Data[1] <= '6' {
			level = int(token.Data[1] - '0')
		}
		switch {
		case token.Type == html.TextToken:
			raw = formulas.typeset(raw)
		case token.Type == html.StartTagToken && level > 0 && len(token.Attr) == 0 && opened == nil:
			opened = &heading{Level: level}
			continue
		case token.Type == html.EndTagToken && level > 0 && opened != nil:
			out.WriteString(r.heading(*opened, inside.String()))
			opened = nil
			inside.Reset()
			continue
		case len(token.Attr) > 0:
			raw = r.tag(token, formulas, attachments)
		}
		if opened != nil {
			inside.WriteString(raw)
		} else {
			out.WriteString(raw)
		}
	}
	return template.HTML(out.String() + inside.String())
}

// heading gives a heading the anchor that Jupyter does, so that links work in both.
func (r *renderer) heading(h heading, inside string) string {
	base := strings.ReplaceAll(plainText(inside), " ", "-")
	h.ID, h.Markup = base, template.HTML(inside)
	for n := 2; r.anchors[h.ID]; n++ {
		h.ID = fmt.Sprintf("%s-%d", base, n)
	}
	r.anchors[h.ID] = true
	r.headings = append(r.headings, h)
	return fmt.Sprintf(`<h%d id="%s">%s</h%[1]d>`, h.Level, html.EscapeString(h.ID), inside)
}

// tag embeds a tag's image and redirects its link.
func (r *renderer) tag(token html.Token, formulas formulas, attachments map[string]notebook.Bundle) string {
	for i, attribute := range token.Attr {
		value := formulas.restore(attribute.Val)
		switch {
		case token.Data == "img" && attribute.Key == "src":
			value = r.embed(value, attachments)
		case token.Data == "a" && attribute.Key == "href" && r.options.Link != nil:
			if link, ok := relativeURL(value); ok {
				link.Path = r.options.Link(link.Path)
				value = link.String()
			}
		}
		token.Attr[i].Val = value
	}
	return token.String()
}

func relativeURL(address string) (link *url.URL, ok bool) {
	link, err := url.Parse(address)
	return link, err == nil && link.Scheme == "" && link.Host == "" && link.Path != "" && link.Path[0] != '/'
}

func pathURL(path string) string { return (&url.URL{Path: path}).String() }

func (r *renderer) embed(address string, attachments map[string]notebook.Bundle) string {
	if name, ok := strings.CutPrefix(address, "attachment:"); ok {
		unescaped, _ := url.PathUnescape(name)
		bundle := attachments[cmp.Or(unescaped, name)]
		for _, kind := range imageTypes {
			if content, ok := bundle.Content(kind); ok {
				return imageURL(kind, content)
			}
		}
	} else if link, ok := relativeURL(address); ok && r.options.Dir != "" {
		kind := mime.TypeByExtension(filepath.Ext(link.Path))
		if content, err := os.ReadFile(filepath.Join(r.options.Dir, link.Path)); err == nil && strings.HasPrefix(kind, "image/") {
			return "data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(content)
		}
	} else if strings.HasPrefix(address, "data:") {
		return address
	}
	r.warn("the image %s is not in the page: only attachments and image files beside the notebook can be embedded", address)
	return address
}

// fenceRenderer highlights fenced code.
type fenceRenderer struct{}

func (fenceRenderer) RegisterFuncs(registry markup.NodeRendererFuncRegisterer) {
	registry.Register(ast.KindFencedCodeBlock, func(w util.BufWriter, source []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		fence, ok := node.(*ast.FencedCodeBlock)
		if !ok || !entering {
			return ast.WalkContinue, nil
		}
		code := highlight(string(fence.Language(source)), string(fence.Lines().Value(source)))
		_, err := w.WriteString(`<pre class="chroma"><code>` + code + "</code></pre>\n")
		return ast.WalkContinue, err
	})
}
