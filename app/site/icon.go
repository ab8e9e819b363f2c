//go:build !js

package site

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
)

// icon draws the classroom example: a square, the nullspace along its
// diagonal, two fooled corners and two that catch. The square's side is a
// share of the picture; a maskable icon needs it smaller, to survive any crop.
func icon(size int, side float64) ([]byte, error) {
	// The colours are those of tokens.css.
	paper, ink := color.NRGBA{0xfa, 0xf8, 0xf3, 0xff}, color.NRGBA{0x22, 0x21, 0x1e, 0xff}
	fooled, fooledRim := color.NRGBA{0xf5, 0xb8, 0x1f, 0xff}, color.NRGBA{0x85, 0x57, 0x00, 0xff}
	catches, nullspace := color.NRGBA{0x0a, 0x70, 0x55, 0xff}, color.NRGBA{0xe8, 0xbd, 0x1c, 0xff}
	// Edges blend in quarters, so the colours fit a palette, which halves the file.
	picture := image.NewPaletted(image.Rect(0, 0, size, size), nil)
	unit := side * float64(size)
	for k := range size * size {
		// The square is [0,1]², with y upward.
		x, y := (float64(k%size)+0.5-float64(size)/2)/unit+0.5, 0.5-(float64(k/size)+0.5-float64(size)/2)/unit
		pixel := paper
		// paint covers the pixel as far as it lies within a shape that is this far away.
		paint := func(distance float64, with color.NRGBA) {
			cover := math.Round(4*max(0, min(1, 0.5-distance*unit))) / 4
			mix := func(a, b uint8) uint8 { return uint8(float64(a) + cover*(float64(b)-float64(a))) }
			pixel = color.NRGBA{mix(pixel.R, with.R), mix(pixel.G, with.G), mix(pixel.B, with.B), 0xff}
		}
		paint(math.Abs(max(math.Abs(x-0.5), math.Abs(y-0.5))-0.5)-0.025, ink)
		along := max(0, min(1, (x+y)/2))
		paint(math.Hypot(x-along, y-along)-0.07, nullspace)
		onDiagonal := min(math.Hypot(x, y), math.Hypot(x-1, y-1))
		paint(onDiagonal-0.18, fooledRim)
		paint(onDiagonal-0.145, fooled)
		catching := min(math.Hypot(x-1, y), math.Hypot(x, y-1))
		paint(catching-0.17, catches)
		paint(catching-0.105, paper)
		if !slices.Contains(picture.Palette, color.Color(pixel)) {
			picture.Palette = append(picture.Palette, pixel)
		}
		picture.Set(k%size, k/size, pixel)
	}
	var out bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&out, picture)
	return out.Bytes(), err
}
