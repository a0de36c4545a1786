package notebook

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Stale says, for each cell whose saved outputs are not those of a fresh run
// of the same notebook, where the first difference lies.
func Stale(saved, fresh *Notebook) []string {
	var differences []string
	for i, cell := range fresh.Cells {
		if cell.Type != Code || cell.HasTag(TagVaries) {
			continue
		}
		if difference := compareOutputs(settle(saved.Cells[i].Outputs), settle(cell.Outputs)); difference != "" {
			differences = append(differences, fmt.Sprintf("cell %d: %s", cell.Count, difference))
		}
	}
	return differences
}

func compareOutputs(saved, fresh []Output) string {
	if a, b := kinds(saved), kinds(fresh); a != b {
		return fmt.Sprintf("the notebook has %s, the run gives %s", a, b)
	}
	for i := range fresh {
		// Kernels word their errors differently, so an error matches any other.
		if difference := compareText(string(saved[i].Text), string(fresh[i].Text)); difference != "" {
			return fresh[i].Name + ", " + difference
		}
		for _, mime := range slices.Sorted(maps.Keys(fresh[i].Data)) {
			if difference := compareContent(mime, saved[i].Data, fresh[i].Data); difference != "" {
				return fmt.Sprintf("output %d (%s), %s", i+1, mime, difference)
			}
		}
	}
	return ""
}

func kinds(outputs []Output) string {
	if len(outputs) == 0 {
		return "no output"
	}
	names := make([]string, len(outputs))
	for i, output := range outputs {
		switch output.Type {
		case Stream:
			names[i] = output.Name
		case Error:
			names[i] = Error
		default:
			names[i] = strings.Join(slices.Sorted(maps.Keys(output.Data)), "+")
		}
	}
	return "[" + strings.Join(names, ", ") + "]"
}

func compareContent(mime string, saved, fresh Bundle) string {
	a, b := comparableText(saved, mime), comparableText(fresh, mime)
	if mime == "image/png" && a != b {
		return comparePictures(a, b)
	}
	return compareText(a, b)
}

func comparableText(bundle Bundle, mime string) string {
	if text, ok := bundle.Content(mime); ok {
		return text
	}
	// It came from JSON or is about to go there, so it marshals.
	encoded, _ := marshal(bundle[mime])
	return string(encoded)
}

// goRelease is left out of comparisons: a notebook that states its provenance
// is not stale merely because another release of Go ran it.
var goRelease = regexp.MustCompile(`\bgo1\.\d+(\.\d+|(rc|beta)\d+)?`)

func compareText(saved, fresh string) string {
	saved, fresh = goRelease.ReplaceAllString(saved, "go1"), goRelease.ReplaceAllString(fresh, "go1")
	if saved == fresh {
		return ""
	}
	a, b := []rune(saved), []rune(fresh)
	at, lineStart, line := 0, 0, 1
	for ; at < min(len(a), len(b)) && a[at] == b[at]; at++ {
		if a[at] == '\n' {
			lineStart, line = at+1, line+1
		}
	}
	const context = 30
	excerpt := func(text []rune) string {
		before := string(text[max(lineStart, at-context):at])
		after, _, _ := strings.Cut(string(text[at:min(len(text), at+context)]), "\n")
		return before + after
	}
	return fmt.Sprintf("line %d: the notebook has %q, the run gives %q", line, excerpt(a), excerpt(b))
}

// shadeTolerance is how far a channel of a pixel may be off, out of 0xffff.
// Processors that fuse multiplication and addition shade the edges of lines a
// little differently; a moved mark or another digit changes some pixel by more.
const shadeTolerance = 0xffff / 4

func comparePictures(saved, fresh string) string {
	a, b := decodePicture(saved), decodePicture(fresh)
	if a == nil || b == nil || a.Bounds() != b.Bounds() {
		return "the picture has another size"
	}
	apart := func(p, q uint32) bool { return max(p, q)-min(p, q) > shadeTolerance }
	changed, shaded := 0, 0
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			r1, g1, b1, a1 := a.At(x, y).RGBA()
			r2, g2, b2, a2 := b.At(x, y).RGBA()
			if apart(r1, r2) || apart(g1, g2) || apart(b1, b2) || apart(a1, a2) {
				changed++
			} else if r1 != r2 || g1 != g2 || b1 != b2 {
				shaded++
			}
		}
	}
	// Many slightly different pixels are not edges, but an area in another colour.
	if changed == 0 && shaded <= a.Bounds().Dx()*a.Bounds().Dy()/200 {
		return ""
	}
	return fmt.Sprintf("%d pixels differ", changed+shaded)
}

func decodePicture(encoded string) image.Image {
	raw, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil {
		return nil
	}
	picture, err := png.Decode(bytes.NewReader(raw))
	if err != nil {
		return nil
	}
	return picture
}
