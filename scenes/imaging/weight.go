package imaging

import (
	"math"
	"slices"
)

// leastNoise is half a level of an 8-bit picture. No picture is taken to be cleaner than that.
const leastNoise = 0.5 / 255

// estimateWeight chooses λ from the noise.
func estimateWeight(p Picture, s Settings) float64 {
	noise := max(estimateNoise(p, s.Missing), leastNoise)
	// Noise lengthens the differences of three planes √3 times as much as those of one.
	weight := 0.7 * noise * math.Sqrt(float64(len(p.Planes)))
	// A blur has smoothed the data already, and the less noise there is, the more of it can be undone.
	blurred := min(s.Blur, 1)
	return weight * math.Pow(noise, blurred*blurred/2)
}

// estimateNoise returns the standard deviation of white noise from the mixed second difference of
// 3×3 windows. The median passes over the windows that hold an edge.
func estimateNoise(p Picture, missing []bool) float64 {
	const gain, medianOfNormal = 6, 0.6745
	w := p.Width
	hole := func(i int) bool { return missing != nil && (missing[i-1] || missing[i] || missing[i+1]) }
	// A hundred thousand windows settle the median.
	stride := 1 + w*p.Height*len(p.Planes)/100_000
	var sizes []float64
	for _, plane := range p.Planes {
		second := func(i int) float64 { return plane[i-1] - 2*plane[i] + plane[i+1] }
		for y := 1; y < p.Height-1; y++ {
			for i := y*w + 1 + y%stride; i < (y+1)*w-1; i += stride {
				if !hole(i-w) && !hole(i) && !hole(i+w) {
					sizes = append(sizes, math.Abs(second(i-w)-2*second(i)+second(i+w)))
				}
			}
		}
	}
	if len(sizes) == 0 {
		return 0
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2] / gain / medianOfNormal
}
