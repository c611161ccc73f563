package solver

// Tseng is Algorithm 4 as an [InnerSolver]: Tseng's forward-backward method on
// 0 ∈ B(x) + (x − z)/γ, from x = z. An iteration evaluates F₂ once and F₁ twice.
// It fits every problem, but needs γ ≤ [Problem.MaxGamma].
//
// Where L or η is unknown it is [Backtracking], and any γ will do.
type Tseng struct{}

// Start implements [InnerSolver].
func (Tseng) Start(p Problem, n int, gamma float64) (InnerLoop, error) {
	return startChecked(p, n, gamma, startTseng)
}

func startTseng(p Problem, n int, gamma float64) (InnerLoop, error) {
	if p.needsSearch() {
		return Backtracking{}.Start(p, n, gamma)
	}
	// Algorithm 4 is Algorithm 2 with λ = γ and μ = 1/γ, so λμ = 1.
	l := &tsengLoop{forwardBackward: newForwardBackward(p, n, gamma, 1)}
	allocate(n, &l.z, &l.next)
	return l, nil
}

type tsengLoop struct {
	*forwardBackward
	z, next []float64
}

func (l *tsengLoop) Reset(z []float64) {
	l.center = z
	copy(l.z, z)
}

func (l *tsengLoop) Next(t *Triple) {
	t.Epsilon = l.step(t.X, l.next, l.z)
	for i := range t.V {
		t.V[i] = (l.center[i] + l.z[i] - (l.next[i] + t.X[i])) / l.lambda
	}
	l.z, l.next = l.next, l.z
}

// forwardBackward is the step that Algorithms 1, 2 and 4 share, for the operator
// μ(z − center) + C + F₁ + F₂. It passes the HPE test whenever λ ≤ MaxGamma(σ).
type forwardBackward struct {
	p          Problem
	lambda     float64
	lambdaMu   float64
	inverseEta float64
	center     []float64

	projected, f1, f2, work []float64
}

func newForwardBackward(p Problem, n int, lambda, lambdaMu float64) *forwardBackward {
	f := &forwardBackward{p: p, lambda: lambda, lambdaMu: lambdaMu, inverseEta: p.inverseEta()}
	allocate(n, &f.center, &f.projected, &f.f1, &f.f2, &f.work)
	return f
}

// step computes z̃ and the next iterate from z, and returns ε = ‖z′ − z̃‖²/(4η).
func (f *forwardBackward) step(zTilde, next, z []float64) float64 {
	projected := z
	if f.p.Omega != nil {
		projected = f.projected
		f.p.Omega.Resolve(projected, z, 1)
	}
	if f.p.F1 != nil {
		f.p.F1.Apply(f.f1, projected)
	}
	if f.p.F2 != nil {
		f.p.F2.Apply(f.f2, projected)
	}
	shrink := 1 / (1 + f.lambdaMu)
	for i := range z {
		f.work[i] = shrink * (f.lambdaMu*f.center[i] + z[i] - f.lambda*(f.f1[i]+f.f2[i]))
	}
	resolve(f.p.C, zTilde, f.work, shrink*f.lambda)
	copy(next, zTilde)
	if f.p.F1 != nil {
		f.p.F1.Apply(f.work, zTilde)
		advance(next, -f.lambda, f.f1, f.work)
	}
	return squaredDistance(projected, zTilde) * f.inverseEta / 4
}
