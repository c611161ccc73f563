package qp_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/qp"
	"github.com/nullstep-go/nullstep/solver"
)

// inOtherUnits multiplies the variables, the rows and the objective by factors from 1e-9 to 1e9, and
// each variable and row by up to 10^±spread more. It returns the objective's factor.
func inOtherUnits(p *qp.Problem, rng *rand.Rand, spread float64) float64 {
	power := func(most float64) float64 { return math.Pow(10, most*(2*rng.Float64()-1)) }
	length, row, objective := power(9), power(9), power(9)
	lengths, rows := make([]float64, len(p.Variables)), make([]float64, len(p.Constraints))
	for j, v := range p.Variables {
		f := length * power(spread)
		lengths[j], p.Variables[j] = f, qp.Variable{Cost: objective * v.Cost / f, Lower: f * v.Lower, Upper: f * v.Upper}
	}
	for i, c := range p.Constraints {
		f := row * power(spread)
		rows[i], p.Constraints[i] = f, qp.Constraint{Lower: f * c.Lower, Upper: f * c.Upper}
	}
	for k, e := range p.A {
		p.A[k].Value *= rows[e.Row] / lengths[e.Column]
	}
	for k, e := range p.P {
		p.P[k].Value *= objective / lengths[e.Row] / lengths[e.Column]
	}
	p.Constant *= objective
	return objective
}

func TestSolvedMeansTheSameInAnyUnits(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for name, c := range map[string]struct {
		settings     qp.Settings
		runs, solved int
	}{
		"the finisher":        {qp.Settings{}, 300, 280},
		"conjugate gradients": {qp.Settings{MaxMemory: 1, MaxIterations: 3000}, 60, 30},
		"as printed":          {qp.Settings{Method: solver.TOS{}, MaxIterations: 3000}, 60, 15},
	} {
		solved := 0
		for seed := range uint64(c.runs) {
			p, want := planted(seed, 4+int(seed%30), int(seed%20), 0)
			if seed%5 == 0 {
				p = controller(10, []float64{rng.NormFloat64(), 1, -2, rng.NormFloat64()})
				want = solve(p).Objective
			}
			factor := inOtherUnits(p, rng, float64(seed%3))
			r := must(qp.Solve(t.Context(), p, c.settings))
			if r.Run.Status == solver.Solved && math.Abs(r.Objective/factor-want) <= 1e-5*max(1, math.Abs(want)) {
				solved++
			} else if r.Run.Status != solver.Stalled && r.Run.Status != solver.IterationLimit {
				t.Errorf("%s, seed %d: %s at %g, want %g", name, seed, r.Run.Status, r.Objective/factor, want)
			}
		}
		t.Logf("%s: %d of %d solved", name, solved, c.runs)
		if solved < c.solved {
			t.Errorf("%s: too few were solved", name)
		}
	}
}

func TestNoSolutionIsProvedInAnyUnits(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for seed := range uint64(100) {
		n, m := 4+int(seed%30), int(seed%20)
		p, _ := planted(seed, n, m, 0)
		want := solver.Infeasible
		p.A = append(p.A, qp.Entry{Row: m, Value: 1}, qp.Entry{Row: m + 1, Value: 3})
		if seed%2 == 0 {
			p.A = append(p.A, qp.Entry{Row: m, Column: 1, Value: 2}, qp.Entry{Row: m + 1, Column: 1, Value: 6})
		} else {
			want = solver.Unbounded
			p.Variables = append(p.Variables, qp.Variable{Cost: -1, Upper: inf}, qp.Variable{Cost: 0.5, Upper: inf})
			p.A = append(p.A, qp.Entry{Row: m, Column: n, Value: 1}, qp.Entry{Row: m + 1, Column: n, Value: 1}, qp.Entry{Row: m + 1, Column: n + 1, Value: -1})
		}
		p.Constraints = append(p.Constraints, qp.Constraint{Lower: 1, Upper: inf}, qp.Constraint{Lower: -inf, Upper: 2})
		inOtherUnits(p, rng, float64(seed%4))
		r := solve(p)
		checkCertificate(t, p, r)
		if r.Run.Status != want {
			t.Errorf("seed %d: %s (%s), want %s", seed, r.Run.Status, r.Run.Reason, want)
		}
	}
}

func TestPIsATriangleOrTheWholeMatrix(t *testing.T) {
	diagonal := []qp.Entry{{Value: 2}, {Row: 1, Column: 1, Value: 2}}
	for name, c := range map[string]struct {
		above, below float64
		notes        int
	}{
		"upper": {0.5, 0, 0}, "lower": {0, 0.5, 0}, "whole": {0.5, 0.5, 0},
		"whole, with rounding": {0.5, math.Nextafter(0.5, 1), 0}, "in two unequal parts": {0.2, 0.3, 1},
		"whole, in single precision": {0.49999999, 0.50000001, 1}, "whole, to two digits": {0.495, 0.505, 1},
	} {
		r := solve(&qp.Problem{
			Variables: slices.Repeat([]qp.Variable{{Cost: -3, Upper: inf}}, 2),
			P:         append(diagonal, qp.Entry{Column: 1, Value: c.above}, qp.Entry{Row: 1, Value: c.below}),
		})
		if !floats.EqualApprox(r.X, []float64{1.2, 1.2}, 1e-9) || len(r.Notes) != c.notes {
			t.Errorf("%s: %v with the notes %q", name, r.X, r.Notes)
		}
	}
}
