package solver

import (
	"cmp"
	"fmt"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Problem is the inclusion 0 ∈ A(z) + C(z) + F₁(z) + F₂(z). A nil operator is zero,
// but one that holds a nil pointer or a nil function is an error.
//
// Operators may keep a workspace, so give each concurrent run its own.
type Problem struct {
	A, C Resolvent
	F1   Monotone
	F2   Cocoercive
	// Omega projects onto Ω, a closed convex set that contains the domain of C and on which F₁ is
	// monotone and Lipschitz. F₁ is evaluated only there. Nil is the whole space.
	Omega Resolvent
}

func (p Problem) lipschitz() float64 {
	if check.IsNil(p.F1) {
		return 0
	}
	return p.F1.Lipschitz()
}

func (p Problem) inverseEta() float64 {
	if check.IsNil(p.F2) {
		return 0
	}
	return 1 / p.F2.Cocoercivity()
}

func (p Problem) validate(z0 []float64) error {
	if err := check.Vector("z0", z0); err != nil {
		return err
	}
	if length := norm(z0); length > largest {
		return fmt.Errorf("z0 has length %g; it must be at most %g, or its square overflows", length, largest)
	}
	if err := p.checkOperators(len(z0)); err != nil {
		return err
	}
	return cmp.Or(p.checkLipschitz(), p.checkEta())
}

// checkOperators requires that each operator can be applied to vectors of n entries.
func (p Problem) checkOperators(n int) error {
	return cmp.Or(checkOperator("A", p.A, n), checkOperator("C", p.C, n), checkOperator("F1", p.F1, n),
		checkOperator("F2", p.F2, n), checkOperator("Omega", p.Omega, n))
}

func (p Problem) checkLipschitz() error {
	if _, unknown := p.F1.(FieldFunc); unknown {
		return nil
	}
	if err := check.NonNegative("the Lipschitz constant L of F1", p.lipschitz()); err != nil {
		return fmt.Errorf("%w (solver.FieldFunc needs none)", err)
	}
	return nil
}

func (p Problem) checkEta() error {
	if _, unknown := p.F2.(GradientFunc); unknown || p.F2 == nil || p.F2.Cocoercivity() > 0 {
		return nil
	}
	return fmt.Errorf("the cocoercivity constant eta of F2 is %g; it must be positive "+
		"(solver.GradientFunc needs none)", p.F2.Cocoercivity())
}

func checkOperator[T any](name string, operator T, n int) error {
	if err := check.Optional(name, operator); err != nil {
		return err
	}
	if s, ok := any(operator).(Sized); ok && s.Dim() != 0 && s.Dim() != n {
		return fmt.Errorf("%s acts on vectors of %d entries but z0 has %d; the sizes must agree", name, s.Dim(), n)
	}
	return nil
}

// checkOmega looks for a point of C's domain outside Ω, near z₀ and far along the first axes.
// It cannot prove the inclusion, but it catches the usual mistake before a run stalls on it.
func (p Problem) checkOmega(z0 []float64) error {
	if p.Omega == nil {
		return nil
	}
	var probe, inC, inOmega []float64
	allocate(len(z0), &probe, &inC, &inOmega)
	far := 1e3 * (1 + norm(z0))
	for axis := range min(len(z0), 8) {
		for _, shift := range [...]float64{0, far, -far} {
			copy(probe, z0)
			probe[axis] += shift
			resolve(p.C, inC, probe, 1)
			p.Omega.Resolve(inOmega, inC, 1)
			if gap := distance(inC, inOmega); gap > 1e-9*far {
				return fmt.Errorf("a point of C's domain lies %.3g outside Omega; Omega must contain the domain of C", gap)
			}
		}
	}
	return nil
}
