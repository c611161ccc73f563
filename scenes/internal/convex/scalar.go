package convex

import (
	"math"
	"slices"
)

// scalar is a convex function of one number, on an interval.
type scalar struct {
	e         *Expr
	low, high float64
	kinks     []float64
	// curvature is the second derivative of a quadratic, and 0 for any other function.
	curvature float64
	// point and gradient are workspace.
	point, gradient [1]float64
}

// direction returns the one direction along which e varies, if there is only one, and e's domain is
// a proper interval along it.
func (e *Expr) direction() (along Form, ok bool) {
	spoils := e.contains(func(part *Expr) bool {
		isRestricted := part.Op == OpAtom && part.Atom.IsRestricted()
		switch {
		case part.Op == OpRatio, part.Op == OpMean, isRestricted && !part.Args[0].IsAffine():
			return true
		case part.Form.IsConstant():
			return false
		case along.IsConstant():
			along = part.Form.direction()
		}
		_, parallel := part.Form.multipleOf(along)
		return !parallel
	})
	if spoils || along.IsConstant() {
		return along, false
	}
	s := newScalar(e, along)
	return along, s.low < s.high
}

// newScalar returns e as a function of ⟨along, x⟩.
func newScalar(e *Expr, along Form) *scalar {
	s := &scalar{low: math.Inf(-1), high: math.Inf(1)}
	s.e = e.withForms(func(f Form) Form {
		if f.IsConstant() {
			return f
		}
		factor, _ := f.multipleOf(along)
		return Form{Slopes: []Slope{{0, factor}}, Constant: f.Constant}
	})
	for _, limit := range s.e.Domain() {
		if limit.Form.Slopes[0].Value < 0 {
			s.low = max(s.low, limit.Form.zero())
		} else {
			s.high = min(s.high, limit.Form.zero())
		}
	}
	s.e.walk(s.noteKinks)
	if s.e.isQuadratic() {
		s.curvature = s.e.smoothness()
	}
	return s
}

// zero returns where a form of one variable is zero.
func (f Form) zero() float64 { return 0 - f.Constant/f.Slopes[0].Value }

// noteKinks finds the kinks that a formula gives away. Bisection finds any others, more slowly.
func (s *scalar) noteKinks(e *Expr) {
	const fewPieces = 4
	note := func(difference *Expr) {
		if difference.IsAffine() && !difference.IsConstant() && !slices.Contains(s.kinks, difference.Form.zero()) {
			s.kinks = append(s.kinks, difference.Form.zero())
		}
	}
	switch {
	case e.Op == OpAtom && e.Atom.Kind == AbsPower && e.Atom.P == 1:
		note(e.Args[0])
	case e.Op == OpMax && len(e.Args) <= fewPieces:
		for i, arg := range e.Args {
			for _, other := range e.Args[:i] {
				note(arg.plus(-1, other))
			}
		}
	}
}

func (s *scalar) Value(x []float64) float64 { return s.e.At(x) }

func (s *scalar) Resolve(dst, z []float64, gamma float64) { dst[0] = s.resolve(z[0], gamma) }

func (s *scalar) clip(t float64) float64 { return min(max(t, s.low), s.high) }

// resolve solves t − z + γφ′(t) = 0. The left side rises at least as fast as t.
func (s *scalar) resolve(z, gamma float64) float64 {
	start := s.clip(z)
	if gamma == 0 || math.IsNaN(z) {
		return start
	}
	excess := func(t float64) float64 {
		s.point[0], s.gradient[0] = t, 0
		s.e.AddGradient(s.gradient[:], s.point[:], 1)
		return addExactly(t-z, gamma*s.gradient[0])
	}
	if s.curvature > 0 {
		// Not z − excess(z)/(1 + γφ″), which cancels where z is far out.
		s.point[0], s.gradient[0] = 0, 0
		s.e.AddGradient(s.gradient[:], s.point[:], 1)
		return (z - gamma*s.gradient[0]) / (1 + gamma*s.curvature)
	}
	for _, kink := range s.kinks {
		beside := 4*roundoff*math.Abs(kink) + tiny
		if kink > s.low && kink < s.high && excess(kink-beside) <= 0 && excess(kink+beside) >= 0 {
			return kink
		}
	}

	const growth = 1e3
	near := sample{start, excess(start)}
	reach := min(math.Abs(near.value), growth*(math.Abs(z)+math.Abs(start)+math.Sqrt(gamma)))
	for ; near.value != 0 && reach > 0 && !math.IsInf(reach, 1); reach *= growth {
		far := sample{at: s.clip(start - math.Copysign(reach, near.value))}
		far.value = excess(far.at)
		switch {
		case near.value < 0 && far.value > 0:
			return findRoot(excess, near, far)
		case near.value > 0 && far.value < 0:
			return findRoot(excess, far, near)
		case far.at == s.low, far.at == s.high, math.Abs(far.value) <= roundoff*math.Abs(far.at):
			return far.at
		}
		near = far
	}
	return near.at
}
