package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mmsched/toolkit/mmsched/internal/lettering"
)

// border is the blank edge of a figure.
const border vg.Length = 5

// margins is the room that a plot needs around its data area.
type margins struct{ Left, Right, Bottom, Top vg.Length }

// Size returns the total width and height of the margins.
func (m margins) Size() vg.Point { return vg.Point{X: m.Left + m.Right, Y: m.Bottom + m.Top} }

// inside returns what the margins leave of r.
func (m margins) inside(r vg.Rectangle) vg.Rectangle {
	return vg.Rectangle{Min: r.Min.Add(vg.Point{X: m.Left, Y: m.Bottom}), Max: r.Max.Sub(vg.Point{X: m.Right, Y: m.Top})}
}

// idealArea returns the size that suits the data area of p: the layout's, and at
// least as tall as the legend.
func idealArea(p *plot.Plot) vg.Point {
	area := LayoutOf(p).Area
	area.Y = max(area.Y, legendSize(p).Y)
	return area
}

// Size returns the size of the whole figure.
func Size(p *plot.Plot) vg.Point {
	if size := LayoutOf(p).Size; size != nil {
		return *size
	}
	area := idealArea(p)
	return area.Add(marginsOf(p, area).Size()).Add(vg.Point{X: 2 * border, Y: 2 * border})
}

// marginsOf returns the margins of p around a data area of the given size.
func marginsOf(p *plot.Plot, size vg.Point) margins {
	axes := axesOnly(p, size)
	outer := outerRectangle(axes, vg.Rectangle{Max: size})
	m := margins{Left: -outer.Min.X, Bottom: -outer.Min.Y, Right: outer.Max.X - size.X, Top: outer.Max.Y - size.Y}
	// gonum reserves nothing for labels that reach out to the left.
	for _, tick := range axes.X.Tick.Marker.Ticks(axes.X.Min, axes.X.Max) {
		if !tick.IsMinor() {
			m.Left = max(m.Left, -vg.Length(axes.X.Norm(tick.Value))*size.X-axes.X.Tick.Label.Rectangle(tick.Label).Min.X)
		}
	}
	m.Right += legendSize(p).X
	if title := wrappedTitle(p, size); title != "" {
		m.Top += p.Title.TextStyle.Height(title) + p.Title.Padding
	}
	return m
}

// dataArea returns where the data go when the figure fills page.
func dataArea(p *plot.Plot, page vg.Rectangle) vg.Rectangle {
	page = margins{border, border, border, border}.inside(page)
	// Margins depend a little on the area, through ticks and wrapped text.
	first := marginsOf(p, idealArea(p))
	size := first.inside(page).Size()
	if min(size.X, size.Y) < smallestArea {
		return first.inside(page)
	}
	return marginsOf(p, size).inside(page)
}

// DataShare returns where the data area lies in the figure, as shares of its
// width and height from the bottom left corner.
func DataShare(p *plot.Plot) (left, bottom, right, top float64) {
	size := Size(p)
	area := dataArea(p, vg.Rectangle{Max: size})
	return float64(area.Min.X / size.X), float64(area.Min.Y / size.Y), float64(area.Max.X / size.X), float64(area.Max.Y / size.Y)
}

// Draw draws p on the whole of c. It leaves p unchanged.
func Draw(p *plot.Plot, c draw.Canvas) {
	if p.BackgroundColor != nil {
		c.SetColor(p.BackgroundColor)
		c.Fill(c.Path())
	}
	drawAround(p, c.Canvas, dataArea(p, c.Rectangle))
}

// drawAround draws p with its data exactly in area, and no background.
func drawAround(p *plot.Plot, c vg.Canvas, area vg.Rectangle) {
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

// axesOnly returns a copy of p without what drawAround draws itself, and with
// ticks and labels that fit a data area of the given size.
func axesOnly(p *plot.Plot, size vg.Point) *plot.Plot {
	axes := *p
	axes.BackgroundColor = nil
	axes.Title.Text = ""
	if legendSize(p).X > 0 {
		axes.Legend = legendOf(nil)
	}
	axes.DataCanvas(draw.Canvas{Rectangle: vg.Rectangle{Max: size}}) // gives empty axes a range
	fitTicks(&axes.X, wrapWidth(size.X), horizontal)
	fitTicks(&axes.Y, wrapWidth(size.Y), vertical)
	fitLabel(&axes.X, wrapWidth(size.X))
	fitLabel(&axes.Y, wrapWidth(size.Y))
	return &axes
}

func fitLabel(axis *plot.Axis, length vg.Length) {
	label := &axis.Label
	label.Text = lettering.Wrap(label.TextStyle, label.Text, length)
	if _, ours := label.TextStyle.Handler.(lettering.Handler); ours && label.Position == draw.PosCenter {
		label.TextStyle.Handler = centredLabel{}
	}
}

// centredLabel measures an axis's label as no wider than a space. gonum draws
// the label in the middle of the axis but reserves room for it at the middle
// value, which on a logarithmic scale is near the end.
type centredLabel struct{ lettering.Handler }

func (c centredLabel) Box(_ string, f font.Font) (width, height, depth vg.Length) {
	return c.Handler.Box(" ", f)
}

// outerRectangle returns the canvas on which gonum puts the data of p in area.
// gonum only computes the converse, which is nearly a shift, so a few
// corrections settle it.
func outerRectangle(p *plot.Plot, area vg.Rectangle) vg.Rectangle {
	const room = 400
	outer := margins{-room, -room, -room, -room}.inside(area)
	for range 4 {
		got := p.DataCanvas(draw.Canvas{Rectangle: outer}).Rectangle
		outer.Min = outer.Min.Add(area.Min.Sub(got.Min))
		outer.Max = outer.Max.Add(area.Max.Sub(got.Max))
	}
	return outer
}
