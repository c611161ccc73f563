package solver

import (
	"cmp"
	"math"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// StrongHPE is Algorithm 2, the HPE method for 0 ∈ S(z) + B(z) with S strongly monotone.
// It converges linearly; see [LinearBound].
//
// Without an Oracle, S(z) = μ(z − Center) and B is the problem's sum, as for [HPE].
// With λ = γ, μ = 1/γ and Center = z₀ its iterates are those of Algorithm 4.
type StrongHPE struct {
	// Mu is the modulus μ > 0 of S. It has no default.
	Mu float64
	// Center is the zero of S. Nil is the origin.
	Center []float64
	// Lambda and Sigma are as for [HPE].
	Lambda, Sigma float64
	// Oracle, if set, is as for [HPE] with v ∈ S(z̃) + B^ε(z̃), for any S. Center must then be nil.
	Oracle Oracle
}

func (StrongHPE) usesAAsC() {}

func (m StrongHPE) bound(p Problem) stepBound { return HPE{Sigma: m.Sigma}.bound(p) }

func (m StrongHPE) start(r *run) (stepper, error) {
	center, err := check.Offset("center", m.Center, r.n)
	if err = cmp.Or(check.Positive("mu", m.Mu), err); err != nil {
		return nil, err
	}
	if m.Oracle != nil && m.Center != nil {
		return nil, unsuited("an oracle stands for S as well, so Center must be nil")
	}
	return HPE{Lambda: m.Lambda, Sigma: m.Sigma, Oracle: m.Oracle}.startWith(r, m.Mu, center)
}

// LinearBound bounds ‖v‖ and ε at step j ≥ 1 of Algorithm 2, when every step size is at least
// lambda and d0 is the distance from z₀ to the solution.
func LinearBound(j int, d0, lambda, mu, sigma float64) (residual, epsilon float64) {
	alpha := 1 / (1/(2*lambda*mu) + 1/(1-sigma*sigma))
	decay := math.Pow(1-alpha, float64(j-1))
	return math.Sqrt((1+sigma)/(1-sigma)*decay) * d0 / lambda,
		sigma * sigma / (2 * (1 - sigma*sigma)) * decay * d0 * d0 / lambda
}
