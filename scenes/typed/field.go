package typed

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/certify"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

const (
	// fieldSteps is far more than a problem with a well-posed equilibrium takes.
	fieldSteps = 20_000
	// Variables whose sizes differ by more than unevenSizes are each measured in a unit of its own.
	unevenSizes = 100
	// A run is worth checking once its residual is below fineResidual of the variables' size.
	fineResidual = 1e-13
)

// solveField finds an equilibrium by splitting, since a field has no conic form.
func (p *Problem) solveField(ctx context.Context, s *statement, x0 []float64,
	settings solver.Settings) (Answer, error) {
	start := certify.FindPoint(ctx, s.Problem, certify.Settings{Sizes: s.sizes})
	if start.Status == solver.Infeasible {
		return p.answerOf(s, start), nil
	}
	n := len(x0)
	units := slices.Repeat([]float64{1}, n)
	rescaled := settings.Tol == 0 && floats.Max(s.sizes) > unevenSizes*floats.Min(s.sizes)
	if rescaled {
		units = s.sizes
	}
	f, err := newForm(p.model.InUnits(units))
	if err != nil {
		return Answer{}, err
	}
	var found certify.Outcome
	check := func(c *solver.Certificate) bool {
		x := floats.MulTo(make([]float64, n), f.split.Point(c)[:n], units)
		found = certify.Equilibrium(ctx, s.Problem, x, s.sizes)
		return found.Status == solver.Solved
	}
	if settings.Tol == 0 {
		settings.Verdict = whenFine(floats.Min(floats.DivTo(make([]float64, n), s.sizes, units)), check)
	} else {
		settings.Verdict = nil
	}
	settings.MaxIterations = cmp.Or(settings.MaxIterations, fieldSteps)
	z0 := f.lift(floats.DivTo(make([]float64, n), x0, units))
	r, err := f.split.Solve(ctx, z0, solver.Practical{}, settings)
	if err != nil {
		return Answer{}, err
	}
	if settings.Tol != 0 {
		return p.Review(ctx, r), nil
	}
	if found.Status != solver.Solved {
		check(&r.Certificate)
	}
	a := Answer{X: found.X, Split: f.split.String(), Rescaled: rescaled, Result: r}
	if found.Status == solver.Solved {
		a.setSolved(s, found.X, found, verdict.Exact)
	} else {
		a.Reason += p.driftHint(x0, found.X, s.sizes)
	}
	for _, point := range [][]float64{r.X, r.Y, r.Z} {
		floats.Mul(point[:n], units)
	}
	floats.Div(r.A[:n], units)
	floats.Div(r.B[:n], units)
	return a, nil
}

// whenFine ends a run that has settled and passes a check. One that fails waits as long again.
func whenFine(size float64, passes func(*solver.Certificate) bool) func(*solver.Step) (solver.Status, string) {
	next := 0
	return func(s *solver.Step) (solver.Status, string) {
		if s.K < next || s.Residual > fineResidual*(size+floats.Norm(s.X, 2)) {
			return "", ""
		}
		next = 2 * s.K
		if passes(&s.Certificate) {
			return solver.Solved, ""
		}
		return "", ""
	}
}

// driftHint adds to the reason of a run that has gone far and has no verdict.
func (p *Problem) driftHint(x0, x, sizes []float64) string {
	const far = 1e3 // times the variables' size
	way := floats.SubTo(make([]float64, len(x)), x, x0)
	if floats.Norm(way, 2) <= far*floats.Norm(sizes, 2) {
		return ""
	}
	return "; the point drifts off " + p.describe(way) + ", so there may be no solution"
}
