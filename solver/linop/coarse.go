package linop

import (
	"math"
	"unsafe"
)

// coarseFrom is the size from which the triangle no longer fits in a processor's cache.
const coarseFrom = 2500

// coarse is a copy of most of a matrix's triangle in 16-bit integers, with a scale for each row.
// It is a quarter of the bytes, and a norm estimate spends its time moving bytes.
type coarse struct {
	// bands hold tiles of band rows by 8 columns, from the right of each band's corner on.
	bands [][][band][8]int16
	steps []float64
	// distance bounds the norm of the difference from the matrix.
	distance float64
}

func newCoarse(s *Symmetric) *coarse {
	count := s.n / band
	c := &coarse{bands: make([][][band][8]int16, count), steps: make([]float64, s.n)}
	tiles := make([][band][8]int16, count*count/2+1)
	adviseHugePages(unsafe.Slice((*float64)(unsafe.Pointer(&tiles[0])), len(tiles)*band*2))
	for b := range c.bands {
		c.bands[b], tiles = tiles[:count-1-b], tiles[count-1-b:]
	}
	packers := &crew{do: func(part, parts int) {
		for i := s.firstRow(part, parts); i < min(s.firstRow(part+1, parts), count*band); i++ {
			c.pack(i, s.row(i)[(i/band+1)*band:count*band])
		}
	}}
	packers.run(parts)
	// Each entry is off by at most half a step, in both triangles; Frobenius's norm bounds the rest.
	for i, step := range c.steps[:count*band] {
		c.distance = math.Hypot(c.distance, 0.501*step*math.Sqrt(float64(2*8*len(c.bands[i/band]))))
	}
	return c
}

func (c *coarse) pack(i int, row []float64) {
	// Without its sign, a float orders as its bits do.
	var largest uint64
	for _, x := range row {
		largest = max(largest, math.Float64bits(x)<<1)
	}
	c.steps[i] = max(math.Float64frombits(largest>>1), 1e-300) / math.MaxInt16
	perStep := 1 / c.steps[i]
	// Adding 1.5·2⁵² rounds to a whole number, and leaves it in the low bits.
	const rounder = 0x1.8p52
	tiles := c.bands[i/band]
	for t := range tiles {
		from, to := (*[8]float64)(row[8*t:]), &tiles[t][i%band]
		for j := range 8 {
			to[j] = int16(math.Float64bits(from[j]*perStep + rounder))
		}
	}
}

// mirror does what the function of that name does, for the band from row i, and returns how many
// columns it has covered.
//
//nolint:unparam // where there is no vector kernel, dots looks unused
func (c *coarse) mirror(i int, weights, dots *[band]float64, v, sum []float64) int {
	tiles := c.bands[i/band]
	if len(tiles) == 0 {
		return 0
	}
	var scaled, found [band]float64
	for r := range band {
		scaled[r] = weights[r] * c.steps[i+r]
	}
	mirrorCoarse(&tiles[0], &scaled, &found, &v[0], &sum[0], 8*len(tiles))
	for r := range band {
		dots[r] += found[r] * c.steps[i+r]
	}
	return 8 * len(tiles)
}
