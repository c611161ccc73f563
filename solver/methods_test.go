package solver_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

type methodCase struct {
	name    string
	problem solver.Problem
	method  solver.Method
	want    []float64
	ceiling int
}

func methodCases() []methodCase {
	onLine := []float64{120.0 / 23, 120.0 / 23}
	noBox, noLine := boxQP(), boxQP()
	noBox.C, noLine.A = nil, nil
	quadratic := solver.Problem{F2: boxQP().F2}
	asResolvent := solver.Problem{A: boxQP().A, C: must(prox.Quadratic(square(2, 0.8, 0.8, 1), []float64{-18, -6}))}
	rotation := solver.Problem{C: boxQP().C, F1: must(linop.NewMonotone(square(0, 1, -1, 0), []float64{-2, 3}))}
	return []methodCase{
		{"DRT", boxQP(), solver.DRT{}, onLine, 100},
		{"default method", boxQP(), nil, onLine, 100},
		{"DRT rotation", rotation, solver.DRT{}, []float64{3, 2}, 200},
		{"inexact DR, CG", noBox, solver.InexactDR{Gamma: 2, Inner: solver.CG{}}, onLine, 200},
		{"inexact DR, exact", noBox, solver.InexactDR{Inner: solver.Exact{}}, onLine, 100},
		{"DR", asResolvent, solver.DR{}, onLine, 100},
		{"relaxed DR", noBox, solver.DR{Lambda: 1.6}, onLine, 40},
		{"TOS", boxQP(), solver.TOS{}, onLine, 250},
		{"relaxed TOS", boxQP(), solver.TOS{Gamma: 0.2, Lambda: 1.5}, onLine, 100},
		{"rFDRS", boxQP(), solver.RFDRS{}, onLine, 200},
		{"rFDRS, own eta", boxQP(), solver.RFDRS{Eta: 1 / 2.3, Gamma: 1 / 2.3}, onLine, 5},
		{"FRDR", boxQP(), solver.FRDR{}, onLine, 300},
		{"FRDR, gamma near 1/(2μ)", boxQP(), solver.FRDR{Gamma: 0.19}, onLine, 1000},
		{"FRDR rotation", rotation, solver.FRDR{}, []float64{3, 2}, 600},
		{"HPE", noLine, solver.HPE{Sigma: 0.7}, []float64{9, 0}, 100},
		{"HPE with A", noBox, solver.HPE{Sigma: 0.7}, onLine, 100},
		{"HPE rotation", rotation, solver.HPE{Sigma: 0.7}, []float64{3, 2}, 300},
		{"strong HPE", solver.Problem{C: must(prox.L1(1))}, solver.StrongHPE{Mu: 2, Center: []float64{3, 0.2}}, []float64{2.5, 0}, 40},
		{"proximal point", quadratic, solver.ProximalPoint{Lambda: 5}, []float64{165.0 / 17, -30.0 / 17}, 30},
	}
}

func TestMethodsReachTheAnswer(t *testing.T) {
	for _, c := range methodCases() {
		t.Run(c.name, func(t *testing.T) {
			z0 := []float64{1, 8}
			r := solve(c.problem, z0, c.method, solver.Settings{Tol: 1e-10})
			if r.Status != solver.Solved || dist(r.X, c.want) > 1e-8 || dist(r.Y, c.want) > 1e-8 {
				t.Errorf("%s at x = %v, y = %v; want %v", r.Status, r.X, r.Y, c.want)
			}
			if r.Iterations > c.ceiling {
				t.Errorf("%d iterations, want at most %d", r.Iterations, c.ceiling)
			}
			if !slices.Equal(z0, []float64{1, 8}) {
				t.Errorf("z0 was changed to %v", z0)
			}
		})
	}
}

func TestAStepAllocatesNothing(t *testing.T) {
	for _, c := range methodCases() {
		allocations := func(steps int) float64 {
			return testing.AllocsPerRun(20, func() {
				if r := solve(c.problem, []float64{1, 8}, c.method, solver.Settings{Tol: 1e-300, MaxIterations: steps}); r.Iterations != steps {
					t.Fatalf("%s took %d steps, not %d", c.name, r.Iterations, steps)
				}
			})
		}
		if few, many := allocations(2), allocations(12); many > few+1 {
			t.Errorf("%s: %v allocations in 2 steps and %v in 12", c.name, few, many)
		}
	}
}

func TestExactInnerSolverGivesDouglasRachford(t *testing.T) {
	p := boxQP()
	p.C, p.F1 = nil, must(linop.NewMonotone(square(0, 1, -1, 0), []float64{1, 1}))
	inexact, result := record(p, []float64{1, 8}, solver.InexactDR{Gamma: 0.7, Inner: solver.Exact{}}, short)
	exact, _ := record(p, []float64{1, 8}, solver.DR{Gamma: 0.7}, short)
	if result.NullSteps != 0 || len(inexact) != len(exact) {
		t.Fatalf("%d steps, %d of them null; Douglas–Rachford takes %d", len(inexact), result.NullSteps, len(exact))
	}
	for i, s := range exact {
		if b := plusScaled(applied(p.F1, s.X), 1, applied(p.F2, s.X)); dist(b, s.B) > 1e-12 || dist(s.Z, inexact[i].Z) > 1e-12 {
			t.Fatalf("step %d: b = %v against B(x) = %v, z = %v against %v", s.K, s.B, b, s.Z, inexact[i].Z)
		}
	}
}

