package figure

import (
	"bytes"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/png"
	"math"
	"strconv"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched/internal/lettering"
)

// pdfCanvas replaces gonum's vgpdf, which garbles text beyond ASCII (λ
// included), darkens translucent colours and stamps the file with the time.
//
// fpdf's y axis points down from the top of the page, so a canvas point (x, y)
// is passed as (x, height-y), and the PDF gets (x, y) back.
type pdfCanvas struct {
	doc    *fpdf.Fpdf
	height float64
	// lineWidths is a stack whose top is the current width.
	lineWidths []vg.Length
	fonts      map[string]bool
	images     int
}

func newPDFCanvas(size vg.Point) *pdfCanvas {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X.Points(), Ht: size.Y.Points()}})
	epoch := time.Unix(0, 0).UTC()
	doc.SetCreationDate(epoch)
	doc.SetModificationDate(epoch)
	doc.SetCatalogSort(true)
	doc.SetAutoPageBreak(false, 0)
	doc.AddPage()
	doc.TransformBegin()
	c := &pdfCanvas{doc: doc, height: size.Y.Points(), lineWidths: []vg.Length{1}, fonts: map[string]bool{}}
	vg.Initialize(c)
	return c
}

func (c *pdfCanvas) bytes() ([]byte, error) {
	c.doc.TransformEnd()
	var out bytes.Buffer
	err := c.doc.Output(&out)
	return out.Bytes(), err
}

func (c *pdfCanvas) xy(p vg.Point) (x, y float64) { return p.X.Points(), c.height - p.Y.Points() }

func (c *pdfCanvas) SetLineWidth(width vg.Length) {
	c.lineWidths[len(c.lineWidths)-1] = width
	c.doc.SetLineWidth(max(width.Points(), 0))
}

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	dashes := make([]float64, len(pattern))
	for i, dash := range pattern {
		dashes[i] = dash.Points()
	}
	c.doc.SetDashPattern(dashes, offset.Points())
}

func (c *pdfCanvas) SetColor(shade color.Color) {
	if shade == nil {
		shade = color.Black
	}
	plain := color.NRGBAModel.Convert(shade).(color.NRGBA)
	r, g, b := int(plain.R), int(plain.G), int(plain.B)
	c.doc.SetFillColor(r, g, b)
	c.doc.SetDrawColor(r, g, b)
	c.doc.SetTextColor(r, g, b)
	c.doc.SetAlpha(float64(plain.A)/0xff, "Normal")
}

func (c *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.doc.Transform(fpdf.TransformMatrix{A: cos, B: sin, C: -sin, D: cos})
}

func (c *pdfCanvas) Translate(by vg.Point) {
	c.doc.Transform(fpdf.TransformMatrix{A: 1, D: 1, E: by.X.Points(), F: by.Y.Points()})
}

func (c *pdfCanvas) Scale(x, y float64) { c.doc.Transform(fpdf.TransformMatrix{A: x, D: y}) }

func (c *pdfCanvas) Push() {
	c.lineWidths = append(c.lineWidths, c.lineWidths[len(c.lineWidths)-1])
	c.doc.TransformBegin()
}

func (c *pdfCanvas) Pop() {
	c.lineWidths = c.lineWidths[:len(c.lineWidths)-1]
	c.doc.TransformEnd()
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	if c.lineWidths[len(c.lineWidths)-1] > 0 {
		c.paint(path, "D")
	}
}

func (c *pdfCanvas) Fill(path vg.Path) { c.paint(path, "F") }

