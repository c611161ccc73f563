package bench

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/family"
)

// optimalEnough is the most that an answer's natural residual may be. The runs stop at
// γ‖a + b‖ ≤ 10⁻⁶ with γ near 0.1, so a right answer is some ten times below it.
const optimalEnough = 2e-4

// naturalResidual returns ‖x − P(x − F(x))‖, for the projection P onto the feasible set and
// F = F₁ + F₂. It is zero at the solutions and nowhere else. It judges the solver, so it uses none
// of the solver's code: not its products, its projections or its certificate.
func (p *problem) naturalResidual(x []float64) float64 {
	n := len(x)
	target := make([]float64, n)
	for i := range n {
		target[i] += x[i] - p.family.e
		if p.family.skew {
			target[i] -= x[(i+1)%n] - x[(i+n-1)%n]
		}
		if x[i] != 0 {
			for j, q := range p.Q.RawRowView(i) {
				target[j] -= q * x[i]
			}
		}
	}
	// P(target) is the box's nearest point to target − νk, for the ν that puts it on the hyperplane.
	projected := func(i int, nu float64) float64 { return min(max(target[i]-nu*p.K[i], 0), family.Upper) }
	low, high := -1e6, 1e6
	for range 80 {
		nu, excess := (low+high)/2, 0.0
		for i := range n {
			excess += p.K[i] * projected(i, nu)
		}
		if excess > 0 {
			low = nu
		} else {
			high = nu
		}
	}
	residual := 0.0
	for i := range n {
		residual = math.Hypot(residual, x[i]-projected(i, high))
	}
	return residual
}
