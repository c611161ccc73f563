// Package movie writes the frames of a figure as an animated GIF.
//
// It does not use image/gif, which wants every frame in memory at once and would take more of the
// page's download budget than is left. The tests read its output back with image/gif.
package movie

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image/color"
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/figure"
)

// unchanged is the transparent index, for pixels that are as in the frame before.
const unchanged = 255

// GIF is an animation being written.
type GIF struct {
	out           []byte
	width, height int
	palette       []color.NRGBA
	// nearest caches the palette's index, plus one, for each colour at six bits a channel.
	nearest     []uint8
	shown, next []byte
}

// NewGIF starts an animation of figure.AnimationSize that loops.
func NewGIF(theme figure.Theme) *GIF {
	g := &GIF{width: int(figure.AnimationSize.X), height: int(figure.AnimationSize.Y), palette: theme.Palette(), nearest: make([]uint8, 1<<18)}
	g.shown, g.next = bytes.Repeat([]byte{unchanged}, g.width*g.height), make([]byte, g.width*g.height)
	g.out = append(g.appendSize([]byte("GIF89a")), 0xF7, 0, 0)
	for _, c := range g.palette {
		g.out = append(g.out, c.R, c.G, c.B)
	}
	g.out = append(append(g.out, make([]byte, 3*(256-len(g.palette)))...), "\x21\xFF\x0BNETSCAPE2.0\x03\x01\x00\x00\x00"...)
	return g
}

func (g *GIF) appendSize(out []byte) []byte {
	return binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(out, uint16(g.width)), uint16(g.height))
}

// Add appends a frame, given as four bytes of RGBA a pixel.
func (g *GIF) Add(pixels []byte) {
	for i := range g.next {
		r, gr, b := pixels[4*i], pixels[4*i+1], pixels[4*i+2]
		known := &g.nearest[int(r>>2)<<12|int(gr>>2)<<6|int(b>>2)]
		if *known == 0 {
			*known = 1 + g.search(r, gr, b)
		}
		if g.next[i] = *known - 1; g.next[i] == g.shown[i] {
			g.next[i] = unchanged
		}
		g.shown[i] = *known - 1
	}
	g.out = append(g.out, 0x21, 0xF9, 4, 0x05, figure.FrameCentiseconds, 0, unchanged, 0)
	g.out = append(g.appendSize(append(g.out, 0x2C, 0, 0, 0, 0)), 0, 8)
	var packed bytes.Buffer
	w := lzw.NewWriter(&packed, lzw.LSB, 8)
	_, _ = w.Write(g.next) // writing to memory cannot fail
	_ = w.Close()
	for block := range slices.Chunk(packed.Bytes(), 255) {
		g.out = append(append(g.out, byte(len(block))), block...)
	}
	g.out = append(g.out, 0)
}

func (g *GIF) search(r, gr, b uint8) (best uint8) {
	least := 1 << 30
	for i, c := range g.palette {
		dr, dg, db := int(c.R)-int(r), int(c.G)-int(gr), int(c.B)-int(b)
		if d := dr*dr + dg*dg + db*db; d < least {
			best, least = uint8(i), d
		}
	}
	return best
}

// Bytes returns the finished file.
func (g *GIF) Bytes() []byte { return append(g.out, 0x3B) }
