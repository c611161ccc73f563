package verdict

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
)

// support is Fenchel's conjugate of weight·φ at some slopes y: the least number for which
//
//	weight·φ(t) ≥ ⟨y, t⟩ − value  throughout φ's domain.
//
// With no weight it says only what the domain does.
type support struct {
	// value is +Inf if there is no such number.
	value float64
	// cancelled is the size of any terms that the value does not show.
	cancelled float64
	// strict says that the two sides are never equal, as in exp(t) > 0.
	strict bool
}

var none = support{value: math.Inf(1)}

func zeroIf(holds bool) support {
	if holds {
		return support{}
	}
	return none
}

func atMost(a, b float64) bool { return a <= b+balance*math.Abs(b) }

// conjugate takes a function that is no sum.
func conjugate(e *convex.Expr, weight float64, y []float64) support {
	if e.Op == convex.OpAtom {
		return atomConjugate(e.Atom, weight, y[0])
	}
	switch e.Op {
	case convex.OpMax:
		return zeroIf(isMixture(y, weight))
	case convex.OpLogSumExp:
		if !isMixture(y, weight) {
			return none
		}
		return negativeEntropy(y, weight)
	case convex.OpNorm:
		s := within(e, weight, floats.Norm(y, 2), weight)
		for k, arg := range e.Args {
			s.strict = s.strict || weight > 0 && y[k] == 0 && arg.IsConstant() && arg.Form.Constant != 0
		}
		return s
	case convex.OpRatio:
		if weight >= 0 && y[0] <= 0 {
			return within(e, floats.Norm(y, 2), floats.Dot(y[1:], y[1:]), -4*weight*y[0])
		}
	case convex.OpMean:
		if weight <= 0 && y[0] <= 0 && y[1] <= 0 {
			return within(e, floats.Norm(y, 2), weight*weight, 4*y[0]*y[1])
		}
	}
	return none
}

// nearSurface is how far inside a cone the errors of a few sums could have brought slopes that lie on it.
const nearSurface = 100 * balance

// within takes the test a ≤ b that puts slopes of some length in a round cone. Slopes that pass it only
// by rounding may lean along the cone's surface by the root of that, which the constants then magnify.
func within(e *convex.Expr, length, a, b float64) support {
	s := zeroIf(atMost(a, b))
	if a > 0 && b <= a*(1+nearSurface) {
		for _, arg := range e.Args {
			s.cancelled += length * math.Abs(arg.Form.Constant) / math.Sqrt(balance)
		}
	}
	return s
}

// isMixture reports that the slopes share the weight out.
func isMixture(y []float64, weight float64) bool {
	sum := floats.Sum(y)
	return floats.Min(y) >= 0 && atMost(sum, weight) && atMost(weight, sum)
}

func negativeEntropy(y []float64, weight float64) (s support) {
	s.cancelled = weight
	for _, slope := range y {
		if slope > 0 {
			s.value += slope * math.Log(slope/weight)
		} else if weight > 0 {
			s.strict = true
		}
	}
	return s
}

func atomConjugate(a convex.Atom, weight, y float64) support {
	switch {
	case a.Kind == convex.OddPower, weight*a.Curvature() < 0, a.OneSided && y < 0:
		return none
	case weight == 0:
		s := zeroIf(y == 0 || y < 0 && a.IsRestricted())
		s.strict = y < 0 && (a.Kind == convex.Logarithm || a.Kind == convex.Power && a.P < 0)
		return s
	}
	// Most take the point where φ has the slope y/weight, if there is one.
	slope := y / weight
	switch {
	case a.Kind == convex.AbsPower && a.P == 1:
		return zeroIf(atMost(math.Abs(y), weight))
	case a.Kind == convex.AbsPower:
		return powerConjugate(a.P, math.Abs(slope), math.Abs(y))
	case a.Kind == convex.Huber && atMost(math.Abs(slope), 2*a.P):
		return support{value: y * slope / 4}
	case a.Kind == convex.NegEntropy:
		return support{value: weight * math.Exp(slope-1)}
	case a.Kind == convex.Exponential && slope > 0:
		return support{value: y * (math.Log(slope) - 1), cancelled: y}
	case a.Kind == convex.Logarithm && slope > 0:
		return support{value: weight * (math.Log(slope) + 1), cancelled: -weight}
	case a.Kind == convex.Power && slope*a.P > 0:
		return powerConjugate(a.P, slope, y)
	case a.Kind == convex.Power && a.P > 1:
		return support{} // it rises from 0, so it lies above any falling line
	case y == 0 && (a.Kind == convex.Exponential || a.Kind == convex.Power && a.P < 0):
		return support{strict: true}
	}
	return none
}

func powerConjugate(p, slope, y float64) support {
	touching := math.Pow(slope/p, 1/(p-1))
	return support{value: y * touching * (1 - 1/p)}
}
