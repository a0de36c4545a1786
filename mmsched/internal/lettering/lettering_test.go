package lettering

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"
)

var mono = text.Style{Font: font.Font{Typeface: plot.DefaultFont.Typeface, Variant: "Mono", Size: 10}, Handler: Handler{}}

// letters returns a width that holds n letters of mono.
func letters(n int) vg.Length { return mono.Width("m") * (vg.Length(n) + 0.5) }

func TestACharacterThatNoFontHasIsSpeltOut(t *testing.T) {
	var canvas recorder.Canvas
	const unassigned = "\U000C0001"
	Handler{}.Draw(&canvas, "λ"+unassigned+"\x00я", mono, vg.Point{})
	got := canvas.Actions[len(canvas.Actions)-1].(*recorder.FillString).String
	if want := "λ‹C0001› я"; got != want || mono.Width(unassigned) != mono.Width("‹C0001›") {
		t.Errorf("drew %q, want %q at its own width", got, want)
	}
}

func TestOutlineLiesWhereTheTextWould(t *testing.T) {
	var right, top vg.Length
	for _, part := range Outline(lookUp(mono.Font), "HOH", vg.Point{X: 100, Y: 50}) {
		right, top = max(right, part.Pos.X-100), max(top, part.Pos.Y-50)
	}
	if math.Abs(float64(right-mono.Width("HOH"))) > 1 || top < 6 || top > 7.5 {
		t.Errorf("the outline reaches %v right and %v up; the text is %v wide", right, top, mono.Width("HOH"))
	}
}

func TestWrap(t *testing.T) {
	for s, want := range map[string]string{
		"one two":             "one two",
		"one two three four":  "one two\nthree\nfour",
		"a\nb c d e f g":      "a\nb c d e\nf g",
		"an unbreakable_word": "an\nunbr…ord",
	} {
		if got := Wrap(mono, s, letters(8)); got != want {
			t.Errorf("Wrap(%q) = %q, want %q", s, got, want)
		}
	}
}

func TestShortenedNamesStayDifferent(t *testing.T) {
	got := ShortenAll(mono, []string{"sensor_left_read", "sensor_right_read", "actuator_number_1", "ok"}, letters(9))
	if want := []string{"sensor_left_read", "sensor_right_read", "actu…er_1", "ok"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
