package imaging

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

// The picture is of size 1 and the dual of size λ, so their steps go as 1/λ and λ. The floor serves large
// weights, whose flat regions are wide. The constants were measured on noise, blur and holes alike.
func pictureStep(weight float64) float64 { return max(0.07/weight, 0.2) }
func dualStep(weight float64) float64    { return 15 * weight }

// scaleOfK balances the two steps, which one γ cannot do.
func scaleOfK(s Settings) float64 {
	scale := math.Sqrt(dualStep(s.Weight) / pictureStep(s.Weight))
	if s.Method != nil {
		// F₂ keeps their γ under 2, so a smaller scale would only slow the dual.
		return max(scale, 0.2)
	}
	return scale
}

func practical(inner *elimination, weight float64) solver.Method {
	return solver.Practical{Inner: inner, Gamma: pictureStep(weight), Sigma: solver.DefaultSigma, Polish: overshoot}
}

// overshoot proposes to go further along the step just taken. The solver keeps the point only if it is better.
func overshoot(z []float64, s *solver.Step, _ float64) bool {
	const further = 0.6
	floats.AddScaled(z, further, s.Y)
	floats.AddScaled(z, -further, s.X)
	return true
}
