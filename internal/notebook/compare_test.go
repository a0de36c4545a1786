package notebook

import (
	"bytes"
	"image"
	"image/png"
	"strings"
	"testing"
)

// picture is 100 pixels wide and black, but for some pixels of a shade.
func picture(t *testing.T, height, pixels int, shade uint8) []Output {
	t.Helper()
	gray := image.NewGray(image.Rect(0, 0, 100, height))
	copy(gray.Pix, bytes.Repeat([]byte{shade}, pixels))
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, gray); err != nil {
		t.Fatal(err)
	}
	return []Output{NewDisplay("", map[string]any{"image/png": encoded.Bytes()}, nil)}
}

func TestStale(t *testing.T) {
	printed := func(pieces ...string) (outputs []Output) {
		for _, piece := range pieces {
			outputs = append(outputs, NewStream(Stdout, piece))
		}
		return outputs
	}
	table := func(markup string) []Output {
		return []Output{NewDisplay("", map[string]any{"text/html": markup}, nil)}
	}
	black := picture(t, 100, 0, 0)
	for name, test := range map[string]struct {
		saved, fresh []Output
		tags         []any
		want         string
	}{
		"text in other pieces": {saved: printed("a", "b\n"), fresh: printed("ab\n")},
		"another Go":           {saved: printed("built with go1.26.8."), fresh: printed("built with go1.27rc1.")},
		"exempt":               {saved: printed("1"), fresh: printed("2"), tags: []any{TagVaries}},
		"shaded edges":         {saved: black, fresh: picture(t, 100, 40, 9)},
		"a digit":              {saved: printed("a\n11.07\nb"), fresh: printed("a\n11.08\nb"), want: `cell 7: stdout, line 2: the notebook has "11.07", the run gives "11.08"`},
		"a table":              {saved: table("<td>1"), fresh: table("<td>12"), want: "cell 7: output 1 (text/html), line 1"},
		"never run":            {fresh: printed("a"), want: "the notebook has no output, the run gives [stdout]"},
		"a new mark":           {saved: black, fresh: picture(t, 100, 2, 255), want: "2 pixels differ"},
		"another fill":         {saved: black, fresh: picture(t, 100, 900, 9), want: "900 pixels differ"},
		"another size":         {saved: black, fresh: picture(t, 99, 0, 0), want: "another size"},
	} {
		with := func(outputs []Output) *Notebook {
			return &Notebook{Cells: []Cell{{Type: Code, Count: 7, Outputs: outputs, Metadata: map[string]any{"tags": test.tags}}}}
		}
		got := strings.Join(Stale(with(test.saved), with(test.fresh)), "\n")
		if (got == "") != (test.want == "") || !strings.Contains(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}
