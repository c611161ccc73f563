package svm

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
)

// hessian is the dual's matrix Q.
type hessian interface {
	solver.Affine
	at(i, j int) float64
	// cost is about how many multiply-adds take as long as a product.
	cost() float64
	// rank is an upper bound.
	rank() int
}

// factored is a linear kernel's Q = ZZᵀ, which is never written out. Row i of Z is yᵢxᵢ.
type factored struct {
	rows, packed   []sparse
	signs, weights []float64
	entries        int
}

func newFactored(rows []sparse, signs []float64) *factored {
	packed, columns := packColumns(rows)
	return &factored{rows, packed, signs, make([]float64, columns), countEntries(rows)}
}

func (f *factored) at(i, j int) float64 { return f.signs[i] * f.signs[j] * f.rows[i].dot(f.rows[j]) }
func (f *factored) cost() float64       { return 4 * float64(f.entries) }
func (f *factored) rank() int           { return min(len(f.weights), len(f.rows)) }

func (f *factored) ApplyLinear(dst, v []float64) {
	clear(f.weights)
	for i, row := range f.packed {
		if factor := v[i] * f.signs[i]; factor != 0 {
			for _, e := range row {
				f.weights[e.column] += factor * e.value
			}
		}
	}
	for i, row := range f.packed {
		sum := 0.0
		for _, e := range row {
			sum += f.weights[e.column] * e.value
		}
		dst[i] = f.signs[i] * sum
	}
}

// stored is a Q that is held in full.
type stored struct {
	*linop.Symmetric
	n    int
	data []float64
}

func (s *stored) at(i, j int) float64 { return s.data[i*s.n+j] }
func (s *stored) cost() float64       { return float64(s.n) * float64(s.n) / 2 }
func (s *stored) rank() int           { return s.n }

// strip is how many rows of Q are filled together: a cache line's worth of each column.
const strip = 8

// newStored computes Q on all cores. It fails only if the context ends.
func newStored(ctx context.Context, k kernel, rows []sparse, signs []float64) (*stored, error) {
	n := len(rows)
	square := linop.NewSquare(n)
	f := filler{kernel: k, rows: rows, signs: signs, norms: make([]float64, n), q: square.RawMatrix().Data}
	var columns int
	f.packed, columns = packColumns(rows)
	for i, row := range rows {
		f.norms[i] = row.dot(row)
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), 1+n/200) {
		workers.Go(func() {
			spread := make([][strip]float64, columns)
			for top := int(next.Add(strip)) - strip; top < n && ctx.Err() == nil; top = int(next.Add(strip)) - strip {
				f.fillStrip(top, spread)
			}
		})
	}
	workers.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	symmetric, err := linop.NewSymmetric(square)
	return &stored{symmetric, n, f.q}, err
}

type filler struct {
	kernel
	rows, packed    []sparse
	signs, norms, q []float64
}

// fillStrip fills the rows from top, right of the diagonal, and their mirror image. spread is all
// zeros before and after.
func (f *filler) fillStrip(top int, spread [][strip]float64) {
	n := len(f.rows)
	own := f.packed[top:min(top+strip, n)]
	for r, row := range own {
		for _, e := range row {
			spread[e.column][r] = e.value
		}
	}
	for j := top; j < n; j++ {
		dots := stripDots(f.packed[j], spread)
		for i := top; i < min(top+strip, j+1); i++ {
			value := f.signs[i] * f.signs[j] * f.value(i, j, dots[i-top])
			f.q[i*n+j], f.q[j*n+i] = value, value
		}
	}
	for _, row := range own {
		for _, e := range row {
			spread[e.column] = [strip]float64{}
		}
	}
}

func stripDots(row sparse, spread [][strip]float64) [strip]float64 {
	var d0, d1, d2, d3, d4, d5, d6, d7 float64
	for _, e := range row {
		s, x := &spread[e.column], e.value
		d0, d1, d2, d3 = d0+s[0]*x, d1+s[1]*x, d2+s[2]*x, d3+s[3]*x
		d4, d5, d6, d7 = d4+s[4]*x, d5+s[5]*x, d6+s[6]*x, d7+s[7]*x
	}
	return [strip]float64{d0, d1, d2, d3, d4, d5, d6, d7}
}

func (f *filler) value(i, j int, dot float64) float64 {
	if f.kind != RBF {
		return f.ofDot(dot)
	}
	sum := f.norms[i] + f.norms[j]
	distance := sum - 2*dot
	if distance < 1e-3*sum { // cancellation has taken too many digits
		distance = f.rows[i].squaredDistance(f.rows[j])
	}
	// Products with subnormal numbers are many times slower, and such entries add nothing.
	if exponent := f.gamma * distance; exponent < 100 {
		return decay(exponent)
	}
	return 0
}
