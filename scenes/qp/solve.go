package qp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
	"github.com/nullstep-go/nullstep/solver"
)

// Settings control a solve. The zero value is ready to use.
type Settings struct {
	// Tol bounds the three errors of a [Result], which are absolute while the numbers are small. Zero
	// means 1e-6, and the same bound on the errors relative to the problem's own scale.
	Tol float64
	// MaxIterations, TimeLimit and OnStep are as in [solver.Settings]. The steps are those of the scaled problem.
	MaxIterations int
	TimeLimit     time.Duration
	OnStep        func(*solver.Step)
	// MaxMemory is the most bytes that the sparse factors may take. Zero means 3 GB, and so does more.
	// A problem whose factors would take more is solved without them.
	MaxMemory uint64
	// Method, if set, runs as it stands in place of the practical mode. It gets A as the subspace of
	// all (x, Ax), C as the box of the bounds, and F₂ as the objective's gradient.
	Method solver.Method
	// WrapInner, if set, keeps the practical mode to its path with no factorisation, and lets the caller
	// wrap that path's conjugate gradients, to watch them or to try another rule for stopping them.
	WrapInner func(solver.InnerSolver) solver.InnerSolver
}

func (s Settings) validate() error {
	if !(s.Tol >= 0) || !float.Finite(s.Tol) || s.TimeLimit < 0 || s.MaxIterations < 0 {
		return fmt.Errorf("the tolerance is %g, the iteration limit %d and the time limit %v; all must be positive",
			s.Tol, s.MaxIterations, s.TimeLimit)
	}
	return nil
}

func (s Settings) fillLimit() int {
	const bytesPerEntry = 30 // 10 each for the factor, and for two more that a diagnosis may need
	if s.MaxMemory == 0 {
		return sparse.MaxFill
	}
	return int(min(s.MaxMemory/bytesPerEntry, sparse.MaxFill))
}

// Solve solves the problem. It is [solver.Solved] only if all three errors are within the tolerance.
// A problem that is not convex is an error, [ErrNonConvex]. So is a nil problem or context.
func Solve(ctx context.Context, p *Problem, settings Settings) (Result, error) {
	result, _, err := solveIn(ctx, nil, p, settings)
	return result, err
}

// Solver solves one problem after another, as a controller or a rebalanced portfolio needs. While P, A
// and the sense stay the same, it keeps its scaling and its factors, and starts from the last solution.
// Costs and bounds may change freely. The zero value is ready to use, by one goroutine at a time.
type Solver struct {
	Settings Settings

	kept *workspace
	// p and a are copies of the matrices that kept was made for.
	p, a []Entry
}

// Solve is as the function [Solve], and its answers meet the same tests. When a warm start solves a
// quadratic program, it does not look for other optimal points.
func (s *Solver) Solve(ctx context.Context, p *Problem) (Result, error) {
	if s == nil {
		return Result{}, errors.New("the solver is nil")
	}
	if p != nil && !s.fits(p) {
		s.kept, s.p, s.a = nil, slices.Clone(p.P), slices.Clone(p.A)
	}
	result, kept, err := solveIn(ctx, s.kept, p, s.Settings)
	s.kept = kept
	return result, err
}

func (s *Solver) fits(p *Problem) bool {
	w := s.kept
	return w != nil && w.n == len(p.Variables) && w.m == len(p.Constraints) && w.cost < 0 == p.Maximize &&
		w.maxFill == s.Settings.fillLimit() && slices.Equal(s.p, p.P) && slices.Equal(s.a, p.A)
}

// solveIn solves in a workspace that was made for the same matrices, or else in a new one. It returns
// the workspace, if that is fit for another solve.
func solveIn(ctx context.Context, w *workspace, p *Problem, settings Settings) (Result, *workspace, error) {
	if ctx == nil {
		return Result{}, w, errors.New("the context is nil")
	}
	if err := cmp.Or(settings.validate(), p.validate()); err != nil {
		return Result{}, w, err
	}
	ctx, cancel := interrupt.After(ctx, settings.TimeLimit)
	defer cancel()
	p, notes := p.canonical()
	r := newRefinement(p, settings)
	r.kept = w
	status, reason, err := r.run(ctx)
	if err != nil {
		return Result{}, nil, err
	}
	var notUnique bool
	if status == solver.Solved {
		var note string
		if notUnique, note = r.exploreFace(ctx); note != "" {
			notes = append(notes, note)
		}
		if r.moveToBasicDuals(ctx) {
			notes = append(notes, manyDualsNote)
		}
	}
	result := r.result(status, reason, notes)
	result.NotUnique = notUnique
	return result, r.kept, nil
}

// prepare scales a subproblem.
func prepare(s *subproblem, maxFill int) *workspace {
	n := len(s.Variables)
	curvature := symmetricMatrix(n, s.P)
	if s.Maximize {
		curvature.Scale(filled(n, -1), filled(n, 1))
	}
	m := newModel(curvature, matrixOf(len(s.Constraints), n, s.A))
	m.cost, m.negligible = s.sense(), s.negligible
	m.load(&s.Problem)
	m.equilibrate()
	return newWorkspace(m, maxFill)
}
