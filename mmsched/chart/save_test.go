package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/internal/testenv"
	"github.com/mmsched/toolkit/mmsched/frame"
)

func namedBarChart() *plot.Plot {
	values := make([]int, len(awkwardNames))
	values[0] = 1
	return must(Bars(frame.New(frame.Strings("task", awkwardNames), frame.Ints("lambda", values)), BarOptions{}))
}

func saved(t *testing.T, p *plot.Plot, name string) (path string, content []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), name)
	if err := Save(p, path); err != nil {
		t.Fatal(err)
	}
	return path, must(os.ReadFile(path))
}

func TestSaveGivesTheSameBytes(t *testing.T) {
	for _, name := range []string{"a.png", "a.SVG", "a.pdf"} {
		_, first := saved(t, namedBarChart(), name)
		if _, second := saved(t, namedBarChart(), name); !bytes.Equal(first, second) {
			t.Errorf("%s differs between two runs", name)
		}
	}
}

func TestPNGHasTheSizeAskedFor(t *testing.T) {
	_, content := saved(t, Resize(namedBarChart(), 3.5*vg.Inch, 2*vg.Inch), "a.png")
	if size := must(png.Decode(bytes.NewReader(content))).Bounds().Size(); size.X != 1050 || size.Y != 600 {
		t.Errorf("the image is %v, want 1050 by 600", size)
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	_, content := saved(t, namedBarChart(), "a.svg")
	var text strings.Builder
	for decoder := xml.NewDecoder(bytes.NewReader(content)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if characters, ok := token.(xml.CharData); ok {
			text.Write(characters)
		}
	}
	for _, name := range awkwardNames[2:5] {
		if !strings.Contains(text.String(), name) {
			t.Errorf("the SVG's text lacks %q", name)
		}
	}
}

func TestNamesStayTextInPDF(t *testing.T) {
	path, _ := saved(t, namedBarChart(), "a.pdf")
	text := string(must(exec.CommandContext(t.Context(), testenv.Tool(t, "pdftotext"), "-enc", "UTF-8", path, "-").Output()))
	for _, name := range awkwardNames[2:4] {
		if !strings.Contains(text, name) {
			t.Errorf("the PDF's text lacks %q:\n%s", name, text)
		}
	}
}

func TestGonumsOwnDrawingKeepsTheLegendOffTheData(t *testing.T) {
	p := must(Curves(acceptance([]string{"a", "a rather long name"}, 1), CurveOptions{}))
	page := draw.NewCanvas(&recording{}, 400, 300)
	if data, legend := p.DataCanvas(page), p.Legend.Rectangle(page).Size(); data.Max.X > page.Max.X-legend.X {
		t.Errorf("the data reach %v, under a legend that is %v wide", data.Max.X, legend.X)
	}
	if err := p.Save(400, 300, filepath.Join(t.TempDir(), "a.pdf")); err != nil {
		t.Error(err)
	}
}

func TestFailedSaveSaysWhyAndKeepsTheOldFile(t *testing.T) {
	logarithmic := namedBarChart()
	logarithmic.X.Scale = plot.LogScale{}
	path, before := saved(t, namedBarChart(), "a.svg")
	for want, err := range map[string]error{
		"end the name in .png": Save(namedBarChart(), path+".gif"),
		"the plot is nil":      Save(Resize(nil, 1, 1), path),
		"3.5*vg.Inch":          Save(Resize(namedBarChart(), 3.5, 2), path),
		"leaves no room":       Save(Resize(namedBarChart(), -300, 200), path),
		"0 × 0 inches":         Save(Resize(namedBarChart(), 0, 0), path),
		"the limit is 60":      Save(Resize(namedBarChart(), 1e9, 200), path),
		"cut off its legend":   Save(Resize(must(Curves(acceptance(awkwardNames, 1), CurveOptions{})), 500, 80), path),
		"for a log scale":      Save(logarithmic, path),
		"cannot write":         Save(namedBarChart(), filepath.Join(path, "a.svg")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if !bytes.Equal(before, must(os.ReadFile(path))) {
		t.Error("the old file changed")
	}
}
