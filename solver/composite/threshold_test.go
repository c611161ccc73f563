package composite_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/composite"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// lasso is ½‖Ax − b‖² + λ‖x‖₁ in random units. Its answer is 0 from λ = threshold on.
type lasso struct {
	fit             solver.Cocoercive
	x0              []float64
	threshold, unit float64
}

func randomLasso(seed uint64) lasso {
	random := rand.New(rand.NewPCG(seed, 1))
	draw := func(count int) (values []float64, scale float64) {
		scale = math.Pow(10, 8*random.Float64()-4)
		for range count {
			values = append(values, scale*random.NormFloat64())
		}
		return values, scale
	}
	rows, columns := 1+random.IntN(30), 1+random.IntN(12)
	a, scaleOfA := draw(rows * columns)
	b, scaleOfB := draw(rows)
	l := lasso{x0: make([]float64, columns), unit: scaleOfB / scaleOfA}
	l.fit = must(linop.LeastSquares(must(linop.NewDense(mat.NewDense(rows, columns, a))), b))
	gradient := make([]float64, columns)
	l.fit.Apply(gradient, l.x0)
	l.threshold = floats.Norm(gradient, math.Inf(1))
	return l
}

func TestALassoAtItsThresholdIsSolvedAtZero(t *testing.T) {
	for seed := range uint64(300) {
		l := randomLasso(seed)
		fit, whole := composite.Term{Gradient: l.fit}, must(prox.L1(l.threshold))
		third := composite.Term{Prox: must(prox.L1(l.threshold / 3))}
		for name, terms := range map[string][]composite.Term{
			"in A":      {fit, {Prox: whole}},
			"in C":      {fit, {Prox: whole, Place: composite.C}},
			"lifted":    {fit, third, third, third},
			"unknown η": {{Gradient: solver.GradientFunc(l.fit.Apply)}, {Prox: whole}},
		} {
			s := must(composite.Minimize(t.Context(), l.x0, solver.Settings{}, terms...))
			if s.Status != solver.Solved || floats.Norm(s.X, 2) > 1e-11*l.unit {
				t.Errorf("seed %d, %s: %s at %v; %s", seed, name, s.Status, s.X, s.Reason)
			}
		}
	}
}

func TestALassoJustBelowItsThresholdHasOneTinyEntry(t *testing.T) {
	const below = 1e-10
	for seed := range uint64(300) {
		l := randomLasso(seed)
		s := must(composite.Minimize(t.Context(), l.x0, solver.Settings{},
			composite.Term{Gradient: l.fit}, composite.Term{Prox: must(prox.L1((1 - below) * l.threshold))}))
		gradient := make([]float64, len(s.X))
		l.fit.Apply(gradient, s.X)
		fall := 1 - floats.Norm(gradient, math.Inf(1))/l.threshold
		if s.Status != solver.Solved || math.Abs(fall/below-1) > 1e-3 {
			t.Errorf("seed %d: %s at %v, where the gradient has fallen by %g", seed, s.Status, s.X, fall)
		}
	}
}

// (x − 1)² + 2|x|, in many units.
func TestSoftThresholdingAtItsThresholdIsSolvedByEveryMethod(t *testing.T) {
	for _, unit := range []float64{1e-9, 1e-3, 1, 3, 1e4} {
		f2 := must(linop.NewGradient(mat.NewDense(1, 1, []float64{2}), []float64{-2 * unit}))
		l1 := must(prox.L1(2 * unit))
		for _, method := range []solver.Method{
			solver.Practical{}, solver.DRT{}, solver.DR{}, solver.TOS{}, solver.FRDR{}, solver.HPE{},
			solver.ADMM{}, solver.FISTA{}, solver.PeacemanRachford{},
		} {
			for _, start := range []float64{0, 1e-12 * unit, 5 * unit} {
				settings := solver.Settings{RelTol: 1e-10, MaxIterations: 5000}
				r := must(solver.Solve(t.Context(), solver.Problem{A: l1, F2: f2}, []float64{start}, method, settings))
				if r.Status != solver.Solved || math.Abs(r.Y[0]) > 1e-14*unit {
					t.Errorf("%T in units of %g from %g: %s at %v", method, unit, start, r.Status, r.Y)
				}
			}
		}
	}
}

// In each problem γb leaves z no digits of the answer (0, 1), and the iterates may come to rest at 0.
func TestAPointLostInRoundingIsNotSolved(t *testing.T) {
	quadrant := must(prox.Box([]float64{0, 0}, []float64{math.Inf(1), math.Inf(1)}))
	halfPlane := must(prox.Halfspace([]float64{-1, -1}, -1))
	for _, size := range []float64{1e9, 1e13, 1e17, 1e21} {
		penalty := must(linop.NewGradient(mat.NewDense(2, 2, []float64{0, 0, 0, 1}), []float64{size, -1}))
		costs := must(linop.NewGradient(mat.NewDense(2, 2, nil), []float64{2, 1}))
		for name, c := range map[string]struct {
			problem solver.Problem
			method  solver.Method
		}{
			"a large penalty": {solver.Problem{A: quadrant, F2: penalty}, solver.Practical{}},
			"with a tiny γ":   {solver.Problem{A: quadrant, F2: penalty}, solver.DR{Gamma: 1 / size}},
			"a large γ":       {solver.Problem{A: quadrant, C: halfPlane, F2: costs}, solver.TOS{Gamma: size}},
		} {
			for _, steps := range []int{1, 2, 1000} {
				settings := solver.Settings{Tol: 1e150, RelTol: 1e-8, MaxIterations: steps}
				r := must(solver.Solve(t.Context(), c.problem, []float64{0, 0}, c.method, settings))
				if r.Status == solver.Solved && !floats.EqualApprox(r.Y, []float64{0, 1}, 1e-6) {
					t.Errorf("%s of %g is solved at %v after %d steps", name, size, r.Y, r.Iterations)
				}
			}
		}
	}
}
