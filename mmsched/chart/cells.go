package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
)

// cellPlot returns an empty matrix whose cells together have the given size.
func cellPlot(columns, rows []string, width, height vg.Length) *plot.Plot {
	p := figure.New(width, height)
	nameColumns(p, columns, width/vg.Length(len(columns)))
	nameRows(p, rows)
	p.X.Width, p.Y.Width = 0, 0
	p.X.Padding, p.Y.Padding = 3, 2
	return p
}

type cell struct {
	column, row int
	colour      color.NRGBA
	// labels are the texts for the cell, longest first. Every cell has as many.
	labels            []string
	hatched, outlined bool
}

var invalidOutline = stroke(palette.Alarm, 1.8)

func (c cell) box(s sheet) (vg.Rectangle, bool) {
	x, y := float64(c.column), float64(c.row)
	return s.box(x-0.5, y-0.5, x+0.5, y+0.5)
}

type cells []cell

func (all cells) draw(s sheet) {
	// All cells get the same kind of label, or none, so that none seems singled out.
	kind := 0
	for _, c := range all {
		if r, visible := c.box(s); visible {
			for kind < len(c.labels) && !fits(c.labels[kind], r) {
				kind++
			}
		}
	}
	for _, c := range all {
		r, visible := c.box(s)
		if !visible {
			continue
		}
		s.fill(r, c.colour)
		if c.hatched {
			s.hatch(r)
		}
		// Outlining small cells in their own colour closes the seams between them.
		edge := stroke(c.colour, 0.4)
		if min(r.Size().X, r.Size().Y) > 12 {
			edge = stroke(palette.White, 1)
		}
		s.outline(r, edge)
		if c.outlined {
			inset := vg.Point{X: 1.4, Y: 1.4}
			s.outline(vg.Rectangle{Min: r.Min.Add(inset), Max: r.Max.Sub(inset)}, invalidOutline)
		}
		if kind < len(c.labels) {
			s.caption(r, c.colour, c.labels[kind])
		}
	}
}
