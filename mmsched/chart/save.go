package chart

import (
	"fmt"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
)

const printDPI = 300

// Save writes any plot to a .png (300 dpi), .svg or .pdf file, at the size that
// suits it or that [Resize] gave it. The same plot always gives the same bytes.
func Save(p *plot.Plot, path string) error {
	var content []byte
	var err error
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		content, err = figure.PNG(p, printDPI)
	case ".svg":
		content, err = figure.SVG(p)
	case ".pdf":
		content, err = figure.PDF(p)
	default:
		return fmt.Errorf("cannot tell the format of %q; end the name in .png, .svg or .pdf", path)
	}
	if err != nil {
		return fmt.Errorf("cannot save %s: %w", path, err)
	}
	return atomicfile.Write(path, content)
}

// Resize sets the size of the whole figure and returns p. One column of a paper
// is about 3.5*vg.Inch by 2.4*vg.Inch. Text keeps its size. A size that cannot be
// drawn is an error when p is shown or saved.
func Resize(p *plot.Plot, width, height vg.Length) *plot.Plot {
	if p != nil {
		figure.Change(p, func(layout *figure.Layout) { layout.Size = &vg.Point{X: width, Y: height} })
	}
	return p
}
