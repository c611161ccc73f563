package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// backwardError is the change in the operators' values, as a share of them, that counts as the
// rounding of a sum of many terms.
const backwardError = 64 * roundoff

// optimality tests 0 ∈ A(p) + C(p) + F(p) at one point p, through
//
//	J_γA(p + γa) = p  and  J_γC(p + γc) = p,  where a + c + F(p) = 0.
//
// It is for a run that rounding has stopped with x tiny beside γb, so that z = x + γb holds few of
// x's digits or none, as at a lasso's threshold. The equations hold for every γ or for none, so they
// are tried with a wide range: a large γ shows a small imbalance, and a small γ keeps p's digits.
type optimality struct {
	problem *Problem
	gamma   float64
	relTol  float64
	// originSlack is how far RelTol lets the origin be moved.
	originSlack float64
	// values is |a| + |F₁(p)| + |F₂(p)|, entry by entry.
	a, c, values, shifted []float64
	// x and y are p as C and as A give it back, each in its operator's domain.
	x, y []float64
}

// confirm reports whether the origin or the last step's point is the answer, and if so gives the
// result that point's certificate.
func (u *units) confirm() bool {
	if u.isOracle() || u.addedStiffness > 0 {
		return false // the method's operator is not the problem's
	}
	c := &u.run.result.Certificate
	o := optimality{
		problem: &u.problem, gamma: u.run.result.Gamma,
		relTol: u.run.settings.RelTol, originSlack: u.run.settings.RelTol * originShare * u.travelled,
	}
	var origin []float64
	allocate(len(c.X), &origin, &o.a, &o.c, &o.values, &o.shifted, &o.x, &o.y)
	point := c.Y
	if o.problem.A == nil {
		point = c.X
	}
	switch {
	case o.holdsAt(origin, c.A):
		clear(o.x)
		clear(o.y)
	case !o.holdsAt(point, c.A):
		return false
	}
	if u.run.cutShort != nil {
		return false
	}
	b := floats.ScaleTo(o.c, -1, o.a)
	c.copyFrom(&Certificate{X: o.x, Y: o.y, A: o.a, B: b, Residual: distance(o.x, o.y)})
	return true
}

// holdsAt is told the run's a.
func (o *optimality) holdsAt(p, a []float64) bool {
	o.evaluate(p, a)
	if !check.IsFinite(norm(o.values)) {
		return false // p lies outside F's domain
	}
	for rung := probeRungs; rung >= -probeRungs; rung-- {
		gamma := o.gamma * math.Pow(probeFactor, float64(rung))
		if !o.fixes(o.problem.A, o.y, p, o.a, gamma) || !o.fixes(o.problem.C, o.x, p, o.c, gamma) {
			return false
		}
	}
	return true
}

// evaluate shares −F(p) out between a and c. Only with both A and C does that take the run's a.
func (o *optimality) evaluate(p, a []float64) {
	f1, f2 := o.a, o.c
	resolve(o.problem.Omega, o.shifted, p, 1)
	o.problem.applyF1(f1, o.shifted)
	o.problem.applyF2(f2, o.shifted)
	for i := range p {
		f := f1[i] + f2[i]
		o.values[i] = math.Abs(f1[i]) + math.Abs(f2[i])
		switch {
		case o.problem.A == nil:
			o.a[i] = 0
		case o.problem.C == nil:
			o.a[i] = -f
		default:
			o.a[i] = a[i]
		}
		o.c[i] = -f - o.a[i]
		o.values[i] += math.Abs(o.a[i])
	}
}

// fixes sets dst = J_γT(p + γv), and reports whether that is p.
func (o *optimality) fixes(t Resolvent, dst, p, v []float64, gamma float64) bool {
	floats.AddScaledTo(o.shifted, p, gamma, v)
	resolve(t, dst, o.shifted, gamma)
	size := norm(p)
	// Each entry has its own scale too, or a large penalty on one would excuse the others.
	for i := range p {
		// A resolvent that shifts its argument rounds as coarsely under any γ as under the run's.
		shiftError := min(backwardError*o.gamma*o.values[i], o.originSlack)
		if math.Abs(dst[i]-p[i]) > o.relTol*(size+gamma*o.values[i])+shiftError {
			return false
		}
	}
	return distance(dst, p) <= max(o.relTol*size, o.originSlack)+backwardError*gamma*norm(o.values)
}
