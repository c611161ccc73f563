package composite

import (
	"cmp"
	"context"
	"errors"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
)

const (
	// defaultRelTol is tighter than the solver's, since here it is the only test.
	defaultRelTol = 1e-8
	// noTol is a tolerance that every finite run meets.
	noTol = 1e150
)

// Solution is the outcome of [Minimize].
type Solution struct {
	// X is the answer. The vectors of Result are those of the split's problem.
	X []float64
	// Split says what was chosen. Print it.
	Split *Split
	solver.Result
}

// Minimize splits a sum of terms as [NewSplit] does, and solves it from x0 as [Split.Solve] does.
// With a field among the terms, it finds a zero of the sum: an equilibrium, or a saddle point.
func Minimize(ctx context.Context, x0 []float64, settings solver.Settings, terms ...Term) (Solution, error) {
	if err := check.Vector("x0", x0); err != nil {
		return Solution{}, err
	}
	split, err := NewSplit(len(x0), terms...)
	if err != nil {
		return Solution{}, err
	}
	result, err := split.Solve(ctx, split.Lift(x0), solver.Practical{}, settings)
	if err != nil {
		return Solution{}, err
	}
	return Solution{X: split.Point(&result.Certificate), Split: split, Result: result}, nil
}

// Solve runs the practical mode from z0, a vector of the problem. If settings has no Tol, RelTol
// alone decides, at 1e-8 unless it is given; so the run is the same in any units.
func (s *Split) Solve(ctx context.Context, z0 []float64, method solver.Practical,
	settings solver.Settings) (solver.Result, error) {
	if s.Dim() == 0 {
		return solver.Result{}, errors.New("the split is missing; NewSplit makes one")
	}
	if err := check.Sized("z0", z0, s.Dim()); err != nil {
		return solver.Result{}, err
	}
	if err := check.Optional("F2", s.Problem.F2); err != nil {
		return solver.Result{}, err
	}
	if settings.Tol == 0 {
		settings.Tol, settings.RelTol = noTol, cmp.Or(settings.RelTol, defaultRelTol)
	}
	p := s.Problem
	p.F2 = forSpeed(p.F2)
	return solver.Solve(ctx, p, z0, method, settings)
}
