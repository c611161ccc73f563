package run

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

// sameLimit is how near a solved run must end to a known limit to be taken as heading there.
const sameLimit = 1e-6

// Locator finds the limits of runs on one problem.
type Locator struct {
	Problem solver.Problem
	// safe is a tight solve with safe parameters. It serves every run of a problem with one solution.
	safe *solver.Result
}

// Locate fills in the run's Solution and FixedPoint where they can be found.
func (l *Locator) Locate(ctx context.Context, r *Run, tick func()) {
	settings := solver.Settings{Tol: 1e-13, MaxIterations: MaxSteps, MaxInner: maxInner, OnStep: func(*solver.Step) { tick() }}
	if l.safe == nil {
		result, err := solver.Solve(ctx, l.Problem, r.Spec.Z0, solver.DRT{}, settings)
		if err != nil || result.Status == solver.Cancelled {
			return
		}
		l.safe = &result
	}
	if l.safe.Residual <= Tol {
		r.Solution = l.safe.X
		if !r.Spec.Chosen().ownZ {
			r.FixedPoint = floats.AddScaledTo(make([]float64, r.Dim()), l.safe.X, r.Spec.Gamma, l.safe.B)
		}
	}
	steps := r.Finished()
	if r.Status != solver.Solved || len(steps) < r.Counts.Iterations {
		return
	}
	// Where there are many limits, going on with the run itself finds its own.
	if z := steps[len(steps)-1].Z; r.FixedPoint == nil || l.safe.Residual > Tol/100 || floats.Distance(z, r.FixedPoint, 2) > sameLimit {
		onward := r.Spec
		onward.Z0, onward.Theta, onward.Tau0 = z, 0, 1e-20
		if result, err := Solve(ctx, l.Problem, onward, settings); err == nil && result.Residual <= Tol {
			r.Solution, r.FixedPoint = result.X, result.Z
		}
	}
}
