package solver_test

import (
	"math"
	"slices"
	"testing"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// stiffLasso has the solution xᵢ = 0.9/Qᵢᵢ.
func stiffLasso(n int) (p solver.Problem, solution []float64) {
	q := linop.NewSquare(n)
	for i := range n {
		q.Set(i, i, 100*math.Pow(1e3, float64(i)/float64(n-1)))
		solution = append(solution, 0.9/q.At(i, i))
	}
	return solver.Problem{A: must(prox.L1(0.1)), F2: must(linop.NewGradient(q, slices.Repeat([]float64{-1}, n)))}, solution
}

func TestEveryPracticalStepPassesThePapersTestWithATrueCertificate(t *testing.T) {
	p, solution := stiffLasso(30)
	z0, settings := make([]float64, 30), solver.Settings{Tol: 1e-8}
	plain := solve(p, z0, solver.Practical{Inner: solver.CG{}}, solver.Settings{Tol: 1e-8, MaxIterations: 3000})
	steps, r := record(p, z0, solver.Practical{Inner: solver.CG{}, Adapt: true, Memory: 10}, settings)
	if r.Status != solver.Solved || dist(r.X, solution) > 1e-8 || 3*r.Iterations > plain.Iterations {
		t.Errorf("%s, %g from the solution, in %d steps against %d without the layers", r.Status, dist(r.X, solution), r.Iterations, plain.Iterations)
	}
	for _, s := range steps {
		if (s.Error <= s.Allowed) != (s.Kind == solver.Extragradient) || dist(s.B, applied(p.F2, s.X)) > 1e-9 || dist(s.Y, resolved(p.A, plusScaled(s.Y, 1, s.A), 1)) > 1e-9 {
			t.Fatalf("step %d is not one of Algorithm 3: %+v", s.K, s)
		}
	}
}

func TestABadPolishCannotSpoilARun(t *testing.T) {
	p, solution := stiffLasso(5)
	spoil := func(z []float64, _ *solver.Step, _ float64) bool {
		z[0] += 100
		return true
	}
	if r := solve(p, make([]float64, 5), solver.Practical{Inner: solver.Exact{}, Gamma: 1e-3, Polish: spoil}, solver.Settings{Tol: 1e-10}); r.Status != solver.Solved || dist(r.X, solution) > 1e-8 {
		t.Errorf("%s at %v", r.Status, r.X)
	}
}
