package figure

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/mmsched/toolkit/internal/testenv"
)

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		want      string
	}{
		{0, 0.7, "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7"},
		{-1.2, 1.2, "−1 −0.5 0 0.5 1"},
		{1.19401, 1.19462, "1.1941 1.1942 1.1943 1.1944 1.1945 1.1946"},
		{0, 3e-9, "0 5e-10 1e-09 1.5e-09 2e-09 2.5e-09 3e-09"},
		{999_999, 1_000_004, "999999 1000000 1000001 1000002 1000003 1000004"},
	} {
		var labels []string
		for _, tick := range (Ticks{}).Ticks(c.low, c.high) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%v to %v: got %s, want %s", c.low, c.high, got, c.want)
		}
	}
}

type areaProbe struct{ size *vg.Point }

func (a areaProbe) Plot(c draw.Canvas, _ *plot.Plot) { *a.size = c.Size() }

func TestTheFigureGrowsAroundItsDataArea(t *testing.T) {
	var got vg.Point
	p := New(200, 100)
	p.Add(areaProbe{&got})
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1e7, 0.001, 1000
	p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
	plain := Size(p)

	p.Y.Label.Text = "a logarithmic axis"
	if labelled := Size(p); labelled.X <= plain.X || labelled.Y != plain.Y {
		t.Errorf("a label on the y axis turned %v into %v; it should only widen the figure", plain, labelled)
	}
	p.Title.Text = strings.Repeat("long title ", 12)
	p.Legend.Add("an entry of the user's")
	size := Size(p)
	Draw(p, draw.NewCanvas(&recorder.Canvas{}, size.X, size.Y))
	if miss := got.Sub(vg.Point{X: 200, Y: 100}); max(miss.X, -miss.X, miss.Y, -miss.Y) > 0.1 {
		t.Errorf("the data area is %v, want 200 by 100", got)
	}
}

func TestPaletteKeepsFlatColoursAndStaysCloseElsewhere(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 256, 40))
	flat := color.RGBA{R: 13, G: 114, B: 178, A: 255}
	for x := range 256 {
		for y := range 40 {
			picture.SetRGBA(x, y, flat)
			if y < 8 {
				picture.SetRGBA(x, y, color.RGBA{R: uint8(x), G: uint8(32 * y), B: uint8(x), A: 255})
			}
		}
	}
	reduced := withPalette(picture)
	if got := reduced.At(100, 20); got != flat {
		t.Errorf("the flat area became %v", got)
	}
	if difference := largestDifference(picture, reduced, 1); difference > 12 {
		t.Errorf("a colour moved by %d of 255", difference)
	}
}

// largestDifference compares the mean colours of square blocks.
func largestDifference(a, b image.Image, block int) int {
	largest, area := 0, a.Bounds().Intersect(b.Bounds())
	for left := 0; left+block <= area.Dx(); left += block {
		for top := 0; top+block <= area.Dy(); top += block {
			var sums [3]int
			for i := range block * block {
				r1, g1, b1, _ := a.At(left+i%block, top+i/block).RGBA()
				r2, g2, b2, _ := b.At(left+i%block, top+i/block).RGBA()
				sums = [3]int{sums[0] + int(r1) - int(r2), sums[1] + int(g1) - int(g2), sums[2] + int(b1) - int(b2)}
			}
			largest = max(largest, max(slices.Max(sums[:]), -slices.Min(sums[:]))/(block*block)>>8)
		}
	}
	return largest
}

// An independent renderer's view of the PDF is held against gonum's raster of the same plot.
func TestPDFLooksLikePNG(t *testing.T) {
	renderer := testenv.Tool(t, "pdftoppm")
	p := plot.New()
	p.Title.Text, p.Y.Label.Text = "Title with λ", "turned label"
	rings, _ := plotter.NewScatter(plotter.XYs{{X: 1, Y: 1}, {X: 2, Y: 3}})
	rings.Radius, rings.Shape, rings.Color = 20, draw.CircleGlyph{}, color.NRGBA{R: 255, A: 128}
	line, _ := plotter.NewLine(plotter.XYs{{X: 1, Y: 3}, {X: 2, Y: 1}})
	line.Width, line.Dashes = 4, []vg.Length{20, 20}
	inset := image.NewRGBA(image.Rect(0, 0, 40, 40))
	for i := range 40 * 40 {
		inset.SetRGBA(i%40, i/40, color.RGBA{B: uint8(i / 8), A: 255})
	}
	p.Add(rings, line, plotter.NewImage(inset, 1.1, 1.5, 1.3, 2))
	Change(p, func(layout *Layout) { layout.Size = &vg.Point{X: 4 * vg.Inch, Y: 3 * vg.Inch} })

	document, err := PDF(p)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "a.pdf")
	if err := os.WriteFile(path, document, 0o600); err != nil {
		t.Fatal(err)
	}
	rendered, err := exec.CommandContext(t.Context(), renderer, "-png", "-r", "144", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	direct, err := PNG(p, 144)
	if err != nil {
		t.Fatal(err)
	}
	if difference := largestDifference(decode(t, rendered), decode(t, direct), 24); difference > 25 {
		t.Errorf("part of the PDF differs from the PNG by %d of 255", difference)
	}
}

func decode(t *testing.T, file []byte) image.Image {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}
