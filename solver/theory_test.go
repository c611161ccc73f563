package solver_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/nullstep-go/nullstep/solver"
)

var short = solver.Settings{Tol: 1e-7, MaxIterations: 150}

// inGraph tests v ∈ T(x) by its equivalent, x = J(x + v).
func inGraph(t solver.Resolvent, x, v []float64) bool {
	return dist(resolved(t, plusScaled(x, 1, v), 1), x) <= 1e-9
}

// enlargement estimates from below the least ε with v ∈ T^ε(x), from graph points near and far.
func enlargement(t *rapid.T, p solver.Problem, x, v []float64) float64 {
	worst := 0.0
	rest := minus(minus(v, applied(p.F1, x)), applied(p.F2, x))
	for _, reach := range []float64{0, 1e-3, 0.1, 5} {
		u := plusScaled(plusScaled(x, 0.2, rest), reach, drawVector(t, len(x), 1))
		point := resolved(p.C, u, 0.2)
		value := plusScaled(applied(p.F1, point), 5, minus(u, point))
		floats.Add(value, applied(p.F2, point))
		worst = max(worst, -floats.Dot(minus(x, point), minus(v, value)))
	}
	return worst
}

func checkCertificate(t *rapid.T, p solver.Problem, c solver.Certificate, gamma float64) {
	if got := enlargement(t, solver.Problem{C: p.A}, c.Y, c.A); got > c.EpsilonA+1e-9 {
		t.Fatalf("a needs an enlargement of %g, and the certificate gives %g", got, c.EpsilonA)
	}
	if got := enlargement(t, p, c.X, c.B); got > c.Epsilon-c.EpsilonA+1e-9 {
		t.Fatalf("b needs an enlargement of %g, and the certificate gives %g", got, c.Epsilon-c.EpsilonA)
	}
	gap, sum := dist(c.X, c.Y), gamma*floats.Norm(plusScaled(c.A, 1, c.B), 2)
	if math.Abs(max(gap, sum)-c.Residual) > 1e-10 {
		t.Fatalf("‖x − y‖ = %g and γ‖a + b‖ = %g, but the residual is %g", gap, sum, c.Residual)
	}
}

func TestEveryMethodGivesValidCertificates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		p := in.Problem
		var method solver.Method
		switch rapid.IntRange(0, 5).Draw(t, "method") {
		case 0:
			method = in.method
		case 1:
			method = solver.FRDR{}
		case 2:
			p.F1, method = nil, solver.TOS{}
		case 3:
			if v, ok := p.A.(solver.Subspace); !ok || !v.IsSubspace() {
				p.A = nil
			}
			p.F1, method = nil, solver.RFDRS{}
		case 4:
			p.C, method = nil, solver.DR{Lambda: 1.5}
		case 5:
			p.C, p.F1, method = nil, nil, solver.InexactDR{Gamma: 3, Sigma: 0.5, Inner: solver.CG{}}
		}
		steps, result := record(p, in.z0, method, solver.Settings{MaxIterations: 12})
		for _, s := range steps {
			if !inGraph(p.A, s.Y, s.A) {
				t.Fatalf("%T step %d: a is not in A(y)", method, s.K)
			}
			checkCertificate(t, p, s.Certificate, result.Gamma)
			if !math.IsInf(s.Ergodic.Residual, 1) {
				checkCertificate(t, p, *s.Ergodic, result.Gamma)
			}
		}
	})
}

// For F₂ = Qz + e, w ∈ F₂^ε(x) exactly when ⟨Q⁻¹d, d⟩/4 ≤ ε for d = w − F₂x. Without C this tests
// the inclusion b ∈ F₁(x) + F₂^ε(x) with no sampling.
func TestEpsilonCoversTheExactEnlargement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		in.C = nil
		steps, _ := record(in.Problem, in.z0, in.method, short)
		for _, s := range steps {
			d := mat.NewVecDense(len(s.X), minus(minus(s.B, applied(in.F1, s.X)), applied(in.F2, s.X)))
			var solved mat.VecDense
			must(0, solved.SolveVec(in.q, d))
			if need := mat.Dot(&solved, d) / 4; need > s.Epsilon*(1+1e-6)+1e-20 {
				t.Fatalf("step %d needs ε = %g and has %g", s.K, need, s.Epsilon)
			}
		}
	})
}

