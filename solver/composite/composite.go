// Package composite turns a sum of terms into a [solver.Problem].
//
// [Minimize] takes any number of terms, each known through its proximal map or its gradient, and
// perhaps applied to Kx + c. It decides which of the four operators each goes to, solves the problem
// and says what it chose. [NewSplit] makes the choice alone, for a method of your own choosing.
//
// [Sum] is the primal-dual form of f(x) + g(x) + φ(Kx) + h(x), which needs no linear system.
package composite

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// Linear is a linear map K, known through its products. Package linop has dense and sparse
// matrices and differences.
type Linear interface {
	// Dims returns the lengths of Kx and of x.
	Dims() (rows, columns int)
	// Apply sets dst = Kx, and ApplyTranspose sets dst = Kᵀy. The slices do not overlap.
	Apply(dst, x []float64)
	ApplyTranspose(dst, y []float64)
	// Norm returns ‖K‖, or more.
	Norm() float64
}

// Sum is f(x) + g(x) + φ(Kx) + h(x), with all four convex and h smooth. Phi and K are required; any
// other nil term is zero. It becomes a problem in z = (x, y), where y is the dual variable of Kx:
//
//	A = ∂f × ∂φ*,  C = ∂g × {0},  F₁(z) = (Kᵀy, −Kx),  F₂(z) = (∇h(x), 0).
type Sum struct {
	// F, G and Phi are the proximal maps of f, g and φ, such as those of package prox.
	F, G, Phi solver.Resolvent
	K         Linear
	// H is the gradient of h.
	H solver.Cocoercive
}

// Problem returns the inclusion. Its vectors hold x, an entry for each column of K, and then y, an
// entry for each row. In a result, Y starts with an x in the domain of f, and X with one in that of g.
func (s Sum) Problem() (solver.Problem, error) {
	if check.IsNil(s.K) || check.IsNil(s.Phi) {
		return solver.Problem{}, errors.New("the sum needs both K and Phi")
	}
	rows, columns := s.K.Dims()
	if rows < 1 || columns < 1 {
		return solver.Problem{}, fmt.Errorf("the map K is %d×%d; it needs at least one row and one column", rows, columns)
	}
	err := errors.Join(check.NonNegative("the norm of K", s.K.Norm()),
		fits("F", s.F, columns), fits("G", s.G, columns), fits("H", s.H, columns), fits("Phi", s.Phi, rows))
	if err != nil {
		return solver.Problem{}, err
	}
	conjugate, err := prox.Conjugate(s.Phi)
	if err != nil {
		return solver.Problem{}, err
	}
	skew := part{slope: s.K.Norm(), apply: func(dst, z []float64) {
		s.K.ApplyTranspose(dst[:columns], z[columns:])
		s.K.Apply(dst[columns:], z[:columns])
		floats.Scale(-1, dst[columns:])
	}}
	p := solver.Problem{F1: asF1(skew.checked(columns + rows))}
	if s.H != nil {
		p.F2 = asF2(gradientPart(s.H).after(head{columns, columns + rows}, nil).checked(columns + rows))
	}
	dual := prox.Block{Size: rows, Operator: conjugate}
	p.A, err = prox.Product(prox.Block{Size: columns, Operator: s.F}, dual)
	if err == nil && s.G != nil {
		p.C, err = prox.Product(prox.Block{Size: columns, Operator: s.G}, prox.Block{Size: rows})
	}
	return p, err
}

func fits[T any](name string, term T, n int) error {
	if err := check.Optional(name, term); err != nil {
		return err
	}
	if s, ok := any(term).(solver.Sized); ok && s.Dim() != 0 && s.Dim() != n {
		return fmt.Errorf("%s acts on vectors of %d entries but K gives it %d; the sizes must agree", name, s.Dim(), n)
	}
	return nil
}