func TestFRDRFollowsItsFormula(t *testing.T) {
	p := boxQP()
	p.F1 = must(linop.NewMonotone(square(0, 1, -1, 0), nil))
	const gamma, beta = 0.1, 0.8
	force := func(x []float64) []float64 { return plusScaled(applied(p.F1, x), 1, applied(p.F2, x)) }
	x, before, u := []float64{1, 12}, []float64{1, 12}, []float64{0, 0}
	steps, _ := record(p, x, solver.FRDR{Gamma: gamma, Beta: beta}, solver.Settings{MaxIterations: 15})
	for _, s := range steps {
		next := resolved(p.C, plusScaled(x, -gamma, plusScaled(minus(u, force(before)), 2, force(x))), gamma)
		reflected := plusScaled(next, 1, minus(next, x))
		y := resolved(p.A, plusScaled(reflected, beta, u), beta)
		before, x, u = x, next, plusScaled(u, 1/beta, minus(reflected, y))
		if dist(s.X, x)+dist(s.Y, y)+dist(s.A, u) > 1e-12 {
			t.Fatalf("step %d: got %v, %v, %v; want %v, %v, %v", s.K, s.X, s.Y, s.A, x, y, u)
		}
	}
}

func TestF1IsEvaluatedOnlyOnOmega(t *testing.T) {
	orthant := must(prox.Box([]float64{1, 1}, []float64{math.Inf(1), math.Inf(1)}))
	p := solver.Problem{C: orthant, Omega: orthant, F1: solver.MonotoneFunc(1, func(dst, z []float64) {
		if z[0] < 1 || z[1] < 1 {
			t.Fatalf("F1 evaluated at %v", z)
		}
		dst[0], dst[1] = math.Log(z[0])-1, math.Log(z[1])+1
	})}
	for _, m := range []solver.Method{solver.DRT{}, solver.FRDR{}, solver.HPE{Sigma: 0.6}} {
		if r := solve(p, []float64{-5, -3}, m, solver.Settings{Tol: 1e-9}); dist(r.X, []float64{math.E, 1}) > 1e-7 {
			t.Errorf("%T ends %s at %v, want (e, 1)", m, r.Status, r.X)
		}
	}
}

func TestMaxGamma(t *testing.T) {
	none := func(_, _ []float64) {}
	f1, f2 := solver.MonotoneFunc(3, none), solver.CocoerciveFunc(0.5, none)
	for _, c := range []struct {
		p    solver.Problem
		want float64
	}{
		{solver.Problem{F1: f1, F2: f2}, 4 * 0.5 * 0.64 / (1 + math.Sqrt(1+16*9*0.25*0.64))},
		{solver.Problem{F1: f1}, 0.8 / 3},
		{solver.Problem{F2: f2}, 2 * 0.5 * 0.64},
		{solver.Problem{}, math.Inf(1)},
	} {
		if got := c.p.MaxGamma(0.8); got != c.want && !(math.Abs(got-c.want) < 1e-15) {
			t.Errorf("got %v, want %v", got, c.want)
		}
	}
}

func TestStopRules(t *testing.T) {
	m := solver.DRT{Sigma: 0.3, Theta: 0.7}
	differed := false
	for tol := 0.5; tol > 1e-6; tol /= 2 {
		all, _ := record(boxQP(), []float64{1, 8}, m, solver.Settings{Tol: 1e-9})
		meets := func(c solver.Certificate) bool { return c.Residual <= tol && c.Epsilon <= tol }
		first := map[solver.StopRule]int{
			solver.StopResidual: slices.IndexFunc(all, func(s solver.Step) bool { return meets(s.Certificate) }),
			solver.StopStep:     slices.IndexFunc(all, func(s solver.Step) bool { return meets(s.Certificate) && s.Kind != solver.Null }),
			solver.StopErgodic:  slices.IndexFunc(all, func(s solver.Step) bool { return meets(*s.Ergodic) }),
		}
		differed = differed || first[solver.StopResidual] != first[solver.StopStep]
		for rule, i := range first {
			if i < 0 {
				continue
			}
			r := must(solver.Solve(context.Background(), boxQP(), []float64{1, 8}, m, solver.Settings{Tol: tol, Stop: rule}))
			if r.Status != solver.Solved || r.Iterations != i+1 || !meets(r.Certificate) {
				t.Errorf("rule %s, tolerance %g: %s after %d steps with residual %g; want step %d", rule, tol, r.Status, r.Iterations, r.Residual, i+1)
			}
			if rule == solver.StopErgodic && !slices.Equal(r.X, r.Ergodic.X) {
				t.Errorf("the ergodic rule answers %v, not the average %v", r.X, r.Ergodic.X)
			}
		}
	}
	if !differed {
		t.Error("the two rules never differed, so the test shows nothing")
	}
}
