package qp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
	"github.com/nullstep-go/nullstep/solver"
)

// Settings control a solve. The zero value is ready to use.
type Settings struct {
	// Tol bounds the three errors of a [Result]. Zero means 1e-6.
	Tol float64
	// MaxIterations, TimeLimit and OnStep are as in [solver.Settings]. The steps are those of the scaled problem.
	MaxIterations int
	TimeLimit     time.Duration
	OnStep        func(*solver.Step)
	// MaxMemory is the most bytes that the sparse factors may take. Zero means 3 GB, and so does more.
	MaxMemory uint64
	// Method, if set, runs as it stands in place of the practical mode. It gets A as the subspace of
	// all (x, Ax), C as the box of the bounds, and F₂ as the objective's gradient.
	Method solver.Method
}

// Result is the outcome of a solve, in the problem's own units.
type Result struct {
	// Run has the status, the counts, and the last step's certificate on the scaled problem.
	Run solver.Result
	// X is the best point found. It is within its bounds.
	X         []float64
	Objective float64
	// Duals, one a constraint, and BoundDuals, one a variable, make Px + q + AᵀDuals + BoundDuals zero.
	// In a minimisation they are positive at an upper bound and negative at a lower one.
	Duals, BoundDuals []float64
	// Violation is the most that a constraint is off, DualResidual the most that that sum is, and Gap the
	// duality gap, with that residual charged at X. Each is relative once the numbers involved are large.
	Violation, DualResidual, Gap float64
	// PolishSteps counts the factorisations of the final polish.
	PolishSteps int
}

// Solve solves the problem. It is [solver.Solved] only if all three errors are within the tolerance.
// A problem that is not convex is an error, [ErrNonConvex].
func Solve(ctx context.Context, p *Problem, settings Settings) (Result, error) {
	settings.Tol = cmp.Or(settings.Tol, solver.DefaultTol)
	if !(settings.Tol > 0) || !float.Finite(settings.Tol) || settings.TimeLimit < 0 {
		return Result{}, fmt.Errorf("the tolerance is %g and the time limit %v; both must be positive", settings.Tol, settings.TimeLimit)
	}
	if err := p.validate(); err != nil {
		return Result{}, err
	}
	if settings.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, settings.TimeLimit)
		defer cancel()
	}
	m := newModel(p)
	if settings.MaxMemory > 0 {
		const bytesPerEntry = 30 // up to three factors of 10 each
		m.maxFill = int(min(settings.MaxMemory/bytesPerEntry, sparse.MaxFill))
	}
	r := newSolve(m, settings)
	err := m.checkConvex(ctx, p)
	if reason := p.crossedBounds(m); err == nil && reason != "" {
		r.end(solver.Infeasible, reason)
	} else if err == nil {
		err = r.run(ctx)
	}
	if err != nil && ctx.Err() == nil {
		return Result{}, err
	}
	return r.result(ctx), nil
}

// solve is one solve under way. It watches the solver's steps, and ends the run on its own verdict.
type solve struct {
	Settings
	original    *model
	scaled      *scaled
	best        *answer
	outcome     solver.Result
	stop        context.CancelFunc
	polishers   [len(paces)]*polisher
	polished    *polisher
	polishSteps int
}

func newSolve(m *model, settings Settings) *solve {
	r := &solve{Settings: settings, original: m, stop: func() {}}
	r.best = m.judge(make([]float64, m.n), make([]float64, m.n+m.m))
	r.outcome.Residual, r.outcome.Epsilon = math.Inf(1), math.Inf(1)
	return r
}

func (r *solve) end(status solver.Status, reason string) {
	if r.outcome.Status == "" {
		r.outcome.Status, r.outcome.Reason = status, reason
	}
	r.stop()
}

const contradiction = "a combination of the constraints contradicts the rest"

// consider judges a scaled point, and the move that led to it, and reports whether the point is a solution.
func (r *solve) consider(x, y, moveX, moveY []float64) bool {
	a := r.original.judge(r.scaled.point(x), r.scaled.multipliers(y))
	if a.worst() < r.best.worst() {
		r.best = a
	}
	switch {
	case a.worst() <= r.Tol:
		return true
	case r.original.provesInfeasible(r.scaled.multipliers(moveY), a.x):
		r.end(solver.Infeasible, contradiction)
	case r.original.provesNoBottom(r.scaled.point(moveX)):
		r.end(solver.Unbounded, "the objective improves without end along a direction that the constraints allow")
	}
	return false
}

func (r *solve) run(outer context.Context) error {
	ctx, stop := context.WithCancel(outer)
	defer stop()
	r.stop, r.scaled = stop, equilibrate(r.original)
	split, err := r.split(ctx)
	if err != nil {
		return err
	}
	size := r.scaled.n + r.scaled.m
	x, y, moveX, moveY := make([]float64, size), make([]float64, size), make([]float64, size), make([]float64, size)
	// The verdict is this package's, so the solver's own tolerance is one that it cannot reach.
	result, err := solver.Solve(ctx, split.problem, make([]float64, size), split.method, solver.Settings{Tol: 1e-300, MaxIterations: r.MaxIterations, OnStep: func(s *solver.Step) {
		if r.OnStep != nil {
			r.OnStep(s)
		}
		// A polished point gets a step of its own, which certifies it.
		if s.K%10 == 0 || s.Residual < 1e-12 || split.polishedAt > 0 && s.K > split.polishedAt {
			if split.read(s, x, y, moveX, moveY); r.consider(x, y, moveX, moveY) || r.best.worst() <= r.Tol {
				r.end(solver.Solved, "")
			}
		}
	}})
	if err != nil {
		return err
	}
	if atRest := result.Status == solver.Solved || result.Status == solver.Stalled; atRest && r.Method == nil && r.best.worst() > r.Tol {
		r.polish(ctx, split, x, y, 1000)
	}
	if r.best.worst() <= r.Tol {
		r.end(solver.Solved, "")
	}
	if result.Status == solver.Solved {
		result.Status, result.Reason = solver.Stalled, "the steps have come to rest, and rounding leaves the unscaled problem short of the tolerance"
	}
	r.end(result.Status, result.Reason)
	result.Status, result.Reason, result.Evaluations = r.outcome.Status, r.outcome.Reason, result.Evaluations+split.products
	r.outcome = result
	if r.outcome.Status == solver.Unbounded {
		return r.confirmFeasible(outer)
	}
	return nil
}

// confirmFeasible solves the constraints alone. With no feasible point, a problem is not unbounded.
func (r *solve) confirmFeasible(ctx context.Context) error {
	check := newSolve(r.original.withoutObjective(), Settings{Tol: r.Tol})
	if err := check.run(ctx); err != nil {
		return err
	}
	if check.outcome.Status != solver.Solved {
		r.outcome.Status, r.outcome.Reason = check.outcome.Status, check.outcome.Reason
	}
	r.best = r.original.judge(check.best.x, check.best.y)
	return nil
}

func (r *solve) result(ctx context.Context) Result {
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		r.end(solver.TimeLimit, "the time limit was reached")
	case ctx.Err() != nil:
		r.end(solver.Cancelled, "the run was cancelled")
	}
	a, m := r.best, r.original
	y := slices.Clone(a.y)
	floats.Scale(m.costMultiplier, y)
	return Result{
		Run: r.outcome, X: a.x, Objective: m.costMultiplier * a.objective, BoundDuals: y[:m.n], Duals: y[m.n:],
		Violation: a.violation, DualResidual: a.imbalance, Gap: a.gap, PolishSteps: r.polishSteps,
	}
}
