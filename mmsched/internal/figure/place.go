package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/lettering"
)

// border is the blank edge of a figure.
const border vg.Length = 5

// Margins is the room that a plot needs around its data area.
type Margins struct{ Left, Right, Bottom, Top vg.Length }

// Max returns the margins that hold both m and other.
func (m Margins) Max(other Margins) Margins {
	return Margins{max(m.Left, other.Left), max(m.Right, other.Right), max(m.Bottom, other.Bottom), max(m.Top, other.Top)}
}

// Size returns the total width and height of the margins.
func (m Margins) Size() vg.Point { return vg.Point{X: m.Left + m.Right, Y: m.Bottom + m.Top} }

// Inside returns what the margins leave of r.
func (m Margins) Inside(r vg.Rectangle) vg.Rectangle {
	return vg.Rectangle{Min: r.Min.Add(vg.Point{X: m.Left, Y: m.Bottom}), Max: r.Max.Sub(vg.Point{X: m.Right, Y: m.Top})}
}

// Area returns the size that suits the data area of p: the layout's, and at
// least as tall as the legend.
func Area(p *plot.Plot) vg.Point {
	area := LayoutOf(p).Area
	area.Y = max(area.Y, legendSize(p).Y)
	return area
}

// Size returns the size of the whole figure.
func Size(p *plot.Plot) vg.Point {
	if size := LayoutOf(p).Size; size != (vg.Point{}) {
		return size
	}
	area := Area(p)
	return area.Add(MarginsOf(p, area).Size()).Add(vg.Point{X: 2 * border, Y: 2 * border})
}

// MarginsOf returns the margins of p around a data area of the given size.
func MarginsOf(p *plot.Plot, size vg.Point) Margins {
	outer := outerRectangle(axesOnly(p, size), vg.Rectangle{Max: size})
	margins := Margins{Left: -outer.Min.X, Bottom: -outer.Min.Y, Right: outer.Max.X - size.X, Top: outer.Max.Y - size.Y}
	margins.Right += legendSize(p).X
	if title := wrappedTitle(p, size); title != "" {
		margins.Top += p.Title.TextStyle.Height(title) + p.Title.Padding
	}
	return margins
}

// dataArea returns where the data go when the figure fills page.
func dataArea(p *plot.Plot, page vg.Rectangle) vg.Rectangle {
	page = Margins{border, border, border, border}.Inside(page)
	// Margins depend a little on the area, through ticks and wrapped text.
	first := MarginsOf(p, Area(p))
	size := first.Inside(page).Size()
	if min(size.X, size.Y) < smallestArea {
		return first.Inside(page)
	}
	return MarginsOf(p, size).Inside(page)
}

// Draw draws p on the whole of c. It leaves p unchanged.
func Draw(p *plot.Plot, c draw.Canvas) {
	if p.BackgroundColor != nil {
		c.SetColor(p.BackgroundColor)
		c.Fill(c.Path())
	}
	DrawAround(p, c.Canvas, dataArea(p, c.Rectangle))
}

// DrawAround draws p with its data exactly in area, and no background.
func DrawAround(p *plot.Plot, c vg.Canvas, area vg.Rectangle) {
	axes := axesOnly(p, area.Size())
	outer := outerRectangle(axes, area)
	axes.Draw(draw.Canvas{Canvas: c, Rectangle: outer})

	if title := wrappedTitle(p, area.Size()); title != "" {
		style := p.Title.TextStyle
		style.YAlign = draw.YBottom
		x := area.Min.X - area.Size().X*vg.Length(style.XAlign)
		style.Handler.Draw(c, title, style, vg.Point{X: x, Y: outer.Max.Y + p.Title.Padding})
	}
	if legendSize(p).X > 0 {
		legend := p.Legend
		legend.Left = true
		beside := vg.Rectangle{Min: vg.Point{X: outer.Max.X + legendGap, Y: area.Min.Y}, Max: vg.Point{X: outer.Max.X + legendSize(p).X, Y: area.Max.Y}}
		legend.Draw(draw.Canvas{Canvas: c, Rectangle: beside})
	}
}

// wrapWidth keeps rounding from wrapping a text differently in two passes.
func wrapWidth(length vg.Length) vg.Length { return vg.Length(int(length + 0.5)) }

func wrappedTitle(p *plot.Plot, size vg.Point) string {
	return lettering.Wrap(p.Title.TextStyle, p.Title.Text, wrapWidth(size.X))
}

// axesOnly returns a copy of p without what DrawAround draws itself, and with
// ticks and labels that fit a data area of the given size.
func axesOnly(p *plot.Plot, size vg.Point) *plot.Plot {
	axes := *p
	axes.BackgroundColor = nil
	axes.Title.Text = ""
	if legendSize(p).X > 0 {
		RemoveLegend(&axes)
	}
	axes.DataCanvas(draw.Canvas{Rectangle: vg.Rectangle{Max: size}}) // gives empty axes a range
	fitTicks(&axes.X, wrapWidth(size.X), horizontal)
	fitTicks(&axes.Y, wrapWidth(size.Y), vertical)
	axes.X.Label.Text = lettering.Wrap(axes.X.Label.TextStyle, axes.X.Label.Text, wrapWidth(size.X))
	axes.Y.Label.Text = lettering.Wrap(axes.Y.Label.TextStyle, axes.Y.Label.Text, wrapWidth(size.Y))
	return &axes
}

// RemoveLegend drops the entries of the legend and keeps its text style.
func RemoveLegend(p *plot.Plot) {
	style := p.Legend.TextStyle
	p.Legend = plot.NewLegend()
	p.Legend.TextStyle = style
}

// outerRectangle returns the canvas on which gonum puts the data of p in area.
// gonum only computes the converse, which is nearly a shift, so a few
// corrections settle it.
func outerRectangle(p *plot.Plot, area vg.Rectangle) vg.Rectangle {
	const room = 400
	outer := Margins{-room, -room, -room, -room}.Inside(area)
	for range 4 {
		got := p.DataCanvas(draw.Canvas{Rectangle: outer}).Rectangle
		outer.Min = outer.Min.Add(area.Min.Sub(got.Min))
		outer.Max = outer.Max.Add(area.Max.Sub(got.Max))
	}
	return outer
}
