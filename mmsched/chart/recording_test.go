package chart

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
)

// A recording is a canvas that notes where text and filled shapes land.
type recording struct {
	recorder.Canvas
	plot   *plot.Plot
	size   vg.Point
	texts  []placedText
	shapes []placedShape

	// Text is turned by one translation and one rotation, between Push and Pop.
	origin vg.Point
	angle  float64
	colour color.Color
}

type placedText struct {
	text string
	// box is in the text's own frame, which is turned by angle about the page's origin.
	box   vg.Rectangle
	angle float64
}

type placedShape struct {
	box    vg.Rectangle
	colour color.Color
}

func record(p *plot.Plot) *recording {
	r := &recording{plot: p, size: figure.Size(p)}
	figure.Draw(p, draw.NewCanvas(r, r.size.X, r.size.Y))
	return r
}

func (r *recording) Translate(by vg.Point)  { r.origin = by }
func (r *recording) Rotate(angle float64)   { r.angle = angle }
func (r *recording) Pop()                   { r.origin, r.angle = vg.Point{}, 0 }
func (r *recording) SetColor(c color.Color) { r.colour = c }

func (r *recording) FillString(face font.Face, at vg.Point, s string) {
	at = at.Add(turn(r.origin, -r.angle))
	size := face.Font.Size
	box := vg.Rectangle{Min: vg.Point{X: at.X + 0.01, Y: at.Y - 0.2*size}, Max: vg.Point{X: at.X + face.Width(s) - 0.01, Y: at.Y + 0.75*size}}
	r.texts = append(r.texts, placedText{s, box, r.angle})
}

func (r *recording) Fill(path vg.Path) {
	var points []vg.Point
	for _, part := range path {
		if part.Type != vg.CloseComp {
			points = append(points, part.Pos)
		}
	}
	if len(points) > 0 {
		r.shapes = append(r.shapes, placedShape{bounds(points...), r.colour})
	}
}

func turn(p vg.Point, angle float64) vg.Point {
	sin, cos := vg.Length(math.Sin(angle)), vg.Length(math.Cos(angle))
	return vg.Point{X: p.X*cos - p.Y*sin, Y: p.X*sin + p.Y*cos}
}

func bounds(points ...vg.Point) vg.Rectangle {
	box := vg.Rectangle{Min: points[0], Max: points[0]}
	for _, p := range points {
		box.Min, box.Max = vg.Point{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}, vg.Point{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	return box
}

// seenFrom returns the bounds of the text in a frame turned by angle.
func (t placedText) seenFrom(angle float64) vg.Rectangle {
	by, box := t.angle-angle, t.box
	return bounds(turn(box.Min, by), turn(box.Max, by), turn(vg.Point{X: box.Min.X, Y: box.Max.Y}, by), turn(vg.Point{X: box.Max.X, Y: box.Min.Y}, by))
}

func intersect(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// faults lists the texts that leave the page or cover each other.
func (r *recording) faults() []string {
	var faults []string
	for i, a := range r.texts {
		if box := a.seenFrom(0); !(box.Min.X >= 0 && box.Min.Y >= 0 && box.Max.X <= r.size.X && box.Max.Y <= r.size.Y) {
			faults = append(faults, a.text+" leaves the page")
		}
		for _, b := range r.texts[:i] {
			if intersect(a.box, b.seenFrom(a.angle)) && intersect(a.seenFrom(b.angle), b.box) {
				faults = append(faults, a.text+" covers "+b.text)
			}
		}
	}
	return faults
}

func (r *recording) checkLegible(t *testing.T) {
	t.Helper()
	if faults := r.faults(); faults != nil {
		t.Errorf("%q", faults)
	}
	if len(r.texts) < 3 {
		t.Errorf("the figure has only the texts %v", r.texts)
	}
}

func (r *recording) count(text string) int {
	return len(slices.DeleteFunc(slices.Clone(r.texts), func(t placedText) bool { return t.text != text }))
}

func (r *recording) checkTexts(t *testing.T, want map[string]int) {
	t.Helper()
	for text, times := range want {
		if got := r.count(text); got != times {
			t.Errorf("%q is written %d times, want %d", text, got, times)
		}
	}
}

// spans returns the left and right ends, in data coordinates and to three
// decimals, of the shapes of one colour in the data area.
func (r *recording) spans(colour color.Color) [][2]float64 {
	left, _, right, _ := figure.DataShare(r.plot)
	value := func(x vg.Length) float64 {
		share := (float64(x/r.size.X) - left) / (right - left)
		return math.Round(1000*(r.plot.X.Min+share*(r.plot.X.Max-r.plot.X.Min))) / 1000
	}
	var spans [][2]float64
	for _, shape := range r.shapes {
		const captionGround = 9.5 // the height of what lies behind a bar's label
		if shape.colour == colour && float64(shape.box.Min.X/r.size.X) < right && shape.box.Size().Y > captionGround {
			spans = append(spans, [2]float64{value(shape.box.Min.X), value(shape.box.Max.X)})
		}
	}
	return spans
}

func TestRecordingFindsOverlaps(t *testing.T) {
	p := figure.New(100, 100)
	p.Add(layer(func(s sheet) {
		s.write(figure.Text(9), s.Center(), "first")
		s.write(figure.Text(9), s.Center().Add(vg.Point{X: 5, Y: 4}), "second")
		s.write(figure.Text(9), vg.Point{}, "third")
	}))
	if got, want := record(p).faults(), []string{"second covers first", "third leaves the page"}; !slices.Equal(got, want) {
		t.Errorf("faults = %q, want %q", got, want)
	}
}
