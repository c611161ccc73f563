package composite

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Place is one of the four operators of a [solver.Problem].
type Place string

// The places. A and C take any term, F1 a smooth term or a field, and F2 a smooth term.
const (
	A  Place = "A"
	C  Place = "C"
	F1 Place = "F1"
	F2 Place = "F2"
)

func (p Place) isResolvent() bool { return p == A || p == C }

// Term is a convex function φ(Kx + Offset), a constraint, or a monotone field Kᵀφ(Kx + Offset).
// It needs one of Prox, Gradient and Field. Prox may be given beside either of the others, and is
// then used if the term is placed in A or C.
type Term struct {
	// Name stands for the term in errors and in [Split.String]. Empty means "term 1", and so on.
	Name string
	// Prox is the proximal map of φ or the projection onto a set, such as those of package prox.
	Prox solver.Resolvent
	// Gradient is that of a smooth φ. A [solver.GradientFunc] needs no constant.
	Gradient solver.Cocoercive
	// Field is a monotone operator that is no gradient, such as that of a game.
	Field solver.Monotone
	// K is nil for the identity, and Offset nil for zero.
	K      Linear
	Offset []float64
	// Place, if set, is the operator that the term must go to.
	Place Place
}

// size returns the length of Kx.
func (t Term) size(n int) int {
	if t.K == nil {
		return n
	}
	rows, _ := t.K.Dims()
	return rows
}

func (t Term) validate(n int) error {
	err := cmp.Or(check.Optional("its Prox", t.Prox), check.Optional("its Gradient", t.Gradient),
		check.Optional("its Field", t.Field), check.Optional("its K", t.K))
	switch {
	case err != nil:
		return err
	case t.Prox == nil && t.Gradient == nil && t.Field == nil:
		return errors.New("it needs a Prox, a Gradient or a Field")
	case t.Gradient != nil && t.Field != nil:
		return errors.New("it has both a Gradient and a Field; make them two terms")
	case t.Place == F2 && t.Gradient == nil:
		return errors.New("F2 takes only smooth terms")
	case t.Place == F1 && t.Gradient == nil && t.Field == nil:
		return errors.New("F1 takes only smooth terms and fields")
	case t.Place != "" && !t.Place.isResolvent() && t.Place != F1 && t.Place != F2:
		return fmt.Errorf("its place is %.20q; it must be A, C, F1 or F2", t.Place)
	}
	if t.K != nil {
		if rows, columns := t.K.Dims(); rows < 1 || columns != n {
			return fmt.Errorf("its K is %d×%d; it needs at least one row, and %d columns", rows, columns, n)
		}
		if err := check.NonNegative("the norm of its K", t.K.Norm()); err != nil {
			return err
		}
	}
	size := t.size(n)
	_, err = check.Offset("its Offset", t.Offset, size)
	return cmp.Or(err, t.validateConstant(),
		takes("Prox", t.Prox, size), takes("Gradient", t.Gradient, size), takes("Field", t.Field, size))
}

func (t Term) validateConstant() error {
	if _, unknown := t.Gradient.(solver.GradientFunc); t.Gradient != nil && !unknown {
		if eta := t.Gradient.Cocoercivity(); !(eta > 0) {
			return fmt.Errorf("its eta is %g; it must be positive (solver.GradientFunc needs none)", eta)
		}
	}
	if _, unknown := t.Field.(solver.FieldFunc); t.Field != nil && !unknown {
		return check.NonNegative("its Lipschitz constant", t.Field.Lipschitz())
	}
	return nil
}

func takes[T any](name string, operator T, n int) error {
	if s, ok := any(operator).(solver.Sized); ok && s.Dim() != 0 && s.Dim() != n {
		return fmt.Errorf("its %s acts on vectors of %d entries but is given %d", name, s.Dim(), n)
	}
	return nil
}

// forwardPlace returns F1 or F2 for a term that is evaluated, and "" for one that needs a resolvent.
func (t Term) forwardPlace() Place {
	switch {
	case t.Place.isResolvent():
		return ""
	case t.Field != nil:
		return F1
	case t.Gradient != nil:
		return cmp.Or(t.Place, F2)
	}
	return ""
}

// part returns a term with a Gradient or a Field as an operator on x.
func (t Term) part() part {
	if t.Field != nil {
		return fieldPart(t.Field).after(t.K, t.Offset)
	}
	return gradientPart(t.Gradient).after(t.K, t.Offset)
}

// withProx gives a term that has no Prox one that solves for it.
func (t Term) withProx(n int) Term {
	if t.Prox != nil {
		return t
	}
	var p solver.Problem
	if t.Field != nil {
		p.F1 = asF1(t.part())
	} else {
		p.F2 = forSpeed(asF2(t.part()))
	}
	return Term{Name: t.Name, Place: t.Place, Prox: newImplicit(p, n)}
}
