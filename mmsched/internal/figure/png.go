package figure

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

func rasterize(p *plot.Plot, size vg.Point, dpi int) ([]byte, error) {
	// Even sizes halve exactly, which keeps a double-density image sharp.
	even := func(length vg.Length) vg.Length {
		return vg.Length(2*math.Ceil(length.Dots(float64(dpi))/2-1e-6)/float64(dpi)) * vg.Inch
	}
	canvas := vgimg.NewWith(vgimg.UseWH(even(size.X), even(size.Y)), vgimg.UseDPI(dpi), vgimg.UseBackgroundColor(color.Transparent))
	Draw(p, draw.New(canvas))
	picture := canvas.Image()
	var out bytes.Buffer
	var err error
	if rgba, ok := picture.(*image.RGBA); ok {
		err = png.Encode(&out, withPalette(rgba))
	} else {
		err = png.Encode(&out, picture)
	}
	if err != nil {
		return nil, err
	}
	return withDensity(out.Bytes(), dpi), nil
}

// withDensity adds the pHYs chunk, from which LaTeX and word processors take
// the printed size.
func withDensity(file []byte, dpi int) []byte {
	const headerEnd = 33 // the signature and the IHDR chunk
	perMetre := uint32(math.Round(float64(dpi) / 0.0254))
	chunk := []byte("\x00\x00\x00\x09pHYs")
	chunk = binary.BigEndian.AppendUint32(chunk, perMetre)
	chunk = binary.BigEndian.AppendUint32(chunk, perMetre)
	chunk = append(chunk, 1)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	return slices.Concat(file[:headerEnd], chunk, file[headerEnd:])
}

// A pixel is the four bytes of an image.RGBA.
type pixel uint32

func (p pixel) color() color.RGBA {
	return color.RGBA{R: uint8(p), G: uint8(p >> 8), B: uint8(p >> 16), A: uint8(p >> 24)}
}

func (p pixel) distance(q pixel) int {
	sum := 0
	for shift := 0; shift < 32; shift += 8 {
		d := int(uint8(p>>shift)) - int(uint8(q>>shift))
		sum += d * d
	}
	return sum
}

// eachRun calls visit for each stretch of equal pixels.
func eachRun(picture *image.RGBA, visit func(p pixel, start, end int)) {
	at := func(i int) pixel { return pixel(binary.LittleEndian.Uint32(picture.Pix[4*i:])) }
	for start, count := 0, len(picture.Pix)/4; start < count; {
		p, end := at(start), start+1
		for end < count && at(end) == p {
			end++
		}
		visit(p, start, end)
		start = end
	}
}

// withPalette reduces a picture to 256 colours, which makes its file about a
// third the size. Flat areas keep their colour; only smoothed edges shift.
func withPalette(picture *image.RGBA) *image.Paletted {
	counts := map[pixel]int{}
	eachRun(picture, func(p pixel, start, end int) { counts[p] += end - start })
	commonestFirst := slices.SortedFunc(maps.Keys(counts), func(a, b pixel) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	var chosen []pixel
	for tolerance := 64; chosen == nil; tolerance += tolerance / 2 {
		chosen = choosePalette(commonestFirst, tolerance)
	}
	reduced := image.NewPaletted(picture.Rect, nil)
	for _, p := range chosen {
		reduced.Palette = append(reduced.Palette, p.color())
	}
	index := make(map[pixel]uint8, len(counts))
	for _, p := range commonestFirst {
		i, _ := nearest(chosen, p)
		index[p] = uint8(i)
	}
	eachRun(picture, func(p pixel, start, end int) {
		shade := index[p]
		for i := start; i < end; i++ {
			reduced.Pix[i] = shade
		}
	})
	return reduced
}

// choosePalette keeps the commonest colours, and each other one that has no
// kept colour within the tolerance. It returns nil if they are too many.
func choosePalette(commonestFirst []pixel, tolerance int) []pixel {
	const alwaysKept, most = 48, 256
	var chosen []pixel
	for i, p := range commonestFirst {
		if _, distance := nearest(chosen, p); i < alwaysKept || distance > tolerance {
			if len(chosen) == most {
				return nil
			}
			chosen = append(chosen, p)
		}
	}
	return chosen
}

func nearest(palette []pixel, p pixel) (index, distance int) {
	distance = math.MaxInt
	for i, candidate := range palette {
		if d := p.distance(candidate); d < distance {
			index, distance = i, d
		}
	}
	return index, distance
}