func (c *pdfCanvas) paint(path vg.Path, style string) {
	if len(path) == 0 {
		return
	}
	var pen vg.Point
	for i, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(c.xy(part.Pos))
		case vg.LineComp:
			c.doc.LineTo(c.xy(part.Pos))
		case vg.CurveComp:
			first, second := part.Control[0], part.Control[len(part.Control)-1]
			if len(part.Control) == 1 {
				first, second = pen.Add(first.Sub(pen).Scale(2.0/3)), part.Pos.Add(first.Sub(part.Pos).Scale(2.0/3))
			}
			c.curve(first, second, part.Pos)
		case vg.ArcComp:
			c.arc(part, i == 0)
		case vg.CloseComp:
			c.doc.ClosePath()
		}
		pen = part.Pos
	}
	c.doc.DrawPath(style)
}

func (c *pdfCanvas) curve(first, second, end vg.Point) {
	x1, y1 := c.xy(first)
	x2, y2 := c.xy(second)
	x, y := c.xy(end)
	c.doc.CurveBezierCubicTo(x1, y1, x2, y2, x, y)
}

// arc approximates the arc by one Bézier curve for each quarter turn.
func (c *pdfCanvas) arc(arc vg.PathComp, startsPath bool) {
	radial := func(angle float64) vg.Point {
		return vg.Point{X: vg.Length(math.Cos(angle)), Y: vg.Length(math.Sin(angle))}.Scale(arc.Radius)
	}
	if startsPath {
		c.doc.MoveTo(c.xy(arc.Pos.Add(radial(arc.Start))))
	} else {
		c.doc.LineTo(c.xy(arc.Pos.Add(radial(arc.Start))))
	}
	pieces := math.Ceil(math.Abs(arc.Angle) / (math.Pi / 2))
	turn := arc.Angle / pieces
	handle := vg.Length(4.0 / 3 * math.Tan(turn/4))
	for i := range int(pieces) {
		from := arc.Start + float64(i)*turn
		start, end := arc.Pos.Add(radial(from)), arc.Pos.Add(radial(from+turn))
		c.curve(start.Add(radial(from+math.Pi/2).Scale(handle)), end.Sub(radial(from+turn+math.Pi/2).Scale(handle)), end)
	}
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	if face.Font.Size == 0 || s == "" {
		return
	}
	// fpdf embeds only TrueType fonts, and only their basic plane.
	if !c.embed(face) || strings.ContainsFunc(s, func(r rune) bool { return r > 0xFFFF }) {
		c.Fill(lettering.Outline(face, s, at))
		return
	}
	c.doc.SetFont(face.Name(), "", face.Font.Size.Points())
	// fpdf skips a font that it believes is still set, though Pop may have undone it.
	c.doc.SetFontSize(face.Font.Size.Points())
	x, y := c.xy(at)
	c.doc.Text(x, y, s)
}

// embed adds the font to the document on its first use, and reports whether it could.
func (c *pdfCanvas) embed(face font.Face) bool {
	embedded, tried := c.fonts[face.Name()]
	if !tried {
		var file bytes.Buffer
		_, err := face.Face.WriteSourceTo(nil, &file)
		embedded = err == nil && bytes.HasPrefix(file.Bytes(), []byte{0, 1, 0, 0})
		if embedded {
			c.doc.AddUTF8FontFromBytes(face.Name(), "", file.Bytes())
		}
		c.fonts[face.Name()] = embedded
	}
	return embedded
}

func (c *pdfCanvas) DrawImage(into vg.Rectangle, picture image.Image) {
	// fpdf reads no 16-bit images.
	shallow := image.NewNRGBA(picture.Bounds())
	imagedraw.Draw(shallow, shallow.Rect, picture, shallow.Rect.Min, imagedraw.Src)
	var file bytes.Buffer
	if err := png.Encode(&file, shallow); err != nil {
		c.doc.SetError(err)
		return
	}
	c.images++
	name, options := strconv.Itoa(c.images), fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}
	c.doc.RegisterImageOptionsReader(name, options, &file)
	x, y := c.xy(vg.Point{X: into.Min.X, Y: into.Max.Y})
	c.doc.ImageOptions(name, x, y, into.Size().X.Points(), into.Size().Y.Points(), false, options, 0, "")
}
