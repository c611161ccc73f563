package linop

import (
	"errors"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// LeastSquares returns F₂(x) = Kᵀ(Kx − b), the gradient of ½‖Kx − b‖², with η = 1/‖K‖².
// It is [solver.Affine], so [solver.CG] can take it, and KᵀK is never formed. A nil b is zero.
func LeastSquares(k Linear, b []float64) (solver.Cocoercive, error) {
	if check.IsNil(k) {
		return nil, errors.New("the map K is missing")
	}
	rows, columns := k.Dims()
	if err := checkShape(rows, columns); err != nil {
		return nil, err
	}
	b, err := check.Offset("b", b, rows)
	if err != nil {
		return nil, err
	}
	norm := k.Norm()
	if err := check.NonNegative("the norm of K", norm); err != nil {
		return nil, err
	}
	return leastSquares{gram: newGram(k), b: b, eta: 1 / (norm * norm)}, nil
}

// gram is KᵀK.
type gram struct {
	k     Linear
	image []float64
}

func newGram(k Linear) gram {
	rows, _ := k.Dims()
	return gram{k: k, image: make([]float64, rows)}
}

func (g gram) Dim() int {
	_, columns := g.k.Dims()
	return columns
}

func (g gram) ApplyLinear(dst, v []float64) {
	if !check.Fits(dst, g.Dim(), v, g.Dim()) {
		return
	}
	g.k.Apply(g.image, v)
	g.k.ApplyTranspose(dst, g.image)
}

type leastSquares struct {
	gram
	b   []float64
	eta float64
}

func (f leastSquares) Cocoercivity() float64 { return f.eta }

func (f leastSquares) Apply(dst, x []float64) {
	if !check.Fits(dst, f.Dim(), x, f.Dim()) {
		return
	}
	f.k.Apply(f.image, x)
	floats.Sub(f.image, f.b)
	f.k.ApplyTranspose(dst, f.image)
}
