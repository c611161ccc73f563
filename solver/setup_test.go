package solver_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

func TestBadSetUpNamesTheValueAndTheRule(t *testing.T) {
	none := func(_, _ []float64) {}
	with := func(change func(*solver.Problem)) solver.Problem {
		p := boxQP()
		change(&p)
		return p
	}
	withF1 := with(func(p *solver.Problem) { p.F1 = must(linop.NewMonotone(square(0, 1, -1, 0), nil)) })
	z0 := []float64{1, 8}
	for _, c := range []struct {
		problem  solver.Problem
		z0       []float64
		method   solver.Method
		settings solver.Settings
		want     string
		is       error
	}{
		{problem: boxQP(), want: "z0 is empty"},
		{problem: boxQP(), z0: []float64{1, math.NaN()}, want: "z0[1] is NaN; it must be a finite number"},
		{problem: boxQP(), z0: []float64{1e200, 0}, want: "z0 has length 1e+200"},
		{problem: boxQP(), z0: []float64{1, 2, 3}, want: "A acts on vectors of 2 entries but z0 has 3"},
		{problem: solver.Problem{F2: boxQP().F2}, z0: []float64{1}, want: "F2 acts on vectors of 2 entries but z0 has 1"},
		{problem: solver.Problem{F1: solver.MonotoneFunc(-1, none)}, z0: z0, want: "L of F1 is -1"},
		{problem: solver.Problem{F2: solver.CocoerciveFunc(0, none)}, z0: z0, want: "eta of F2 is 0; it must be positive"},
		{problem: with(func(p *solver.Problem) { p.Omega = must(prox.Ball(z0, 3)) }), z0: z0, want: "Omega must contain the domain of C"},
		{problem: boxQP(), z0: z0, method: solver.DRT{Sigma: 1}, want: "sigma is 1; it must lie strictly between 0 and 1"},
		{problem: boxQP(), z0: z0, method: solver.DRT{Theta: math.NaN()}, want: "theta is NaN"},
		{problem: boxQP(), z0: z0, method: solver.DRT{Tau0: -2}, want: "tau0 is -2; it must be positive"},
		{problem: boxQP(), z0: z0, method: solver.DRT{Gamma: math.Inf(1), AllowLargeGamma: true}, want: "gamma is +Inf"},
		{problem: boxQP(), z0: z0, method: solver.DRT{Gamma: 0.6, Sigma: 0.8}, want: "gamma is 0.6, over its bound 0.52386", is: solver.ErrLargeGamma},
		{problem: boxQP(), z0: z0, method: solver.TOS{Gamma: 0.9}, want: "less than 2η", is: solver.ErrLargeGamma},
		{problem: boxQP(), z0: z0, method: solver.RFDRS{Gamma: 0.9}, want: "less than 2η", is: solver.ErrLargeGamma},
		{problem: boxQP(), z0: z0, method: solver.FRDR{Gamma: 0.3}, want: "over its bound 0.204633 (less than 1/(2μ)", is: solver.ErrLargeGamma},
		{problem: boxQP(), z0: z0, method: solver.FRDR{Gamma: 0.2, Beta: 1}, want: "β/(1 + 2μβ)", is: solver.ErrLargeGamma},
		{problem: boxQP(), z0: z0, method: solver.TOS{Lambda: 1.5}, want: "lambda is 1.5; it must lie strictly between 0 and 1.005"},
		{z0: z0, method: solver.DR{Lambda: 2}, want: "lambda is 2"},
		{z0: z0, method: solver.StrongHPE{}, want: "mu is 0"},
		{z0: z0, method: solver.StrongHPE{Mu: 1, Center: []float64{1}}, want: "center has 1 entries; it must have 2"},
		{z0: z0, settings: solver.Settings{Tol: -1}, want: "the tolerance is -1"},
		{z0: z0, settings: solver.Settings{MaxIterations: -1}, want: "the iteration limit is -1"},
		{z0: z0, settings: solver.Settings{TimeLimit: -1}, want: "the time limit is -1ns"},
		{z0: z0, settings: solver.Settings{Stop: "never"}, want: `the stop rule is "never"`},
		{problem: withF1, z0: z0, method: solver.TOS{}, want: "no place for F1", is: solver.ErrUnsuited},
		{problem: withF1, z0: z0, method: solver.RFDRS{}, want: "no place for F1", is: solver.ErrUnsuited},
		{problem: with(func(p *solver.Problem) { p.A = must(prox.Hyperplane(z0, 1)) }), z0: z0, method: solver.RFDRS{}, want: "linear subspace", is: solver.ErrUnsuited},
		{problem: with(func(p *solver.Problem) { p.A = must(prox.Halfspace(z0, 0)) }), z0: z0, method: solver.RFDRS{}, want: "linear subspace", is: solver.ErrUnsuited},
		{problem: boxQP(), z0: z0, method: solver.DR{}, want: "resolvent of C + F1 + F2", is: solver.ErrUnsuited},
		{problem: solver.Problem{F2: solver.CocoerciveFunc(1, none)}, z0: z0, method: solver.DR{}, want: "only for an affine operator", is: solver.ErrUnsuited},
		{problem: boxQP(), z0: z0, method: solver.InexactDR{Inner: solver.CG{}}, want: "neither C nor F1", is: solver.ErrUnsuited},
		{problem: solver.Problem{A: boxQP().A, F2: boxQP().F2}, z0: z0, method: solver.ProximalPoint{}, want: "the whole sum", is: solver.ErrUnsuited},
		{problem: boxQP(), z0: z0, method: solver.HPE{}, want: "both A and C", is: solver.ErrUnsuited},
		{problem: solver.Problem{F1: solver.MonotoneFunc(1, withF1.F2.Apply)}, z0: z0, method: solver.HPE{}, want: "step 1 fails the HPE test"},
		{z0: z0, method: solver.HPE{Oracle: func(*solver.Triple, []float64) float64 { return 0 }}, want: "lambda = 0"},
	} {
		_, err := solver.Solve(context.Background(), c.problem, c.z0, c.method, c.settings)
		if err == nil || !strings.Contains(err.Error(), c.want) || c.is != nil && !errors.Is(err, c.is) {
			t.Errorf("got %v\nwant %q (%v)", err, c.want, c.is)
		}
	}
}

