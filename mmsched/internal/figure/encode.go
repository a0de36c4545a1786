package figure

import (
	"bytes"
	"errors"
	"fmt"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	smallestArea vg.Length = 20
	largestSide            = 60 * vg.Inch
)

// ErrNoPlot is the error for a nil plot.
var ErrNoPlot = errors.New("the plot is nil; check the error of the call that made it")

// PNG returns p as an image of dpi dots per inch.
func PNG(p *plot.Plot, dpi int) ([]byte, error) {
	return encode(p, func(size vg.Point) ([]byte, error) { return rasterize(p, size, dpi) })
}

// SVG returns p as an SVG document whose text is text.
func SVG(p *plot.Plot) ([]byte, error) {
	return encode(p, func(size vg.Point) ([]byte, error) {
		canvas := vgsvg.New(size.X, size.Y)
		Draw(p, draw.New(canvas))
		var out bytes.Buffer
		_, err := canvas.WriteTo(&out)
		// Few machines have Liberation Sans; these have the same widths.
		const family = `style="font-family:Liberation Sans`
		return bytes.ReplaceAll(out.Bytes(), []byte(family+";"), []byte(family+",Arial,Helvetica,sans-serif;")), err
	})
}

// PDF returns p as one page, with its fonts embedded.
func PDF(p *plot.Plot) ([]byte, error) {
	return encode(p, func(size vg.Point) ([]byte, error) {
		canvas := newPDFCanvas(size)
		Draw(p, draw.NewCanvas(canvas, size.X, size.Y))
		return canvas.bytes()
	})
}

func encode(p *plot.Plot, render func(size vg.Point) ([]byte, error)) (data []byte, err error) {
	if p == nil {
		return nil, ErrNoPlot
	}
	defer recoverInto(&err)
	size := Size(p)
	inches := fmt.Sprintf("%.3g × %.3g inches", size.X/vg.Inch, size.Y/vg.Inch)
	if !(size.X <= largestSide && size.Y <= largestSide) {
		return nil, fmt.Errorf("the figure would be %s, and the limit is %v a side; draw fewer rows or set a size with chart.Resize", inches, largestSide/vg.Inch)
	}
	area := dataArea(p, vg.Rectangle{Max: size})
	if !(min(area.Size().X, area.Size().Y) >= smallestArea) {
		return nil, fmt.Errorf("a figure of %s leaves no room for the data beside its labels; make it larger (lengths are like 3.5*vg.Inch)", inches)
	}
	if legendSize(p).Y > area.Max.Y {
		return nil, fmt.Errorf("a figure of %s would cut off its legend; make it taller, or draw fewer series", inches)
	}
	return render(size)
}

// recoverInto turns a panic into an error, since gonum panics on settings that
// users can make, such as a logarithmic axis that reaches 0.
func recoverInto(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("cannot draw the plot; check its axes and styles: %v", cause)
	}
}
