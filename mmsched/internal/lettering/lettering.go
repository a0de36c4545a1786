// Package lettering sets the text of figures. Unlike gonum's plain handler it
// copes with any name: characters that the figure's font lacks come from the
// machine's fonts, or are spelt as their code points.
package lettering

import (
	"fmt"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Handler is a text.Handler. It reads no markup.
type Handler struct{}

// Cache returns gonum's fonts.
func (Handler) Cache() *font.Cache { return font.DefaultCache }

// Extents returns the vertical measures of f.
func (Handler) Extents(f font.Font) font.Extents {
	return measure(lookUp(f), "").extents
}

// Lines splits s at line breaks, and blanks the characters that XML forbids.
func (Handler) Lines(s string) []string {
	printable := strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, s)
	return strings.Split(strings.TrimRight(printable, "\n"), "\n")
}

// Box returns the width of one line, and its extent above and below the baseline.
func (Handler) Box(line string, f font.Font) (width, height, depth vg.Length) {
	m := measure(lookUp(f), line)
	return m.width, m.extents.Ascent, m.extents.Descent
}

type measures struct {
	width   vg.Length
	extents font.Extents
}

// measured remembers recent lines, since laying out a figure asks about each hundreds of times.
var measured = struct {
	sync.Mutex
	lines map[run]measures
}{lines: map[run]measures{}}

func measure(face font.Face, line string) measures {
	const mostRemembered = 10_000
	measured.Lock()
	defer measured.Unlock()
	m, known := measured.lines[run{face, line}]
	if !known {
		m.extents = face.Extents()
		for _, r := range runs(face, line) {
			m.width += r.face.Width(r.text)
		}
		if len(measured.lines) >= mostRemembered {
			clear(measured.lines)
		}
		measured.lines[run{face, line}] = m
	}
	return m
}

// Draw sets s one descent below its box, as gonum's axes and legends expect:
// they raise their text by that much.
func (h Handler) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	if strings.TrimSpace(s) == "" {
		return
	}
	c.SetColor(style.Color)
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	face := lookUp(style.Font)
	lowest := at.Y + style.Height(s)*vg.Length(style.YAlign)
	lines := h.Lines(s)
	for i, line := range lines {
		width, _, _ := h.Box(line, style.Font)
		drawLine(c, face, line, vg.Point{
			X: at.X + width*vg.Length(style.XAlign),
			Y: lowest + h.Extents(style.Font).Height*vg.Length(len(lines)-1-i),
		})
	}
}

func drawLine(c vg.Canvas, face font.Face, line string, at vg.Point) {
	surface := underlying(c)
	if _, ok := surface.(*vgsvg.Canvas); ok {
		// The viewer finds fonts for every script, and joins their letters.
		c.FillString(face, at, line)
		return
	}
	_, asciiOnly := surface.(*vgpdf.Canvas)
	for _, r := range runs(face, line) {
		if r.face.Face != face.Face || asciiOnly && !isASCII(r.text) {
			c.Fill(Outline(r.face, r.text, at))
		} else {
			c.FillString(face, at, r.text)
		}
		at.X += r.face.Width(r.text)
	}
}

func underlying(c vg.Canvas) vg.Canvas {
	for {
		switch wrapper := c.(type) {
		case draw.Canvas:
			c = wrapper.Canvas
		case *draw.Canvas:
			c = wrapper.Canvas
		default:
			return c
		}
	}
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
}

func lookUp(f font.Font) font.Face { return font.DefaultCache.Lookup(f, f.Size) }

// A run is a stretch of text that one font can set.
type run struct {
	face font.Face
	text string
}

func runs(face font.Face, line string) []run {
	if isASCII(line) {
		return []run{{face, line}}
	}
	var all []run
	for _, r := range line {
		next := run{face, string(r)}
		if !covers(face.Face, r) {
			if other := installedFontWith(r); other != nil {
				next.face.Face = other
			} else {
				// Empty boxes would make different names look the same.
				next.text = fmt.Sprintf("‹%04X›", r)
			}
		}
		if last := len(all) - 1; last >= 0 && all[last].face.Face == next.face.Face {
			all[last].text += next.text
		} else {
			all = append(all, next)
		}
	}
	return all
}

func covers(f *sfnt.Font, r rune) bool {
	index, err := f.GlyphIndex(nil, r)
	return err == nil && index != 0
}
