package scenes

import (
	"cmp"
	"errors"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
)

var errNoScene = errors.New("the scene is missing")

// Problem returns the scene's operators. Each call's may be used at the same time as another's.
func (s *Scene) Problem() (solver.Problem, error) {
	if s == nil {
		return solver.Problem{}, errNoScene
	}
	if s.Typed != nil {
		return s.Typed.Operators(), nil
	}
	n := len(s.Z0)
	var p solver.Problem
	var errs [5]error
	p.A, errs[0] = s.A.resolvent(n)
	p.C, errs[1] = s.C.resolvent(n)
	p.Omega, errs[2] = s.Omega.projection(n)
	p.F1, errs[3] = s.F1.monotone(n)
	p.F2, errs[4] = s.F2.cocoercive(n)
	return p, cmp.Or(errs[:]...)
}

func (s *Scene) checkOperators() error {
	if s.Typed != nil {
		return nil
	}
	p, err := s.Problem()
	if s.F1 != nil {
		s.F1.asF1 = p.F1
	}
	if s.F2 != nil {
		s.F2.asF2 = p.F2
	}
	return err
}

// placed gives a constructor's error its place in the file, and checks the operator's size.
func placed[T any](o *Operator, n int, built T, err error) (T, error) {
	if err != nil {
		return built, o.node.errorf("%w", err)
	}
	if s, ok := any(built).(solver.Sized); ok && s.Dim() != 0 && s.Dim() != n {
		return built, o.node.errorf("acts on vectors of %d entries; it must act on %d, to match z0", s.Dim(), n)
	}
	return built, nil
}

func (o *Operator) resolvent(n int) (solver.Resolvent, error) {
	if o.isZero() {
		return nil, nil
	}
	e, err := o.entry()
	if err != nil {
		return nil, err
	}
	built, err := e.build(o, n)
	if e.nests {
		return built, err
	}
	return placed(o, n, built, err)
}

func (o *Operator) projection(n int) (solver.Resolvent, error) {
	r, err := o.resolvent(n)
	if err == nil && !o.isSet() {
		return nil, o.node.errorf("has the type %s; it must be a set, such as a box or a ball", o.Type())
	}
	return r, err
}

func (o *Operator) isSet() bool {
	if o.Type() == "product" {
		return !slices.ContainsFunc(o.blocks(), func(b block) bool { return !b.operator.isSet() })
	}
	return o == nil || catalogue[o.Type()].isSet
}

func (o *Operator) monotone(n int) (solver.Monotone, error) {
	if o != nil && o.asF1 != nil {
		return placed(o, n, o.asF1, nil)
	}
	return forward(o, n, linop.NewMonotone)
}

func (o *Operator) cocoercive(n int) (solver.Cocoercive, error) {
	if o != nil && o.asF2 != nil {
		return placed(o, n, o.asF2, nil)
	}
	return forward(o, n, linop.NewGradient)
}

func forward[T any](o *Operator, n int, build func(mat.Matrix, []float64) (T, error)) (T, error) {
	var none T
	if o.isZero() {
		return none, nil
	}
	if o.Type() != "affine" && o.Type() != "quadratic" {
		return none, o.node.errorf(`must have the type "affine", with a matrix and an offset`)
	}
	if _, err := o.entry(); err != nil {
		return none, err
	}
	built, err := build(rows(o.get("matrix").items), o.Vector("offset"))
	return placed(o, n, built, err)
}
