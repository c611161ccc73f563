package svm

import (
	"context"

	"gonum.org/v1/gonum/floats"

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
	rows           []sparse
	signs, weights []float64
	entries        int
}

func newFactored(g *gram, signs []float64) *factored {
	return &factored{g.rows, signs, make([]float64, g.columns), countEntries(g.rows)}
}

func (f *factored) part(points []int) *factored {
	rows := pick(f.rows, points)
	return &factored{rows, pick(f.signs, points), f.weights, countEntries(rows)}
}

func (f *factored) at(i, j int) float64 { return f.signs[i] * f.signs[j] * f.rows[i].dot(f.rows[j]) }
func (f *factored) cost() float64       { return 4 * float64(f.entries) }
func (f *factored) rank() int           { return min(len(f.weights), len(f.rows)) }

func (f *factored) ApplyLinear(dst, v []float64) {
	clear(f.weights)
	for i, row := range f.rows {
		if factor := v[i] * f.signs[i]; factor != 0 {
			for _, e := range row {
				f.weights[e.column] += factor * e.value
			}
		}
	}
	for i, row := range f.rows {
		sum := 0.0
		for _, e := range row {
			sum += f.weights[e.column] * e.value
		}
		dst[i] = f.signs[i] * sum
	}
}

// stored is a Q whose kernel matrix is held in full.
type stored struct {
	signs, matrix []float64
	// symmetric, if set, multiplies by the matrix on all cores, and signed is its workspace.
	symmetric *linop.Symmetric
	signed    []float64
}

// newStored computes the kernel into matrix. That is left unfinished if the context ends.
func newStored(ctx context.Context, g *gram, signs, matrix []float64) *stored {
	n := len(signs)
	strips := inStrips(upTo(n))
	g.share(ctx, len(strips), n*n/2, func(job int, s *strip) {
		s.load(strips[job])
		top := job * stripWidth
		for j := top; j < n; j++ {
			values := s.against(j)
			copy(matrix[j*n+top:], values)
			for lane, value := range values {
				matrix[(top+lane)*n+j] = value
			}
		}
	})
	return &stored{signs: signs, matrix: matrix}
}

// newStoredForProducts is newStored for a Q that will be multiplied many times.
func newStoredForProducts(ctx context.Context, g *gram, signs []float64) (*stored, error) {
	square := linop.NewSquare(len(signs))
	s := newStored(ctx, g, signs, square.RawMatrix().Data)
	if err := ctx.Err(); err != nil {
		return s, err
	}
	symmetric, err := linop.NewSymmetric(square)
	s.symmetric, s.signed = symmetric, make([]float64, len(signs))
	return s, err
}

func (s *stored) row(i int) []float64 { return s.matrix[i*len(s.signs):][:len(s.signs)] }
func (s *stored) at(i, j int) float64 { return s.signs[i] * s.signs[j] * s.row(i)[j] }
func (s *stored) cost() float64       { return float64(len(s.signs)) * float64(len(s.signs)) / 2 }
func (s *stored) rank() int           { return len(s.signs) }

func (s *stored) ApplyLinear(dst, v []float64) {
	if s.symmetric != nil {
		s.symmetric.ApplyLinear(dst, floats.MulTo(s.signed, s.signs, v))
	} else {
		clear(dst)
		for i, x := range v {
			if x != 0 {
				floats.AddScaled(dst, s.signs[i]*x, s.row(i))
			}
		}
	}
	floats.Mul(dst, s.signs)
}

// computed is a Q whose entries are computed whenever they are needed.
type computed struct {
	*gram
	// ctx cuts a product short. Its result is then of no use.
	ctx   context.Context
	signs []float64
}

func (c *computed) at(i, j int) float64 {
	return c.signs[i] * c.signs[j] * c.between(c.rows[i], c.rows[j])
}
func (c *computed) cost() float64 { return float64(len(c.rows)) * float64(countEntries(c.rows)) }
func (c *computed) rank() int     { return len(c.rows) }

// ApplyLinear computes only the columns at which v is not zero.
func (c *computed) ApplyLinear(dst, v []float64) {
	// A block of rows stays in the processor's cache while the strips pass by.
	const block = 1024
	var moved []int
	var weights []float64
	for i, x := range v {
		if x != 0 {
			moved = append(moved, i)
			weights = append(weights, c.signs[i]*x)
		}
	}
	clear(dst)
	n, strips := len(dst), inStrips(moved)
	c.share(c.ctx, (n+block-1)/block, n*len(moved), func(job int, s *strip) {
		for k, points := range strips {
			if c.ctx.Err() != nil {
				return
			}
			s.load(points)
			own := weights[k*stripWidth:][:len(points)]
			for j := job * block; j < min((job+1)*block, n); j++ {
				dst[j] += floats.Dot(s.against(j), own)
			}
		}
	})
	floats.Mul(dst, c.signs)
}
