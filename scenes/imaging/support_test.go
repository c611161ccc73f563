package imaging

import (
	"math"
	"math/rand/v2"
	"testing"
)

// drawing is a disc, a bar and stripes on a ramp. It reaches both 0 and 1.
func drawing(width, height, planes int) Picture {
	p := Picture{Width: width, Height: height}
	for c := range planes {
		plane := make([]float64, width*height)
		for i := range plane {
			x, y := float64(i%width)/float64(width), float64(i/width)/float64(height)
			switch {
			case math.Hypot(x-0.35, y-0.4) < 0.25:
				plane[i] = 1 - 0.4*float64(c)
			case x > 0.7 && x < 0.85:
				plane[i] = 0.3 * float64(c)
			case y > 0.8:
				plane[i] = 0.5 + 0.3*math.Sin(20*x)
			default:
				plane[i] = 0.2 + 0.4*y
			}
		}
		p.Planes = append(p.Planes, plane)
	}
	return p
}

func spoiled(p Picture, blur, noise float64) Picture {
	p, random := Blurred(p, blur), rand.New(rand.NewPCG(1, 2))
	for _, plane := range p.Planes {
		for i := range plane {
			plane[i] = clamp(plane[i] + noise*random.NormFloat64())
		}
	}
	return p
}

// scratches marks two diagonals in every twelve.
func scratches(p Picture) []bool {
	missing := make([]bool, p.Width*p.Height)
	for i := range missing {
		missing[i] = (i%p.Width+i/p.Width)%12 >= 10
	}
	return missing
}

func rmsError(p, q Picture) float64 {
	sum := 0.0
	for c, plane := range p.Planes {
		for i, v := range plane {
			sum += (v - q.Planes[c][i]) * (v - q.Planes[c][i])
		}
	}
	return math.Sqrt(sum / float64(len(p.Planes)*p.Width*p.Height))
}

func restored(t testing.TB, p Picture, s Settings) Result {
	t.Helper()
	r, err := Restore(t.Context(), p, s)
	if err != nil || r.Run.Status != "solved" {
		t.Fatalf("%v, %s after %d steps with gap %g: %s", err, r.Run.Status, r.Run.Iterations, r.Gap, r.Run.Reason)
	}
	return r
}
