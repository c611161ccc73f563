package race

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

// roundoff is the spacing of float64 values at 1.
const roundoff = 0x1p-52

// gauge measures every method's error alike. A method's own residual will not do: it scales a + b by
// the method's γ, so a small step would pass for progress.
type gauge struct {
	// step takes the place of γ. It belongs to the problem: 1/(L + 1/η), a guess at that, or 1.
	step float64
	// start is the error of z₀, which counts as 1.
	start float64
}

func newGauge(p solver.Problem, z0 []float64) gauge {
	g := gauge{step: 1, start: 1}
	// The shortest run that there is finds the step. A cancelled one would not finish its guess at L.
	method := solver.ForwardBackward{AllowUnproven: true}
	brief := solver.Settings{Tol: 1, MaxIterations: 1, MaxInner: 1}
	if usual, err := solver.Solve(context.Background(), p, z0, method, brief); err == nil {
		g.step = usual.Gamma
	}
	start := g.of(certificateAt(p, z0, g.step), z0)
	// From a start that is a solution already, the finish line must still lie above rounding.
	const nearRounding = 1e3 * roundoff / Finish
	if start > 0 && start <= math.MaxFloat64 {
		g.start = max(start, nearRounding*floats.Norm(z0, 2))
	}
	return g
}

// of returns max(‖x − y‖, s‖a + b‖, √(sε)) as a share of the start's, for the step s. It is zero only
// at a solution, and never less than the rounding error of the iterate z.
func (g gauge) of(c *solver.Certificate, z []float64) float64 {
	var apart, imbalance, size float64
	for i, x := range c.X {
		apart += (x - c.Y[i]) * (x - c.Y[i])
		imbalance += (c.A[i] + c.B[i]) * (c.A[i] + c.B[i])
		size += z[i] * z[i]
	}
	squared := max(apart, g.step*g.step*imbalance, g.step*c.Epsilon, roundoff*roundoff*size)
	return math.Sqrt(squared) / g.start
}

// certificateAt is the certificate that one call of each operator gives at z.
func certificateAt(p solver.Problem, z []float64, step float64) *solver.Certificate {
	var c solver.Certificate
	c.Y, c.A = resolvePair(p.A, z, step)
	c.X, c.B = resolvePair(p.C, z, step)
	value := make([]float64, len(z))
	for _, f := range []applier{p.F1, p.F2} {
		if f != nil {
			f.Apply(value, c.X)
			floats.Add(c.B, value)
		}
	}
	return &c
}

// resolvePair finds v ∈ T(x) with x + step·v = z.
func resolvePair(t solver.Resolvent, z []float64, step float64) (x, v []float64) {
	x = slices.Clone(z)
	if t != nil {
		t.Resolve(x, z, step)
	}
	v = floats.SubTo(make([]float64, len(z)), z, x)
	floats.Scale(1/step, v)
	return x, v
}
