package solver

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// GradientFunc makes the gradient of a convex function an F₂ whose η nobody has to know. The gradient
// need be Lipschitz only on bounded sets, as that of exp is.
//
// [DRT], [InexactDR], [Practical] and the forward–backward methods then find their steps by
// backtracking. A method that cannot says so.
type GradientFunc func(dst, z []float64)

// Apply calls f. If f is nil it fills dst with NaN.
func (f GradientFunc) Apply(dst, z []float64) { FieldFunc(f).Apply(dst, z) }

// Cocoercivity returns 0, which promises nothing.
func (GradientFunc) Cocoercivity() float64 { return 0 }

// FieldFunc makes a monotone function an F₁ whose L nobody has to know, as [GradientFunc] does for F₂.
type FieldFunc func(dst, z []float64)

// Apply calls f. If f is nil it fills dst with NaN.
func (f FieldFunc) Apply(dst, z []float64) {
	if f == nil {
		check.FillNaN(dst)
		return
	}
	f(dst, z)
}

// Lipschitz returns +Inf, which promises nothing.
func (FieldFunc) Lipschitz() float64 { return math.Inf(1) }

// slopeNear returns the Lipschitz constant of F₁ + F₂ or, if that is unknown, a guess at it near z.
// A guess takes about 20 evaluations. It may choose a first step size; no certificate rests on it.
func (p Problem) slopeNear(z []float64) float64 {
	if !p.needsSearch() {
		return p.slope()
	}
	work := make([]float64, len(z))
	return guessLipschitz(func(dst, z []float64) { p.applyForward(dst, work, z) }, p.Omega, z)
}

// usualGamma is a step size in the problem's own units, for when L or η is unknown.
func (p Problem) usualGamma(z []float64) float64 {
	slope := p.slopeNear(z)
	if slope == 0 {
		return 1
	}
	return 1 / slope
}

const (
	// guessMargin allows for an operator that is steeper on the way than near the start.
	guessMargin = 1.5
	// powerSteps of the power iteration find the steepest direction well enough for a guess.
	powerSteps = 8
	// A point at which f has changed by tooFar times its size is no longer near.
	tooFar = 10
	// widestScale bounds the searches for a length or a step size, on both sides of 1.
	widestScale = 1e30
)

// guessLipschitz measures how steep f is near z, at points of Ω. "Near" is as far as f takes to
// change by a fair part of its own size, so the guess follows the units.
func guessLipschitz(f FieldFunc, omega Resolvent, z []float64) float64 {
	var base, value, direction, moved, point, change []float64
	allocate(len(z), &base, &value, &direction, &moved, &point, &change)
	resolve(omega, base, z, 1)
	f.Apply(value, base)
	changeAt := func(radius float64) float64 {
		floats.AddScaledTo(moved, base, radius/norm(direction), direction)
		resolve(omega, point, moved, 1)
		f.Apply(change, point)
		floats.Sub(change, value)
		return norm(change)
	}

	radius, size := cmp.Or(norm(base), 1), norm(value)
	fitRadius := func() {
		if fitted, found := leastScale(func(r float64) bool { return !(changeAt(r) < size/4) }); found {
			radius = fitted
		}
	}
	if size > 0 {
		floats.ScaleTo(direction, -1, value)
		fitRadius()
	}

	steepest := 0.0
	scatter(direction)
	for range powerSteps {
		reached := changeAt(radius)
		if size > 0 && !(reached < tooFar*size) {
			fitRadius() // f is far steeper in this direction than in the last
			reached = changeAt(radius)
		}
		if reached == 0 || !check.IsFinite(reached) {
			break
		}
		steepest = max(steepest, reached/radius)
		copy(direction, change)
	}
	return guessMargin * steepest
}

// leastScale finds, to a factor of about 1.5, the least positive number that is enough.
func leastScale(enough func(float64) bool) (scale float64, found bool) {
	low, high := 1/widestScale, widestScale
	for high > 1.5*low {
		middle := math.Sqrt(low * high)
		if enough(middle) {
			high, found = middle, true
		} else {
			low = middle
		}
	}
	return high, found
}

// scatter fills v with a unit vector in no special direction.
func scatter(v []float64) {
	for i := range v {
		v[i] = math.Sin(float64(i+1) * float64(i+1))
	}
	floats.Scale(1/norm(v), v)
}
