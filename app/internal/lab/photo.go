package lab

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nullstep-go/nullstep/app/internal/geom"
	"github.com/nullstep-go/nullstep/scenes/imaging"
)

// MaxSide is the longer side, in pixels, that the page shrinks a picture to.
const MaxSide = 256

func blank(width, height, planes int) imaging.Picture {
	p := imaging.Picture{Width: width, Height: height}
	for range planes {
		p.Planes = append(p.Planes, make([]float64, width*height))
	}
	return p
}

// harbour is the generated picture. It has flat patches, a slow gradient and fine stripes, which
// total variation treats in three different ways.
func harbour() imaging.Picture {
	const side, samples = 192, 3
	p := blank(side, side, 3)
	for i := range side * side * samples * samples {
		x, y := i%(side*samples), i/(side*samples)
		for plane, value := range harbourAt(geom.V(float64(x), float64(y)).Mul(1.0 / (side * samples))) {
			p.Planes[plane][y/samples*side+x/samples] += value / (samples * samples * 1.000001)
		}
	}
	return p
}

func harbourAt(at geom.Vec) [3]float64 {
	x, y := at.X, at.Y
	switch tower := math.Abs(x - 0.8); {
	case y > 0.24 && y < 0.66 && tower < 0.03+0.08*(y-0.24) && int(y*17)%2 == 0, y > 0.13 && y < 0.19 && tower < y-0.13:
		return [3]float64{0.8, 0.16, 0.14}
	case y > 0.24 && y < 0.66 && tower < 0.03+0.08*(y-0.24), y > 0.36 && y < 0.75 && x > 0.35 && x < 0.35+0.5*(y-0.36):
		return [3]float64{0.96, 0.95, 0.92}
	case y >= 0.19 && y <= 0.24 && tower < 0.028, at.Dist(geom.V(0.2, 0.2)) < 0.1, y > 0.47 && y < 0.75 && x < 0.33 && x > 0.33-0.55*(y-0.47):
		return [3]float64{0.97, 0.78, 0.2}
	case y > 0.77 && y < 0.85 && math.Abs(x-0.36) < 0.23-0.8*(y-0.77), y > 0.33 && y <= 0.77 && math.Abs(x-0.34) < 0.006:
		return [3]float64{0.35, 0.18, 0.12}
	case y < 0.72 && y > 0.61+2.2*(x-0.85)*(x-0.85):
		return [3]float64{0.2, 0.42, 0.25}
	case y > 0.9 && math.Sin(170*y+2*math.Sin(30*x)) > 0.3:
		return [3]float64{0.3, 0.55, 0.72}
	case y > 0.68:
		return [3]float64{0.1, 0.33, 0.55}
	}
	return [3]float64{0.35 + 0.7*y, 0.6 + 0.35*y, 0.88}
}

// fromRGBA lays a picture over white, and keeps one plane if it is grey.
func fromRGBA(width, height int, pixels []byte) imaging.Picture {
	p := blank(width, height, 3)
	for i := range width * height {
		opacity := float64(pixels[4*i+3]) / 255
		for k, plane := range p.Planes {
			plane[i] = 1 - opacity*(1-float64(pixels[4*i+k])/255)
		}
	}
	if slices.Equal(p.Planes[0], p.Planes[1]) && slices.Equal(p.Planes[0], p.Planes[2]) {
		p.Planes = p.Planes[:1]
	}
	return p
}

func toRGBA(p imaging.Picture) []byte {
	pixels := slices.Repeat([]byte{255}, 4*p.Width*p.Height)
	for k := range 3 {
		for i, value := range p.Planes[k%len(p.Planes)] {
			pixels[4*i+k] = byte(255*geom.Clamp(value, 0, 1) + 0.5)
		}
	}
	return pixels
}

// Damages names what can be done to a picture before it is restored.
var Damages = []string{"Noise", "Blur", "Holes", "None"}

// damaged spoils a copy of a picture by an amount from 0 to 1, and says what there is to undo.
func damaged(clean imaging.Picture, damage string, amount float64) Restoration {
	r, random, noise := Restoration{Clean: clean}, rand.New(rand.NewPCG(3, 5)), 0.0
	switch damage {
	case "Noise":
		noise = 0.02 + 0.23*amount
	case "Blur":
		r.Blur, noise = 0.6+3*amount, 0.005
	case "Holes":
		for range clean.Width * clean.Height {
			r.Missing = append(r.Missing, random.Float64() < 0.3+0.65*amount)
		}
		r.Missing[0] = false // something must be left
	default:
		r.Clean = imaging.Picture{}
	}
	r.Given = imaging.Blurred(clean, r.Blur)
	for _, plane := range r.Given.Planes {
		for i, value := range plane {
			if plane[i] = geom.Clamp(value+noise*random.NormFloat64(), 0, 1); r.Missing != nil && r.Missing[i] {
				plane[i] = 0
			}
		}
	}
	return r
}
