package solver

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// InexactDR is Algorithm 3, the inexact Douglas–Rachford method for 0 ∈ A(z) + B(z).
//
// If τ falls below what rounding lets the inner loop reach, the loop stops at rounding level and
// the acceptance test alone decides, which is all that convergence rests on.
type InexactDR struct {
	// Gamma is the scaling γ > 0. Zero means its bound under [Tseng], and otherwise 1.
	// Where L or η is unknown there is no bound, and zero means a guess at 1/L near z₀.
	Gamma float64
	// Sigma, in (0, 1), is the relative error that the acceptance test allows.
	Sigma float64
	// Theta, in (0, 1), is the factor by which a null step shrinks τ.
	Theta float64
	// Tau0 is the first tolerance of the inner loop.
	Tau0 float64
	// Inner does step 1. Nil means [Tseng].
	Inner InnerSolver
	// AllowLargeGamma accepts a γ over the bound of [Tseng], and gives up the guarantee.
	AllowLargeGamma bool
}

func (m InexactDR) bound(p Problem) stepBound {
	return innerBound(m.Inner, p, cmp.Or(m.Sigma, DefaultSigma))
}

func (m InexactDR) start(r *run) (stepper, error) {
	d := &inexactDR{
		a:     r.problem.A,
		sigma: cmp.Or(m.Sigma, DefaultSigma),
		theta: cmp.Or(m.Theta, DefaultTheta),
		tau:   cmp.Or(m.Tau0, DefaultTau0),
	}
	err := cmp.Or(check.Between("sigma", d.sigma, 0, 1), check.Between("theta", d.theta, 0, 1), check.Positive("tau0", d.tau))
	if err != nil {
		return nil, err
	}
	if m.Gamma == 0 && r.problem.needsSearch() {
		m.Gamma = r.forProbes().usualGamma(r.result.Z)
	}
	if d.gamma, err = m.bound(r.problem).choose(m.Gamma, m.AllowLargeGamma); err != nil {
		return nil, err
	}
	if d.inner, err = newInnerSearch(r, m.Inner, d.gamma); err != nil {
		return nil, err
	}
	r.setGamma(d.gamma)
	allocate(r.n, &d.reflection)
	return d, nil
}

type inexactDR struct {
	a                        Resolvent
	inner                    *innerSearch
	gamma, sigma, theta, tau float64
	reflection               []float64
}

func (d *inexactDR) step(s *Step) *ending {
	// (1) b ∈ B^ε(x) with ‖γb + x − z‖² + 2γε ≤ τ. After a null step z is unchanged.
	if s.Kind != Null {
		d.inner.reset(s.Z)
	}
	if end := d.inner.refine(s.K, d.tau); end != nil {
		return end
	}
	copy(s.X, d.inner.X)
	copy(s.B, d.inner.V)
	s.Epsilon, s.Error, s.Inner, s.atRounding = d.inner.Epsilon, d.inner.Error, d.inner.J, d.inner.atRounding

	// (2) a ∈ A(y) with γa + y = x − γb.
	reflectThroughA(d.a, &s.Certificate, d.reflection, d.gamma)

	// (3) The acceptance test.
	s.Allowed = d.sigma * d.sigma * proximalGap(d.gamma, s.B, s.Y, s.Z)
	if s.Error <= s.Allowed {
		s.Kind = Extragradient
		advance(s.Z, 1, s.X, s.Y) // z − γ(a + b)
	} else {
		s.Kind = Null
		d.tau *= d.theta
	}
	s.Tau = d.tau
	return nil
}

// reflectThroughA completes a certificate from its x and b: y is A's resolvent at x − γb.
func reflectThroughA(a Resolvent, c *Certificate, reflection []float64, gamma float64) {
	floats.AddScaledTo(reflection, c.X, -gamma, c.B)
	resolvePair(a, c.Y, c.A, reflection, gamma)
	c.Residual = distance(c.X, c.Y)
}
