package imaging

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/solver"
)

// solveFourOperators runs the given method, or the practical mode for a blur, from the anchor.
func solveFourOperators(ctx context.Context, p Picture, s Settings, values valueRange) (Result, error) {
	m := newModel(p, s, values)
	problem, err := m.problem()
	if err != nil {
		return Result{}, err
	}
	method, inner := s.Method, &elimination{model: m, ctx: ctx}
	if method == nil {
		gamma, _ := steps(s, values)
		method = solver.Practical{Inner: inner, Gamma: gamma, Sigma: solver.DefaultSigma, Polish: overshoot}
	}
	z0 := make([]float64, 3*m.samples())
	copy(z0, m.anchor)
	run, err := solveUnlessInterrupted(ctx, problem, z0, method, m.solverSettings(s))
	if err != nil {
		return Result{}, err
	}
	run.Evaluations += inner.products
	objective, gap := m.judge(&run.Certificate)
	return Result{Run: run, Picture: m.picture(m.judged), Objective: objective, Gap: gap}, nil
}

// solveUnlessInterrupted spares a run that will take no step the solver's two dozen vectors, which
// for a large picture take seconds to set up.
func solveUnlessInterrupted(ctx context.Context, problem solver.Problem, z0 []float64,
	method solver.Method, settings solver.Settings) (solver.Result, error) {
	status, reason := interrupt.Status(ctx)
	if status == "" {
		return solver.Solve(ctx, problem, z0, method, settings)
	}
	zeros := make([]float64, len(z0))
	none := solver.Certificate{X: z0, Y: z0, A: zeros, B: zeros, Residual: math.Inf(1), Epsilon: math.Inf(1)}
	return solver.Result{Status: status, Reason: reason, Certificate: none, Ergodic: none, Z: z0}, nil
}

// solverSettings leave the verdict to the duality gap.
func (m *model) solverSettings(s Settings) solver.Settings {
	settings := solver.Settings{MaxIterations: s.MaxIterations}
	settings.Verdict = func(step *solver.Step) (solver.Status, string) {
		if step.K%judgeEvery != 1 {
			return "", ""
		}
		_, gap := m.judge(&step.Certificate)
		s.OnGap(step.K, gap)
		if gap <= s.Tol {
			return solver.Solved, ""
		}
		return "", ""
	}
	if s.OnStep != nil {
		settings.OnStep = func(step *solver.Step) {
			s.OnStep(step, func() (Picture, float64) {
				_, gap := m.judge(&step.Certificate)
				return m.picture(slices.Clone(m.judged)), gap
			})
		}
	}
	return settings
}

// steps returns the step sizes for the picture, which is γ, and for the dual. The dual is of size λ,
// so with λ as a share of the picture's spread they go as 1/λ and λ. The constants are measured ones.
func steps(s Settings, values valueRange) (picture, dual float64) {
	weight := s.Weight
	if !values.flat() {
		weight /= values.spread
	}
	// The floor serves large weights, whose flat regions are wide.
	picture = max(0.07/weight, 0.2)
	if s.Blur > 0 {
		// Longer steps ring against the bounds where a picture is pure black or white.
		picture = min(picture, 100)
	}
	return picture, 15 * weight
}

// scaleOfK balances the two steps, which one γ cannot do.
func scaleOfK(s Settings, values valueRange) float64 {
	picture, dual := steps(s, values)
	scale := math.Sqrt(dual / picture)
	if s.Method != nil {
		// F₂ keeps such a method's γ under 2, so a smaller scale would only slow the dual.
		return max(scale, 0.2)
	}
	return scale
}

// overshoot proposes to go further along the step just taken. The solver keeps the point only if it is better.
func overshoot(z []float64, s *solver.Step, _ float64) bool {
	const further = 0.6
	floats.AddScaled(z, further, s.Y)
	floats.AddScaled(z, -further, s.X)
	return true
}
