package imaging

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

// steps returns the step sizes for the picture, which is γ, and for the dual. The picture is of size 1
// and the dual of size λ, so they go as 1/λ and λ. The constants are measured ones.
func steps(s Settings) (picture, dual float64) {
	// The floor serves large weights, whose flat regions are wide.
	picture = max(0.07/s.Weight, 0.2)
	if s.Blur > 0 {
		// Longer steps ring against the bounds where a picture is pure black or white.
		picture = min(picture, 100)
	}
	return picture, 15 * s.Weight
}

// scaleOfK balances the two steps, which one γ cannot do.
func scaleOfK(s Settings) float64 {
	picture, dual := steps(s)
	scale := math.Sqrt(dual / picture)
	if s.Method != nil {
		// F₂ keeps such a method's γ under 2, so a smaller scale would only slow the dual.
		return max(scale, 0.2)
	}
	return scale
}

func practical(inner *elimination, s Settings) solver.Method {
	gamma, _ := steps(s)
	return solver.Practical{Inner: inner, Gamma: gamma, Sigma: solver.DefaultSigma, Polish: overshoot}
}

// overshoot proposes to go further along the step just taken. The solver keeps the point only if it is better.
func overshoot(z []float64, s *solver.Step, _ float64) bool {
	const further = 0.6
	floats.AddScaled(z, further, s.Y)
	floats.AddScaled(z, -further, s.X)
	return true
}
