package show

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/internal/pipe"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
)

// Images have two dots for each CSS pixel, to be sharp on dense screens.
const (
	cssDPI  = 96
	density = 2
)

// Figure shows any gonum plot, at the size that suits it or that chart.Resize
// gave it. In a terminal it saves a PNG in a new temporary folder and prints
// its path.
func Figure(p *plot.Plot) {
	picture := pictureOf(p)
	if pipe.Connected() {
		emit(picture)
		return
	}
	Text("Figure saved as " + Must(keep("figure", ".png", picture.png)))
}

func pictureOf(p *plot.Plot) output {
	image := Must(figure.PNG(p, density*cssDPI))
	size := Must(png.DecodeConfig(bytes.NewReader(image)))
	return output{text: strings.TrimSuffix("Figure: "+figure.Describe(p), ": "), png: image, width: size.Width / density}
}

var (
	keptFolder = sync.OnceValues(func() (string, error) { return os.MkdirTemp("", "mmsched-") })
	keptFiles  atomic.Int64
)

// keep saves what a terminal cannot show, where it replaces nothing.
func keep(kind, extension string, content []byte) (path string, err error) {
	folder, err := keptFolder()
	if err != nil {
		return "", fmt.Errorf("cannot save the %s; set TMPDIR to a folder that can be written: %w", kind, err)
	}
	path = filepath.Join(folder, fmt.Sprintf("%s-%d%s", kind, keptFiles.Add(1), extension))
	return path, atomicfile.Write(path, content)
}
