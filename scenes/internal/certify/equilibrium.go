package certify

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

// dust is the share of a variable's size below which a splitting cannot tell it from zero.
const dust = 1e-11

// Equilibrium finds the multipliers of a point x that is near an equilibrium of a problem with a field
// F. They are those of a proximal step, which always has a solution:
//
//	minimise f(z) + ⟨F(x), z⟩ + ρ‖z − x‖²/2  subject to the constraints.
//
// X is that z. Its status is solved if X is an equilibrium, and stalled if it is not yet.
func Equilibrium(ctx context.Context, p *verdict.Problem, x, sizes []float64) Outcome {
	x = slices.Clone(x)
	for j, entry := range x {
		if math.Abs(entry) <= dust*sizes[j] {
			x[j] = 0
		}
	}
	step := &verdict.Problem{Dim: p.Dim, Parts: append(slices.Clone(p.Parts), proximal(p.Field, x, sizes))}
	found := Solve(ctx, step, Settings{Sizes: sizes})
	if found.Status != solver.Solved {
		return Outcome{Status: solver.Stalled, X: x}
	}
	found.Duals, found.NotUnique, found.Reduced = found.Duals[:len(p.Parts)], false, nil
	for _, found.X = range [][]float64{found.X, x} {
		if gap, ok := verdict.Solved(p, found.X, found.Duals, verdict.Exact); ok {
			found.Gap = gap
			return found
		}
	}
	found.Status = solver.Stalled
	return found
}

// proximal returns the step's two further terms. ρ is each component's steepest slope at x.
func proximal(field []*convex.Expr, x, sizes []float64) verdict.Part {
	sum := &convex.Expr{}
	for j, component := range field {
		force, slopes := verdict.Value(component, x), make([]float64, len(x))
		component.AddGradient(slopes, x, 1)
		floats.Mul(slopes, sizes)
		rho := max(floats.Norm(slopes, math.Inf(1)), math.Abs(force)) / sizes[j]
		if rho == 0 {
			rho = 1 / sizes[j] / sizes[j]
		}
		move := &convex.Expr{Form: unit(j)}
		move.Form.Constant = -x[j]
		square := &convex.Expr{Op: convex.OpAtom, Args: []*convex.Expr{move}}
		square.Atom = convex.Atom{Kind: convex.AbsPower, P: 2}
		sum.Form = sum.Form.Plus(force, unit(j))
		sum.Args, sum.Weights = append(sum.Args, square), append(sum.Weights, rho/2)
	}
	return verdict.Part{Role: verdict.Minimized, Expr: sum}
}
