// Package certify searches for the certificates of typed problems, and has package verdict judge them.
// Linear and quadratic programs go to package qp, and the others to the interior method of package
// conic. Nothing here needs to be right for a verdict to be.
package certify

import (
	"cmp"
	"context"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

// Settings control a search.
type Settings struct {
	// Sizes guess how large the variables are.
	Sizes []float64
	// MaxSteps, if set, limits the steps of all the solves together. A solve by package qp is one step.
	MaxSteps int
	// OnStep, if set, sees each iterate with its duality gap.
	OnStep func(p *verdict.Problem, x []float64, duals []verdict.Dual, gap float64)
}

// Outcome is what a search has found.
type Outcome struct {
	// Status is solved, infeasible or unbounded only if the checker has said so. It is diverged if the
	// objective nears Bound only as X drifts along Rays[0].
	Status solver.Status
	// X is the solution, the feasible point from which the Rays start, or else the last point.
	X     []float64
	Duals []verdict.Dual
	Rays  [][]float64
	Bound verdict.Bound
	Gap   float64
	// RoundedDuals is what the checker must be told of the Duals.
	RoundedDuals bool
	// Reduced, if set, is the form of the problem that the certificate is for.
	Reduced *verdict.Problem
	// Conflict lists parts that no point meets together.
	Conflict []int
	// NoMultipliers says that the Duals grow without bound as the Gap closes.
	NoMultipliers bool
	// NotUnique says that another point is known to be as good as X.
	NotUnique bool
	// Unsettled says that X was still moving, although the objective no longer showed it.
	Unsettled bool
	Steps     int
}

// accept takes the slots if they prove X a solution.
func (o *Outcome) accept(l *program, slots []float64, tol verdict.Tolerance) bool {
	duals := l.duals(slots)
	gap, ok := verdict.Solved(l.Problem, o.X, duals, tol)
	if ok {
		o.Status, o.Duals, o.Gap = solver.Solved, duals, gap
	}
	return ok
}

// search is the state that a solve shares with those that it starts.
type search struct {
	ctx context.Context
	Settings
	tolerance verdict.Tolerance
	steps     int
	// isFenced says that the problem in hand has been fenced in once already.
	isFenced bool
}

// Solve searches for a verdict on a problem with no field.
func Solve(ctx context.Context, p *verdict.Problem, settings Settings) Outcome {
	s := &search{ctx: ctx, Settings: settings, tolerance: verdict.Exact}
	found := s.solve(p, false)
	if found.Status == solver.Stalled {
		found = s.retry(p, found)
	}
	return s.conclude(p, found)
}

// retry looks at the constraints alone, whose contradiction a steep objective can hide. If they have a
// point, it solves again with that as a witness, and in their reduced form if they have one.
func (s *search) retry(p *verdict.Problem, stalled Outcome) Outcome {
	reduced := verdict.Reduced(p)
	start := s.findPoint(p)
	if start.Status == solver.Infeasible {
		return start
	}
	if start.Status != solver.Solved && reduced == nil {
		return stalled
	}
	s.tolerance.Witness = start.X
	found := s.solve(cmp.Or(reduced, p), false)
	if found.Status == solver.Stalled || found.Status == solver.Infeasible {
		return stalled
	}
	found.Reduced, found.NoMultipliers = reduced, found.NoMultipliers || reduced != nil
	return found
}

// FindPoint is Solve for the constraints alone. Its status is solved if X is feasible.
func FindPoint(ctx context.Context, p *verdict.Problem, settings Settings) Outcome {
	s := &search{ctx: ctx, Settings: settings, tolerance: verdict.Exact}
	return s.conclude(p, s.findPoint(p))
}

func (s *search) conclude(p *verdict.Problem, found Outcome) Outcome {
	if found.Status == solver.Infeasible {
		found.Conflict, found.Duals = s.narrow(p, found.Duals)
	}
	if found.X == nil {
		found.X = make([]float64, p.Dim)
	}
	found.Steps = s.steps
	return found
}

func (s *search) solve(p *verdict.Problem, anyPoint bool) Outcome {
	if status := s.limit(); status != "" {
		return Outcome{Status: status}
	}
	l := lower(p, s.Sizes, anyPoint)
	if q := l.asQuadratic(); q != nil {
		if found, ok := s.solveQuadratic(q, anyPoint); ok {
			return found
		}
	}
	form, rows := l.conicForm()
	found := s.follow(l, form, rows, anyPoint)
	// A ray that grazes a cone is where rounding misleads, so more of it would not help.
	if found.Status != solver.Stalled && !found.Unsettled || found.Rays != nil {
		return found
	}
	form.Rounding = typedRounding
	if second := s.follow(l, form, rows, anyPoint); found.Status == solver.Stalled || second.isFirm() {
		return second
	}
	return found
}

// typedRounding is how far float64s may be from the decimals that were typed. Taken as exact, they can
// open a crack between constraints that were meant to touch, or tilt a face that was meant to be level.
const typedRounding = 0x1p-51

func (o Outcome) isFirm() bool { return o.Status == solver.Solved && !o.Unsettled }

// findPoint leaves out the objective's functions that are defined everywhere, unless one then overflows.
func (s *search) findPoint(p *verdict.Problem) Outcome {
	lean := &verdict.Problem{Dim: p.Dim, Parts: slices.Clone(p.Parts)}
	for i, part := range lean.Parts {
		if part.Role == verdict.Minimized {
			lean.Parts[i].Expr = part.Restricted()
		}
	}
	found := s.solve(lean, true)
	if found.Status == solver.Solved && verdict.Broken(p, found.X, verdict.Exact) >= 0 {
		return s.solve(p, true)
	}
	return found
}

// only returns the problem with some parts alone. The others are emptied, so that all keep their indices.
func only(p *verdict.Problem, keeps func(part int) bool) *verdict.Problem {
	kept := &verdict.Problem{Dim: p.Dim, Parts: slices.Clone(p.Parts)}
	for i := range kept.Parts {
		if !keeps(i) {
			kept.Parts[i] = verdict.Part{Role: verdict.Minimized, Expr: &convex.Expr{}}
		}
	}
	return kept
}

// limit returns the status of a search that must end, or "".
func (s *search) limit() solver.Status {
	status, _ := interrupt.Status(s.ctx)
	if status == "" && s.MaxSteps > 0 && s.steps >= s.MaxSteps {
		return solver.IterationLimit
	}
	return status
}

func (s *search) report(p *verdict.Problem, x []float64, duals []verdict.Dual, gap float64) {
	s.steps++
	if s.OnStep != nil {
		s.OnStep(p, x, duals, gap)
	}
}
