package imaging

import "math"

// gradient is K: scale times the differences to the right, and then those downwards. Both are zero
// where they would leave the picture.
type gradient struct {
	grid
	scale float64
}

func (k gradient) Dims() (rows, columns int) { return 2 * k.samples(), k.samples() }
func (k gradient) Norm() float64             { return k.scale * math.Sqrt(8) }

// rowsAround returns row r of the stacked planes and its neighbours. At an edge a row is its own.
func (g grid) rowsAround(u []float64, r int) (above, row, below []float64) {
	w, y := g.width, r%g.height
	return u[(r-min(y, 1))*w:][:w], u[r*w:][:w], u[(r+min(g.height-1-y, 1))*w:][:w]
}

func (k gradient) Apply(dst, u []float64) {
	for r := range k.height * k.planes {
		_, row, below := k.rowsAround(u, r)
		right, down := dst[r*k.width:][:len(row)], dst[len(u)+r*k.width:][:len(row)]
		for x, v := range row {
			right[x], down[x] = k.scale*(row[min(x+1, len(row)-1)]-v), k.scale*(below[x]-v)
		}
	}
}

func (k gradient) ApplyTranspose(dst, q []float64) {
	w := k.width
	for r := range k.height * k.planes {
		above, down, _ := k.rowsAround(q[len(dst):], r)
		out, right := dst[r*w:][:w], q[r*w:][:w]
		y := r % k.height
		in, away := k.scale*float64(min(y, 1)), k.scale*float64(min(k.height-1-y, 1))
		left := 0.0
		for x := range out {
			out[x] = k.scale*(left-right[x]) + in*above[x] - away*down[x]
			left = right[x]
		}
		out[w-1] += k.scale * left
	}
}

// lengths is φ: weight times the sum over the pixels of the length of a pixel's differences.
type lengths struct {
	pixels int
	weight float64
}

func (l lengths) at(v []float64, pixel int) float64 {
	sum := 0.0
	for i := pixel; i < len(v); i += l.pixels {
		sum += v[i] * v[i]
	}
	return math.Sqrt(sum)
}

func (l lengths) value(v []float64) float64 {
	sum := 0.0
	for pixel := range l.pixels {
		sum += l.at(v, pixel)
	}
	return l.weight * sum
}

// Resolve shortens each pixel's differences by γ·weight.
func (l lengths) Resolve(dst, v []float64, gamma float64) {
	cut := gamma * l.weight
	for pixel := range l.pixels {
		kept := 1 - cut/max(l.at(v, pixel), cut)
		for i := pixel; i < len(v); i += l.pixels {
			dst[i] = kept * v[i]
		}
	}
}
