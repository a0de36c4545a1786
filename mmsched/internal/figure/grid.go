package figure

import (
	"reflect"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// pageWidth is about what a notebook shows without scaling down.
	pageWidth vg.Length = 680
	panelGap  vg.Length = 14
)

// Grid returns one plot that holds copies of the plots, row by row, with their
// data areas in line. Axes of the same quantity get the same range and one
// label, and legends that agree become one.
func Grid(plots []*plot.Plot, columns int) (whole *plot.Plot, err error) {
	defer recoverInto(&err)
	g := grid{columns: min(columns, len(plots))}
	var descriptions []string
	for _, p := range plots {
		descriptions = append(descriptions, Describe(p))
		panel := *p
		g.panels = append(g.panels, &panel)
	}
	g.share(func(p *plot.Plot) *plot.Axis { return &p.X }, func(i int) bool { return i+g.columns >= len(plots) })
	g.share(func(p *plot.Plot) *plot.Axis { return &p.Y }, func(i int) bool { return i%g.columns == 0 })

	whole = New(0, 0)
	whole.HideAxes()
	shareLegend(whole, g.panels)
	across, down := g.tracks(func(i int) vg.Point { return wantedArea(g.panels[i]) })
	if g.columns > 1 {
		const narrowest = 150
		room := pageWidth - legendSize(whole).X
		across = across.fitted(min(across.length(), max(room, across.margins()+narrowest*vg.Length(g.columns))))
		across, down = g.tracks(func(i int) vg.Point { return vg.Point{X: across[i%g.columns].area, Y: down[i/g.columns].area} })
	}
	g.across, g.down = across, down
	whole.Add(g)
	Change(whole, func(layout *Layout) {
		layout.Area = vg.Point{X: across.length(), Y: down.length()}
		layout.panels = strings.Join(slices.Compact(descriptions), "; ")
	})
	return whole, nil
}

func wantedArea(p *plot.Plot) vg.Point {
	if size := LayoutOf(p).Size; size != nil {
		return dataArea(p, vg.Rectangle{Max: *size}).Size()
	}
	return idealArea(p)
}

type grid struct {
	panels       []*plot.Plot
	columns      int
	across, down tracks
}

// share gives one axis of every panel the same range if they all measure the
// same thing, and then keeps its label only on the outer panels.
func (g grid) share(axisOf func(*plot.Plot) *plot.Axis, outer func(i int) bool) {
	first := *axisOf(g.panels[0])
	low, high := first.Min, first.Max
	for _, panel := range g.panels {
		axis := axisOf(panel)
		_, named := axis.Tick.Marker.(plot.ConstantTicks)
		if axis.Label.Text == "" || axis.Label.Text != first.Label.Text || !reflect.DeepEqual(axis.Scale, first.Scale) ||
			named && !reflect.DeepEqual(axis.Tick.Marker, first.Tick.Marker) {
			return
		}
		low, high = min(low, axis.Min), max(high, axis.Max)
	}
	for i, panel := range g.panels {
		axis := axisOf(panel)
		axis.Min, axis.Max = low, high
		if !outer(i) {
			axis.Label.Text = ""
		}
	}
}

// A track is one column or row of panels: a data area between two margins.
type track struct{ before, area, after vg.Length }

func (t track) union(other track) track {
	return track{max(t.before, other.before), max(t.area, other.area), max(t.after, other.after)}
}

type tracks []track

func (g grid) tracks(areaOf func(i int) vg.Point) (across, down tracks) {
	across, down = make(tracks, g.columns), make(tracks, (len(g.panels)+g.columns-1)/g.columns)
	for i, panel := range g.panels {
		area := areaOf(i)
		m := marginsOf(panel, area)
		across[i%g.columns] = across[i%g.columns].union(track{m.Left, area.X, m.Right})
		down[i/g.columns] = down[i/g.columns].union(track{m.Top, area.Y, m.Bottom})
	}
	return across, down
}

func (ts tracks) margins() vg.Length {
	sum := panelGap * vg.Length(len(ts)-1)
	for _, t := range ts {
		sum += t.before + t.after
	}
	return sum
}

func (ts tracks) length() vg.Length {
	sum := ts.margins()
	for _, t := range ts {
		sum += t.area
	}
	return sum
}

// fitted scales the data areas so that the tracks have the given length.
func (ts tracks) fitted(length vg.Length) tracks {
	scale := (length - ts.margins()) / (ts.length() - ts.margins())
	fitted := slices.Clone(ts)
	for i := range fitted {
		fitted[i].area = max(fitted[i].area*scale, smallestArea)
	}
	return fitted
}

// start returns the distance to the data area of track i.
func (ts tracks) start(i int) vg.Length {
	return ts[:i+1].length() - ts[i].after - ts[i].area
}

func (g grid) Plot(c draw.Canvas, _ *plot.Plot) {
	across, down := g.across.fitted(c.Size().X), g.down.fitted(c.Size().Y)
	// At another size, titles wrap differently.
	across, down = g.tracks(func(i int) vg.Point { return vg.Point{X: across[i%g.columns].area, Y: down[i/g.columns].area} })
	across, down = across.fitted(c.Size().X), down.fitted(c.Size().Y)
	for i, panel := range g.panels {
		column, row := i%g.columns, i/g.columns
		left, top := c.Min.X+across.start(column), c.Max.Y-down.start(row)
		drawAround(panel, c.Canvas, vg.Rectangle{
			Min: vg.Point{X: left, Y: top - down[row].area},
			Max: vg.Point{X: left + across[column].area, Y: top},
		})
	}
}
