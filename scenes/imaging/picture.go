// Package imaging restores pictures by total variation: it removes noise, undoes a Gaussian blur and
// fills in missing pixels. For the data d it minimises, over pictures u with values in 0..1,
//
//	λ·TV(u) + (1 − μ)/2·‖M(Gu − d)‖² + μ/2·‖u − u₀‖²,
//
// where G is the blur, M drops the missing pixels, u₀ is d with its holes filled smoothly, and
// μ = min(λ/10, ½). With neither blur nor holes that is λ·TV(u) + ½‖u − d‖², the model of Rudin, Osher
// and Fatemi. TV sums the length of each pixel's forward differences, over all planes together.
package imaging

import (
	"fmt"
	"slices"
)

// MaxSamples is the most that width × height × planes may be. A run takes about 700 bytes a sample.
const MaxSamples = 3 * 2048 * 2048

// Picture is a grey or colour picture.
type Picture struct {
	Width, Height int
	// Planes holds one or three planes, each with its rows from top to bottom and values in 0..1.
	Planes [][]float64
}

func (p Picture) validate(missing []bool) error {
	if len(p.Planes) != 1 && len(p.Planes) != 3 {
		return fmt.Errorf("the picture has %d planes; it must have 1 or 3", len(p.Planes))
	}
	if p.Width < 1 || p.Height < 1 || p.Width > MaxSamples/len(p.Planes)/p.Height {
		return fmt.Errorf("the picture is %d×%d; it must have between 1 and %d pixels", p.Width, p.Height, MaxSamples/len(p.Planes))
	}
	pixels := p.Width * p.Height
	if missing != nil && len(missing) != pixels {
		return fmt.Errorf("the mask has %d entries; it must have one for each of the %d pixels", len(missing), pixels)
	}
	if missing != nil && !slices.Contains(missing, false) {
		return fmt.Errorf("all %d pixels are missing; at least one must be known", pixels)
	}
	for c, plane := range p.Planes {
		if len(plane) != pixels {
			return fmt.Errorf("plane %d has %d values; a %d×%d picture needs %d", c, len(plane), p.Width, p.Height, pixels)
		}
		for i, v := range plane {
			if !(v >= 0 && v <= 1) && (missing == nil || !missing[i]) {
				return fmt.Errorf("plane %d is %g at column %d, row %d; values must lie in 0..1", c, v, i%p.Width, i/p.Width)
			}
		}
	}
	return nil
}

// grid is the shape of a picture whose planes lie end to end in one vector.
type grid struct{ width, height, planes int }

func (g grid) pixels() int  { return g.width * g.height }
func (g grid) samples() int { return g.pixels() * g.planes }

func (g grid) picture(u []float64) Picture {
	return Picture{g.width, g.height, slices.Collect(slices.Chunk(slices.Clone(u), g.pixels()))}
}

func clamp(v float64) float64 {
	switch {
	case v < 0:
		return 0
	case v > 1:
		return 1
	}
	return v
}
