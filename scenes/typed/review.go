package typed

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/certify"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

// Review turns a run of any method on [Problem.Operators] into an answer. The run gives the point, a
// search as in [Problem.Solve] gives multipliers, and the same checker gives the verdict.
//
// A run that met its tolerance is solved if its point is as good as its residual promises, and else
// stalled. Any other run is solved if it stands on the answer. A problem that is shown to have no
// solution gets that status, however the run ended.
func (p *Problem) Review(ctx context.Context, r solver.Result) Answer {
	if !p.isParsed() || len(r.X) != p.split.Dim() || len(r.Y) != p.split.Dim() {
		r.Status, r.Reason = solver.Stalled, "the run was not one on this problem's operators"
		return Answer{Result: r}
	}
	a := Answer{Split: p.split.String(), Result: r}
	n, s := len(p.Variables), newStatement(p.model)
	points := [][]float64{p.split.Point(&r.Certificate)[:n], r.X[:n], r.Y[:n]}
	a.X = slices.Clone(points[0])
	if r.Status == solver.Cancelled || r.Status == solver.TimeLimit {
		return a
	}
	found := p.multipliers(ctx, s, a.X)
	if a.setNoSolution(p, s, found) {
		return a
	}
	if found.Status == solver.Cancelled || found.Status == solver.TimeLimit {
		a.Status, a.Reason = found.Status, endings[found.Status]
		return a
	}
	tol := toleranceOf(r)
	tol.RoundedDuals = found.RoundedDuals
	judged := cmp.Or(found.Reduced, s.Problem)
	for _, x := range s.mostFeasibleFirst(points, tol.Distance) {
		if _, ok := verdict.Solved(judged, x, found.Duals, tol); ok {
			a.setSolved(s, x, found, tol)
			return a
		}
	}
	if r.Status == solver.Solved {
		a.Status, a.Reason = solver.Stalled, "the residual is small, but "+s.flaw(a.X, found.Duals, tol)
	}
	return a
}

// mostFeasibleFirst orders points by the decade of their distance from the constraints.
func (s *statement) mostFeasibleFirst(points [][]float64, distance float64) [][]float64 {
	const decades = 8
	metDecades := func(x []float64) (count int) {
		tol := verdict.Tolerance{Distance: distance}
		for count < decades && verdict.Broken(s.Problem, x, tol) < 0 {
			count++
			tol.Distance /= 10
		}
		return count
	}
	slices.SortStableFunc(points, func(a, b []float64) int { return metDecades(b) - metDecades(a) })
	return points
}

// multipliers finds some for a point, or that there is no solution.
func (p *Problem) multipliers(ctx context.Context, s *statement, x []float64) certify.Outcome {
	if found := p.searched.Load(); found != nil {
		return *found
	}
	settings := certify.Settings{Sizes: s.sizes}
	if s.Field == nil {
		return p.search(ctx, s, settings)
	}
	if found := certify.FindPoint(ctx, s.Problem, settings); found.Status == solver.Infeasible {
		return found
	}
	return certify.Equilibrium(ctx, s.Problem, x, s.sizes)
}

// toleranceOf allows a run the distance from a solution that it claims.
func toleranceOf(r solver.Result) verdict.Tolerance {
	// A point may lie slack residuals from the solution, and lose slack times as much of the objective.
	const slack = 10
	// exactResidual, of the point's size, is the most that rounding leaves of a residual.
	const exactResidual = 1e-13
	rounding := exactResidual * floats.Norm(r.Z, math.Inf(1))
	if r.Status != solver.Solved {
		return verdict.Tolerance{Gap: verdict.Exact.Gap, Distance: min(rounding, verdict.Exact.Gap)}
	}
	residual := max(r.Residual, floats.Distance(r.X, r.Y, 2))
	gap := max(slack*slack*residual, solver.DefaultTol)
	return verdict.Tolerance{Gap: gap, Distance: slack*residual + rounding}
}

// flaw says why the checker refuses a point.
func (s *statement) flaw(x []float64, duals []verdict.Dual, tol verdict.Tolerance) string {
	if i := verdict.Broken(s.Problem, x, tol); i >= 0 {
		if s.Parts[i].Role == verdict.Minimized {
			return s.names[i] + " is not defined at the point reached"
		}
		return s.names[i] + " does not hold"
	}
	if gap, _ := verdict.Solved(s.Problem, x, duals, tol); !math.IsInf(gap, 1) {
		return fmt.Sprintf("the objective is still %.3g from its best", gap)
	}
	return "no multipliers were found that prove the point a solution"
}
