// Package palette holds the colours of figures and of the schedule player. They
// stay distinct under the common kinds of colour blindness.
package palette

import (
	"fmt"
	"image/color"
	"math"
)

// The palette of M. Okabe and K. Ito ("Color Universal Design", 2008), and neutrals.
var (
	Blue       = rgb(0x0072b2)
	Vermillion = rgb(0xd55e00)
	Green      = rgb(0x009e73)
	Purple     = rgb(0xcc79a7)
	Orange     = rgb(0xe69f00)
	Sky        = rgb(0x56b4e9)
	Yellow     = rgb(0xf0e442)

	Ink    = rgb(0x262626)
	Grey   = rgb(0x8c8c8c)
	Silver = rgb(0xb5b5b5)
	Faint  = rgb(0xe6e6e6)
	White  = rgb(0xffffff)
	// Alarm marks a missed deadline. It is darker than every fill, so it stands out without its hue.
	Alarm = rgb(0xb2001d)
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// Line returns the colour of series i, for lines and markers. Seven differ.
func Line(i int) color.NRGBA {
	colours := [...]color.NRGBA{Blue, Vermillion, Green, Purple, Orange, Sky, Ink}
	return colours[i%len(colours)]
}

// Hues is how many colours of Fill can be told apart without labels.
const Hues = 8

// Fill returns the colour of series i, for areas: the hues, and then their tints.
func Fill(i int) color.NRGBA {
	hue := [Hues]color.NRGBA{Sky, Orange, Green, Purple, Blue, Yellow, Vermillion, Silver}[i%Hues]
	return Mix(hue, White, 0.6*float64(i/Hues%2))
}

// Mix returns the colour a share of the way from a to b.
func Mix(a, b color.NRGBA, share float64) color.NRGBA {
	between := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + share*(float64(y)-float64(x)))) }
	return color.NRGBA{R: between(a.R, b.R), G: between(a.G, b.G), B: between(a.B, b.B), A: 0xff}
}

// Translucent returns c with an opacity from 0 to 1.
func Translucent(c color.Color, opacity float64) color.NRGBA {
	plain := color.NRGBAModel.Convert(c).(color.NRGBA)
	plain.A = uint8(0xff * opacity)
	return plain
}

// Sequential maps 0 to 1 from light to dark, by ColorBrewer's YlGnBu (C. Brewer).
func Sequential(share float64) color.NRGBA {
	return along(share, 0xffffd9, 0xc7e9b4, 0x41b6c4, 0x225ea8, 0x081d58)
}

// Diverging maps -1 to 1 from red through white to blue, by ColorBrewer's RdBu.
func Diverging(share float64) color.NRGBA {
	return along((share+1)/2, 0xb2182b, 0xef8a62, 0xf7f7f7, 0x67a9cf, 0x2166ac)
}

func along(share float64, stops ...uint32) color.NRGBA {
	// Sixty-four steps look smooth and leave a PNG's palette room for the rest.
	position := math.Round(max(0, min(share, 1))*64) / 64 * float64(len(stops)-1)
	i := min(int(position), len(stops)-2)
	return Mix(rgb(stops[i]), rgb(stops[i+1]), position-float64(i))
}

// TextOn returns the colour in which text reads best on the background.
func TextOn(background color.NRGBA) color.NRGBA {
	linear := func(channel uint8) float64 { return math.Pow(float64(channel)/0xff, 2.2) }
	if 0.2126*linear(background.R)+0.7152*linear(background.G)+0.0722*linear(background.B) < 0.24 {
		return White
	}
	return Ink
}

// CSS returns c as #rrggbb.
func CSS(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
