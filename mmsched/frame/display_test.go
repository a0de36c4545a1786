package frame

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"golang.org/x/net/html"
)

func TestTextIsAligned(t *testing.T) {
	f := New(Strings("task", []string{"制御", "a\n\x1b"}), Floats("x", []float64{math.NaN(), 2.0 / 3}), Bools("ok", []bool{true, false})).Digits(2)
	if want := "task        x  ok\n制御           true\na\\n\\x1b  0.67  false"; f.String() != want {
		t.Errorf("got\n%v\nwant\n%s", f, want)
	}
}

func TestLongFramesAreShortened(t *testing.T) {
	f := New(Ints("n", firstRows(1000)))
	if got := f.MaxRows(3).Preview(); got != "  n\n  0\n  1\n  …\n999\n(3 of 1000 rows)" {
		t.Errorf("got\n%s", got)
	}
	if page := f.HTML(); strings.Count(page, "<tr>") != 17 || !strings.Contains(page, ">999<") || !strings.Contains(page, "15 of 1000 rows") {
		t.Errorf("got\n%s", page)
	}
	if strings.Count(f.String(), "\n") != 1000 || strings.Contains(f.Head(40).HTML(), "…") {
		t.Error("rows were left out")
	}
}

// textsOf returns the text in a page, and fails on any element but a table's.
func textsOf(t *testing.T, page string) string {
	t.Helper()
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	for node := range root.Descendants() {
		if node.Type == html.TextNode && strings.TrimSpace(node.Data) != "" {
			texts = append(texts, node.Data)
		} else if node.Type == html.ElementNode && !slices.Contains(strings.Fields("html head body table thead tbody tr th td"), node.Data) {
			t.Errorf("element %s in\n%s", node.Data, page)
		}
	}
	return strings.Join(texts, " ")
}

func TestTextStaysText(t *testing.T) {
	names := []string{"<script>x</script>", "a_b&c", "*a* _b_ `c` ~~d~~", "[a](b)", `a|b\|c\`, "&amp;", "$x$"}
	f, want := New(Strings("<b>", names)), "<b> "+strings.Join(names, " ")
	var rendered bytes.Buffer
	if err := goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough)).Convert([]byte(f.Markdown()), &rendered); err != nil {
		t.Fatal(err)
	}
	for _, page := range []string{f.HTML(), rendered.String()} {
		if got := textsOf(t, page); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
	const row = `{[}1] \textbackslash{}input\{a\_b\&c\} \#\%\$\textasciicircum{}\textasciitilde{} $\mu$s \\`
	if got := New(Strings("a", []string{`[1] \input{a_b&c} #%$^~ µs`})).LaTeX(); !strings.Contains(got, "\n"+row+"\n") {
		t.Errorf("got\n%s", got)
	}
}