func TestStepsFollowAlgorithm3(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		m := in.method
		steps, result := record(in.Problem, in.z0, m, short)
		z, tau, nulls := in.z0, m.Tau0, 0
		for _, s := range steps {
			errorSide := math.Pow(dist(plusScaled(s.X, m.Gamma, s.B), z), 2) + 2*m.Gamma*s.Epsilon
			allowed := math.Pow(m.Sigma*dist(plusScaled(s.Y, m.Gamma, s.B), z), 2)
			if math.Abs(math.Sqrt(errorSide)-math.Sqrt(s.Error)) > 1e-12 || math.Abs(math.Sqrt(allowed)-math.Sqrt(s.Allowed)) > 1e-12 {
				t.Fatalf("step %d reports %g ≤ %g, and its vectors give %g ≤ %g", s.K, s.Error, s.Allowed, errorSide, allowed)
			}
			if s.Error > tau {
				t.Fatalf("step %d: error %g is over τ = %g", s.K, s.Error, tau)
			}
			if (s.Kind == solver.Extragradient) != (s.Error <= s.Allowed) {
				t.Fatalf("step %d is %s with error %g and allowed %g", s.K, s.Kind, s.Error, s.Allowed)
			}
			want := z
			if s.Kind == solver.Null {
				nulls++
			} else {
				want = plusScaled(z, -m.Gamma, plusScaled(s.A, 1, s.B))
			}
			if dist(s.Z, want) > 1e-12 {
				t.Fatalf("step %d moves z to %v, want %v", s.K, s.Z, want)
			}
			if want := math.Pow(m.Theta, float64(nulls)) * m.Tau0; math.Abs(s.Tau/want-1) > 1e-12 {
				t.Fatalf("step %d: τ = %g, want θ^β τ₀ = %g", s.K, s.Tau, want)
			}
			z, tau = s.Z, s.Tau
		}
		if result.NullSteps != nulls || result.ExtragradientSteps != len(steps)-nulls || result.Iterations != len(steps) {
			t.Fatalf("the result counts %d + %d = %d steps, want %d null of %d", result.ExtragradientSteps, result.NullSteps, result.Iterations, nulls, len(steps))
		}
	})
}

func TestFejerMonotonicityAndTheBoundsOfSection3(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		m := in.method
		tight := solve(in.Problem, in.z0, m, solver.Settings{Tol: 1e-11, MaxIterations: 20_000})
		if tight.Status != solver.Solved {
			t.Skip("too slow to find the fixed point")
		}
		const slack = 1e-7
		bounds := solver.Bounds{D0: dist(in.z0, tight.Z) + slack, Gamma: m.Gamma, Sigma: m.Sigma, Theta: m.Theta, Tau0: m.Tau0}
		steps, _ := record(in.Problem, in.z0, m, short)
		var accepted []solver.Step
		distance := bounds.D0
		for _, s := range steps {
			if now := dist(s.Z, tight.Z); now > distance+slack {
				t.Fatalf("step %d moves away from the fixed point: %g, then %g", s.K, distance, now)
			}
			distance = dist(s.Z, tight.Z)
			if s.Kind == solver.Null {
				if rho, eps := bounds.Null(s.K - 1 - len(accepted)); s.Residual > rho || s.Epsilon > eps {
					t.Fatalf("null step %d has (%g, %g), over the bound (%g, %g)", s.K, s.Residual, s.Epsilon, rho, eps)
				}
				continue
			}
			accepted = append(accepted, s)
			rho, eps := bounds.Pointwise(len(accepted))
			if !slices.ContainsFunc(accepted, func(s solver.Step) bool { return s.Residual <= rho && s.Epsilon <= eps }) {
				t.Fatalf("no step up to %d meets the pointwise bound (%g, %g)", s.K, rho, eps)
			}
			if rho, eps = bounds.Ergodic(len(accepted)); s.Ergodic.Residual > rho || s.Ergodic.Epsilon > eps {
				t.Fatalf("the average at step %d has (%g, %g), over the bound (%g, %g)", s.K, s.Ergodic.Residual, s.Ergodic.Epsilon, rho, eps)
			}
		}
		if limit := bounds.NullSteps(1e-11, 1e-11); float64(tight.NullSteps) > limit {
			t.Fatalf("%d null steps, over the bound %g", tight.NullSteps, limit)
		}
	})
}

