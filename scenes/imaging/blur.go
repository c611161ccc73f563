package imaging

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// maxBlur bounds σ, in pixels: the work grows with it, and a wider blur leaves little to recover.
const maxBlur = 20

// Blurred returns p under the blur that [Restore] undoes: a Gaussian of standard deviation sigma pixels,
// cut off at 3σ, with the picture mirrored at its edges. A sigma over 20 counts as 20. If sigma is not
// positive, or p is a picture that Restore would refuse, the result is a plain copy.
func Blurred(p Picture, sigma float64) Picture {
	out := Picture{Width: p.Width, Height: p.Height}
	for _, plane := range p.Planes {
		out.Planes = append(out.Planes, slices.Clone(plane))
	}
	if !(sigma > 0) || p.validate(nil) != nil {
		return out
	}
	b := newBlur(grid{p.Width, p.Height, 1}, min(sigma, maxBlur))
	for c, plane := range out.Planes {
		b.apply(plane, p.Planes[c])
		for i, v := range plane {
			plane[i] = clamp(v)
		}
	}
	return out
}

// blur is G. Mirroring at the edges makes it symmetric, with norm 1.
type blur struct {
	grid
	// taps[k] is the weight at a distance of k pixels.
	taps   []float64
	padded []float64
}

func newBlur(g grid, sigma float64) *blur {
	radius := int(math.Ceil(3 * sigma))
	taps := make([]float64, radius+1)
	for k := range taps {
		distance := float64(k) / sigma
		taps[k] = math.Exp(-distance * distance / 2)
	}
	floats.Scale(1/(2*floats.Sum(taps)-taps[0]), taps)
	return &blur{g, taps, make([]float64, g.width+2*radius)}
}

// apply sets dst = Gu. The slices do not overlap.
func (b *blur) apply(dst, u []float64) {
	w, radius := b.width, len(b.taps)-1
	middle := b.padded[radius:][:w]
	for r := range b.height * b.planes {
		y := r % b.height
		plane, out := u[(r-y)*w:], dst[r*w:][:w]
		floats.ScaleTo(middle, b.taps[0], plane[y*w:][:w])
		for k := 1; k <= radius; k++ {
			floats.AddScaled(middle, b.taps[k], plane[mirror(y-k, b.height)*w:][:w])
			floats.AddScaled(middle, b.taps[k], plane[mirror(y+k, b.height)*w:][:w])
		}
		floats.ScaleTo(out, b.taps[0], middle)
		for k := 1; k <= radius; k++ {
			b.padded[radius-k], b.padded[radius+w-1+k] = middle[mirror(-k, w)], middle[mirror(w-1+k, w)]
			floats.AddScaled(out, b.taps[k], b.padded[radius-k:][:w])
			floats.AddScaled(out, b.taps[k], b.padded[radius+k:][:w])
		}
	}
}

// mirror folds any index into 0..n−1.
func mirror(i, n int) int {
	for i < 0 || i >= n {
		if i < 0 {
			i = -1 - i
		} else {
			i = 2*n - 1 - i
		}
	}
	return i
}
