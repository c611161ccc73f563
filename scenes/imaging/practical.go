package imaging

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

var stretch = 0.8
var tauX, sigmaX = 1.0, 1.0

// stepSizes returns the practical mode's γ, and the scale of K.
func stepSizes(s Settings) (gamma, scale float64) {
	primal, dual := 0.5, 100*s.Weight
	if s.Blur > 0 || s.Missing != nil {
		primal = 0.1 / s.Weight
	}
	primal *= tauX
	dual *= sigmaX
	return primal, math.Sqrt(dual / primal)
}

func practical(inner *elimination, gamma float64) solver.Method {
	return solver.Practical{Inner: inner, Gamma: gamma, Sigma: solver.DefaultSigma, Polish: overshoot}
}

// overshoot proposes to go further along the step just taken. The solver keeps the point only if it is better.
func overshoot(z []float64, s *solver.Step, _ float64) bool {
	floats.AddScaled(z, stretch, s.Y)
	floats.AddScaled(z, -stretch, s.X)
	return true
}