func TestMaxGammaForIsWhatSolveEnforces(t *testing.T) {
	p := solver.Problem{A: boxQP().A, F2: boxQP().F2}
	for _, at := range []func(step float64) solver.Method{
		func(step float64) solver.Method { return solver.DRT{Gamma: step} },
		func(step float64) solver.Method { return solver.InexactDR{Gamma: step, Sigma: 0.5} },
		func(step float64) solver.Method { return solver.TOS{Gamma: step} },
		func(step float64) solver.Method { return solver.RFDRS{Gamma: step, Eta: 0.6} },
		func(step float64) solver.Method { return solver.FRDR{Gamma: step} },
		func(step float64) solver.Method { return solver.FRDR{Gamma: step, Beta: 2} },
		func(step float64) solver.Method { return solver.HPE{Lambda: step, Sigma: 0.7} },
		func(step float64) solver.Method { return solver.StrongHPE{Lambda: step, Mu: 1} },
	} {
		for factor, want := range map[float64]error{1: nil, 1.001: solver.ErrLargeGamma} {
			method := at(factor * p.MaxGammaFor(at(0)))
			if _, err := solver.Solve(context.Background(), p, []float64{1, 8}, method, solver.Settings{MaxIterations: 1}); !errors.Is(err, want) {
				t.Errorf("%#v at %g of its bound: %v", method, factor, err)
			}
		}
	}
	for _, method := range []solver.Method{solver.DR{}, solver.ProximalPoint{}, solver.InexactDR{Inner: solver.CG{}}} {
		if bound := p.MaxGammaFor(method); !math.IsInf(bound, 1) {
			t.Errorf("%#v has the bound %g", method, bound)
		}
	}
}