func TestBoundsHaveThePapersConstants(t *testing.T) {
	b := solver.Bounds{D0: 3, Gamma: 0.5, Sigma: 0.6, Theta: 0.25, Tau0: 16}
	pair := func(a, b float64) []float64 { return []float64{a, b} }
	for name, c := range map[string]struct{ got, want []float64 }{
		"pointwise": {pair(b.Pointwise(4)), pair(3, 0.36*9/(0.64*4))},
		"ergodic":   {pair(b.Ergodic(4)), pair(1.5, 2*1.75*9/2)},
		"null":      {pair(b.Null(2)), pair(2/0.6, 1)},
		"linear":    {pair(solver.LinearBound(2, 3, 0.5, 2, 0.6)), pair(12*math.Sqrt(17.0/33), 0.36/1.28*18*17/33)},
		"steps":     {pair(b.PointwiseSteps(0.7, 10), b.ErgodicSteps(0.7, 10)), pair(74, 9)},
		"nulls":     {pair(b.NullSteps(1, 100), b.NullSteps(100, 100)), pair(5, 1)},
	} {
		if !floats.EqualApprox(c.got, c.want, 1e-12) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestErgodicCertificateEqualsItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		steps, result := record(in.Problem, in.z0, in.method, short)
		steps = slices.DeleteFunc(steps, func(s solver.Step) bool { return s.Kind == solver.Null })
		if len(steps) == 0 {
			return
		}
		share := 1 / float64(len(steps))
		x, y := make([]float64, len(in.z0)), make([]float64, len(in.z0))
		for _, s := range steps {
			floats.AddScaled(x, share, s.X)
			floats.AddScaled(y, share, s.Y)
		}
		epsA, epsB := 0.0, 0.0
		for _, s := range steps {
			epsA += share * floats.Dot(minus(s.Y, y), s.A)
			epsB += share * (s.Epsilon + floats.Dot(minus(s.X, x), s.B))
		}
		got := result.Ergodic
		if dist(got.X, x)+dist(got.Y, y)+math.Abs(got.EpsilonA-epsA)+math.Abs(got.Epsilon-epsA-epsB) > 1e-10 {
			t.Fatalf("got %+v, want x = %v, y = %v, εa = %g, εb = %g", got, x, y, epsA, epsB)
		}
	})
}

// As the paper proves in section 3, HPE accepts the extragradient steps as its own.
func TestExtragradientStepsAreHPESteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		gamma := in.method.Gamma
		steps, result := record(in.Problem, in.z0, in.method, short)
		steps = slices.DeleteFunc(steps, func(s solver.Step) bool { return s.Kind == solver.Null })
		if len(steps) == 0 {
			return
		}
		settings := solver.Settings{Tol: 1e-300, MaxIterations: len(steps)}
		replay := solve(solver.Problem{}, in.z0, solver.HPE{Sigma: in.method.Sigma, Oracle: func(triple *solver.Triple, _ []float64) float64 {
			s := steps[0]
			steps = steps[1:]
			floats.AddScaledTo(triple.X, s.Y, gamma, s.B)
			floats.ScaleTo(triple.V, gamma, plusScaled(s.A, 1, s.B))
			triple.Epsilon = gamma * s.Epsilon
			return 1
		}}, settings)
		if dist(replay.Z, result.Z) > 1e-11 {
			t.Fatalf("HPE ends at %v and Algorithm 5 at %v", replay.Z, result.Z)
		}
	})
}

func TestAlgorithm4IsAlgorithm2AndConvergesLinearly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		in.A = nil
		gamma, sigma := in.method.Gamma, in.method.Sigma
		last, status, err := solver.ApproximateResolvent(context.Background(), in.Problem, in.z0, solver.Tseng{}, gamma, 1e-22)
		if err != nil || status != solver.Solved {
			t.Fatalf("Algorithm 4 ends with %s, %v", status, err)
		}
		strong := solver.StrongHPE{Mu: 1 / gamma, Center: in.z0, Lambda: gamma, Sigma: sigma}
		steps, _ := record(in.Problem, in.z0, strong, solver.Settings{Tol: 1e-300, MaxIterations: last.J})
		if got := steps[len(steps)-1].X; dist(got, last.X) > 1e-12 {
			t.Fatalf("Algorithm 2 reaches %v and Algorithm 4 %v", got, last.X)
		}
		for _, s := range steps {
			if rho, eps := solver.LinearBound(s.K, dist(in.z0, last.X)+1e-9, gamma, 1/gamma, sigma); s.Residual > rho+1e-12 || s.Epsilon > eps+1e-20 {
				t.Fatalf("step %d has (%g, %g), over the linear bound (%g, %g)", s.K, s.Residual, s.Epsilon, rho, eps)
			}
		}
	})
}

func TestResumingAfterANullStepChangesNoStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t)
		// With a Tol there is no relative test, which may make evaluations of its own.
		settings := solver.Settings{Tol: solver.DefaultTol, MaxIterations: 30}
		steps, result := record(in.Problem, in.z0, in.method, settings)
		z, tau, repeated := in.z0, in.method.Tau0, 0
		for i, s := range steps {
			fresh, _, _ := solver.ApproximateResolvent(context.Background(), in.Problem, z, solver.Tseng{}, in.method.Gamma, tau)
			if fresh.J != s.Inner || !slices.Equal(fresh.X, s.X) {
				t.Fatalf("step %d: a fresh loop gives %v after %d iterations, not %v after %d", s.K, fresh.X, fresh.J, s.X, s.Inner)
			}
			if s.Kind == solver.Null && i+1 < len(steps) {
				repeated += s.Inner
			}
			z, tau = s.Z, s.Tau
		}
		if result.Evaluations != result.InnerIterations-repeated {
			t.Fatalf("%d evaluations for %d inner iterations, of which %d repeat", result.Evaluations, result.InnerIterations, repeated)
		}
	})
}
