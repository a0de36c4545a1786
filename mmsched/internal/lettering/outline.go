package lettering

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Outline returns the shapes of s, with its baseline starting at the point at.
func Outline(face font.Face, s string, at vg.Point) vg.Path {
	const em = 1024 // large enough that the font's fixed-point rounding is invisible
	scale := face.Font.Size / vg.Length(fixed.I(em))
	point := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + vg.Length(p.X)*scale, Y: at.Y - vg.Length(p.Y)*scale}
	}
	var path vg.Path
	for _, r := range s {
		var pen vg.Point
		for _, segment := range glyph(face.Face, r, fixed.I(em)) {
			a, b, c := point(segment.Args[0]), point(segment.Args[1]), point(segment.Args[2])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(a)
				pen = a
			case sfnt.SegmentOpLineTo:
				path.Line(a)
				pen = a
			case sfnt.SegmentOpQuadTo:
				// PDF has only cubic curves.
				path.CubeTo(pen.Add(a.Sub(pen).Scale(2.0/3)), b.Add(a.Sub(b).Scale(2.0/3)), b)
				pen = b
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(a, b, c)
				pen = c
			}
		}
		at.X += face.Width(string(r))
	}
	return path
}

// glyph returns no segments for a character that the font has only as a bitmap.
func glyph(f *sfnt.Font, r rune, size fixed.Int26_6) sfnt.Segments {
	index, err := f.GlyphIndex(nil, r)
	if err != nil {
		return nil
	}
	segments, _ := f.LoadGlyph(nil, index, size, nil)
	return segments
}
