package export

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"github.com/mmsched/toolkit/internal/notebook"
	"github.com/mmsched/toolkit/internal/testenv"
)

func blankPNG(t *testing.T, width, height int) []byte {
	t.Helper()
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, image.NewGray(image.Rect(0, 0, width, height))); err != nil {
		t.Fatal(err)
	}
	return encoded.Bytes()
}

func prose(source string) notebook.Cell {
	return notebook.Cell{Type: notebook.Markdown, Source: notebook.Text(source)}
}

func TestMarkdown(t *testing.T) {
	dir, picture := t.TempDir(), blankPNG(t, 1, 1)
	encoded := base64.StdEncoding.EncodeToString(picture)
	if err := os.WriteFile(filepath.Join(dir, "a b.png"), picture, 0o666); err != nil {
		t.Fatal(err)
	}
	for source, want := range map[string]struct{ markup, warning string }{
		"$a_1 * b$ and $c_2 * d$":         {markup: "a_1 * b</annotation></semantics></math> and <math>"},
		"$$\na\n- b\n$$":                  {markup: `<p><span class="formula"><math display="block">`},
		"> $$a\n> + b$$":                  {markup: ">a\n+ b</annotation>"},
		"| x |\n|---|\n| $|y|$ |":         {markup: "|y|</annotation></semantics></math></td>"},
		`$5 and $6, \$x\$, ` + "`$y$`":    {markup: "<p>$5 and $6, $x$, <code>$y$</code></p>"},
		"    $x$\n\n```\n$$y$$\n```":      {markup: "<code>$x$\n</code></pre>\n<pre class=\"chroma\"><code>$$y$$\n"},
		`$\weird<b>$`:                     {markup: `>\weird&lt;b&gt;</code>`, warning: `unknown command \weird`},
		"```go\nfunc f()\n```":            {markup: `<span class="kd">func</span>`},
		"## A $x$ <b>b</b>\n## A x b":     {markup: `</h2>` + "\n" + `<h2 id="A-x-b-2">`},
		"[a](2%20b.ipynb#Why)":            {markup: `href="mapped/2%20b.ipynb#Why"`},
		"[a](#x) [b](https://go.dev/a)":   {markup: `<a href="#x">a</a> <a href="https://go.dev/a">`},
		`![$x$](a%20b.png)`:               {markup: `<img src="data:image/png;base64,` + encoded + `" alt="$x$">`},
		`<img src="attachment:kept.png">`: {markup: encoded},
		`![](absent.png)`:                 {markup: `src="absent.png"`, warning: "absent.png is not in the page"},
	} {
		r := newRenderer(Options{Dir: dir, Link: func(path string) string { return "mapped/" + path }})
		got := string(r.markdown(source, map[string]notebook.Bundle{"kept.png": {"image/png": encoded}}))
		warning := strings.Join(r.warnings, "\n")
		if !strings.Contains(got, want.markup) || !strings.Contains(warning, want.warning) || (warning == "") != (want.warning == "") {
			t.Errorf("%q gave\n%s\nand the warning %q; want %+v", source, got, warning, want)
		}
	}
}

func TestIndex(t *testing.T) {
	entry := Describe(&notebook.Notebook{Cells: []notebook.Cell{
		prose("# Bounds on $\\lambda$ & \\<b>"),
		prose("The *first* [paragraph](a.ipynb).\n\nThe second."),
		{Type: notebook.Code, Outputs: []notebook.Output{notebook.NewError("Panic", "", nil)}},
	}})
	want := Entry{Title: "Bounds on λ & <b>", Summary: "The <em>first</em> paragraph.", Failed: true}
	if diff := cmp.Diff(want, entry); diff != "" {
		t.Error(diff)
	}
	entry.Name = "a: #1"
	page, err := Index([]Entry{entry})
	if link := `href="./a:%20%231.html">Bounds on λ &amp; &lt;b&gt;</a> <span class="badge">`; err != nil || !strings.Contains(string(page), link) {
		t.Errorf("the index lacks %s: %v", link, err)
	}
}

func TestPageInABrowser(t *testing.T) {
	browser := testenv.Browser(t)
	const hostile = `<img src=x onerror="document.title='run'">`
	nb := &notebook.Notebook{Cells: []notebook.Cell{
		prose("# Title\n\n$$\\frac{a}{b}" + strings.Repeat(" + x", 80) + "$$"),
		{Type: notebook.Code, Count: 1, Source: "!echo '\n%%\nvar s = `" + hostile + "`", Outputs: []notebook.Output{
			notebook.NewStream(notebook.Stdout, "\n\x1b[31m"+hostile+strings.Repeat("-", 300)),
			notebook.NewDisplay("", map[string]any{"image/png": blankPNG(t, 1200, 600), "text/plain": hostile},
				map[string]any{"image/png": map[string]any{"width": 600}}),
			notebook.NewDisplay("", map[string]any{"text/html": `<p id="player"></p><script>player.textContent = "played"</script>`}, nil),
		}},
	}}
	page, _, err := Page(nb, Options{})
	path := filepath.Join(t.TempDir(), "page.html")
	if err == nil {
		err = os.WriteFile(path, page, 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	type view struct {
		Title, Source, Printed, Player string
		Figure                         [2]int
		Stacked, Sideways              bool
		Requests                       int
	}
	const look = `(q => ({
		Title: document.title, Source: q(".source").textContent, Printed: q(".stdout").textContent, Player: player.textContent,
		Figure: [q("img").width, q("img").height],
		Stacked: q("mfrac").firstChild.getBoundingClientRect().bottom <= q("mfrac").lastChild.getBoundingClientRect().top,
		Sideways: document.documentElement.scrollWidth > innerWidth,
		Requests: performance.getEntriesByType("resource").length,
	}))(s => document.querySelector(s))`
	for screen, figure := range map[int64][2]int{1400: {600, 300}, 360: {328, 164}} {
		err := chromedp.Do(browser, chromedp.EmulateViewport(screen, 900), chromedp.Navigate("file://"+filepath.ToSlash(path)))
		if err != nil {
			t.Fatal(err)
		}
		got, err := chromedp.Run(browser, chromedp.Evaluate[view](look))
		want := view{
			Title: "Title", Source: string(nb.Cells[1].Source) + "\n", Printed: "\n" + hostile + strings.Repeat("-", 300),
			Player: "played", Figure: figure, Stacked: true,
		}
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%d pixels wide: %s %v", screen, diff, err)
		}
	}
}
