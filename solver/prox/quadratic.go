package prox

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
	"github.com/nullstep-go/nullstep/solver/internal/dense"
)

// Quadratic is f(z) = ½⟨Qz, z⟩ + ⟨offset, z⟩, for a symmetric positive semidefinite Q of up to 2000
// rows. A nil offset is zero. I + γQ is factorised once for each change of γ.
func Quadratic(q mat.Matrix, offset []float64) (Function, error) {
	f, err := newQuadratic(q, offset)
	if err != nil {
		return nil, err
	}
	if _, err = f.q.SemidefiniteNorm(); err != nil {
		return nil, err
	}
	return checked(f), nil
}

// Affine is the operator z ↦ Mz + offset, for any monotone M. It is [Quadratic] without the symmetry.
func Affine(m mat.Matrix, offset []float64) (solver.Resolvent, error) {
	f, err := newQuadratic(m, offset)
	if err != nil {
		return nil, err
	}
	if err = f.q.CheckMonotone(); err != nil {
		return nil, err
	}
	return checkResolvent(f.Resolvent), nil
}

type quadratic struct {
	*dense.Resolvent
	q      dense.Matrix
	offset []float64
}

func newQuadratic(m mat.Matrix, offset []float64) (*quadratic, error) {
	q, err := dense.Copy(m)
	if err != nil {
		return nil, err
	}
	if offset, err = check.Offset("offset", offset, q.N); err != nil {
		return nil, err
	}
	return &quadratic{dense.NewResolvent(q, offset), q, offset}, nil
}

func (f *quadratic) Value(x []float64) float64 {
	return f.q.QuadraticForm(x)/2 + floats.Dot(f.offset, x)
}
