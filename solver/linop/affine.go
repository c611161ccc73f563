// Package linop makes the operators F₁ and F₂ of a [solver.Problem] from matrices.
//
// [NewMonotone] and [NewGradient] check a matrix of up to 2000 rows against the paper's
// assumptions and compute L or η exactly. For a larger one, [Symmetric] multiplies fast and
// [EstimateNorm] bounds its norm from a few dozen products.
//
// [Sparse], [NewDense] and [Differences] are [Linear] maps of any shape, for [LeastSquares] and
// package composite.
//
// Given a vector of the wrong length, a product fills dst with NaN. A nil *Sparse or *Symmetric is a
// matrix of no rows and no columns.
package linop

import (
	"cmp"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
	"github.com/nullstep-go/nullstep/solver/internal/dense"
)

// NewMonotone returns F₁(z) = Mz + offset, with L = ‖M‖.
// M + Mᵀ must be positive semidefinite. A nil offset is zero.
func NewMonotone(m mat.Matrix, offset []float64) (solver.Monotone, error) {
	f, err := newAffine(m, offset)
	if err != nil {
		return nil, err
	}
	if err = f.m.CheckMonotone(); err != nil {
		return nil, err
	}
	if f.norm, err = f.m.Norm(); err != nil {
		return nil, err
	}
	return monotone{f}, nil
}

// NewGradient returns F₂(z) = Qz + offset, the gradient of ½⟨Qz, z⟩ + ⟨offset, z⟩, with η = 1/‖Q‖.
// Q must be symmetric and positive semidefinite. A nil offset is zero.
func NewGradient(q mat.Matrix, offset []float64) (solver.Cocoercive, error) {
	f, err := newAffine(q, offset)
	if err != nil {
		return nil, err
	}
	if f.norm, err = f.m.SemidefiniteNorm(); err != nil {
		return nil, err
	}
	return gradient{f}, nil
}

type affine struct {
	m      dense.Matrix
	offset []float64
	norm   float64
}

func newAffine(m mat.Matrix, offset []float64) (*affine, error) {
	matrix, err := dense.Copy(m)
	if err != nil {
		return nil, err
	}
	offset, err = check.Offset("offset", offset, matrix.N)
	return &affine{m: matrix, offset: offset}, err
}

func (f *affine) Dim() int { return f.m.N }

func (f *affine) ApplyLinear(dst, v []float64) {
	if check.Fits(dst, f.m.N, v, f.m.N) {
		f.m.MulVec(dst, v)
	}
}

func (f *affine) Apply(dst, z []float64) {
	if !check.Fits(dst, f.m.N, z, f.m.N) {
		return
	}
	f.m.MulVec(dst, z)
	floats.Add(dst, f.offset)
}

type monotone struct{ *affine }

func (f monotone) Lipschitz() float64 { return f.norm }

type gradient struct{ *affine }

func (f gradient) Cocoercivity() float64 { return 1 / max(f.norm, 0) }

// Gradient returns F₂(z) = Qz + offset for a Q too large for [NewGradient]. It takes on trust that Q is
// positive semidefinite with a norm of at most the one given, such as [Symmetric.EstimateNorm] finds.
func (s *Symmetric) Gradient(offset []float64, norm float64) (solver.Cocoercive, error) {
	if s.Dim() == 0 {
		return nil, errNoMatrix
	}
	offset, err := check.Offset("offset", offset, s.n)
	if err = cmp.Or(err, check.NonNegative("the norm", norm)); err != nil {
		return nil, err
	}
	return largeGradient{s, offset, norm}, nil
}

type largeGradient struct {
	*Symmetric
	offset []float64
	norm   float64
}

func (f largeGradient) Cocoercivity() float64 { return 1 / f.norm }

func (f largeGradient) Apply(dst, z []float64) {
	if !check.Fits(dst, f.n, z, f.n) {
		return
	}
	f.ApplyLinear(dst, z)
	floats.Add(dst, f.offset)
}
