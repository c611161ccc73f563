package figure

import (
	"image/color"

	"github.com/nullstep-go/nullstep/app/internal/geom"
)

// Theme is the colours and the scale of the figures, and of the page and the window around them.
// The hues follow Okabe and Ito's colour-blind safe set, darkened to be readable as text.
type Theme struct {
	// Paper is the ground of a figure, and Panel that of the controls.
	Paper, Panel color.NRGBA
	// Ink is text and z. Soft is lesser text, and Rule is lines that only divide.
	Ink, Soft, Rule color.NRGBA
	// X is also the colour of C, in which x lies, and Y that of A.
	X, Y color.NRGBA
	// Accept is the allowed circle and extragradient steps; Reject is the error circle and null steps.
	Accept, Reject color.NRGBA
	Field, Star    color.NRGBA
	Warning        color.NRGBA
	// Scale multiplies line widths and text sizes.
	Scale float64
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// The themes.
var (
	Light = Theme{
		Paper: rgb(0xffffff), Panel: rgb(0xf5f5f2), Ink: rgb(0x1b1f27), Soft: rgb(0x565d6a), Rule: rgb(0xd8dadd),
		X: rgb(0x0068a8), Y: rgb(0xb84a00), Accept: rgb(0x00755a), Reject: rgb(0xa03585),
		Field: rgb(0x4f74a3), Star: rgb(0xf2b705), Warning: rgb(0xb3261e), Scale: 1,
	}
	Dark = Theme{
		Paper: rgb(0x14171d), Panel: rgb(0x1e222a), Ink: rgb(0xeef0f4), Soft: rgb(0xa6adba), Rule: rgb(0x383e49),
		X: rgb(0x62b8ee), Y: rgb(0xf5a04c), Accept: rgb(0x45cfa4), Reject: rgb(0xe690cf),
		Field: rgb(0x8ea4c4), Star: rgb(0xf0d442), Warning: rgb(0xff9187), Scale: 1,
	}
)

// Scaled returns the theme with its lines and text enlarged.
func (t Theme) Scaled(scale float64) Theme {
	t.Scale = scale
	return t
}

// fade multiplies a colour's opacity.
func fade(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(float64(c.A)*geom.Clamp(opacity, 0, 1) + 0.5)
	return c
}

// mix returns the opaque colour that lies some share of the way from one to another.
func mix(from, to color.NRGBA, share float64) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.NRGBA{R: channel(from.R, to.R), G: channel(from.G, to.G), B: channel(from.B, to.B), A: 255}
}
