package verdict

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// Tolerance says how near to a solution a point must be.
type Tolerance struct {
	// Gap bounds the duality gap, as a share of the objective's magnitude.
	Gap float64
	// Distance is how far the point may lie outside a constraint, in its variables' units.
	Distance float64
	// Witness, if it is feasible, shows that the constraints do not contradict each other. A point that
	// is too far out for their constants to show may then meet them to rounding.
	Witness []float64
	// RoundedDuals says that the duals have passed a check in more digits than they now have. Beside a
	// penalty of 10¹⁷, an ordinary cost may then be lost in their rounding.
	RoundedDuals bool
}

// Exact is the tolerance for a point that is right to rounding.
var Exact = Tolerance{Gap: 1e-9}

const (
	// widestGap bounds the gap beside max(1, |objective|) too, since a magnitude grows with a penalty.
	widestGap = 1e-6
	// roundoff is float64's.
	roundoff = 0x1p-52
	// A gap of blurs times the rounding of the Lagrangian cannot be told from none.
	blurs = 16
)

// Broken returns the first part that x does not meet or in which it is not defined, or else −1.
func Broken(p *Problem, x []float64, tol Tolerance) int {
	if tol.Witness != nil && Broken(p, tol.Witness, Exact) >= 0 {
		tol.Witness = nil
	}
	return slices.IndexFunc(p.Parts, func(part Part) bool {
		for _, edge := range part.Domain() {
			if !evaluate(edge, x).isAtMostZero(tol) {
				return true
			}
		}
		q := evaluate(part.Expr, x)
		switch part.Role {
		case Minimized:
			return !float.Finite(q.value)
		case Zero:
			q.value = math.Abs(q.value)
		}
		return !float.Finite(q.value) || !q.isAtMostZero(tol)
	})
}

func (q quantity) isAtMostZero(tol Tolerance) bool {
	return q.value <= 0 || q.value <= tol.Distance*q.slope || tol.Witness != nil && q.isZero(rounding)
}

// IsActive reports that a constraint holds with equality at x, to the tolerance.
func IsActive(part Part, x []float64, tol Tolerance) bool {
	q := evaluate(part.Expr, x)
	return part.Role == Zero || -q.value <= tol.Distance*q.slope || q.isZero(margin)
}

// Solved reports that x is feasible, and that the duals bound how much better any other point can be.
// It returns that bound too, which is +Inf if they give none.
func Solved(p *Problem, x []float64, duals []Dual, tol Tolerance) (gap float64, ok bool) {
	m, ok := newMinorant(p, 1, duals, x)
	if !ok || !m.balances(p, tol) {
		return math.Inf(1), false
	}
	var objective, size, work float64
	leastSize := tol.Distance / tol.Gap
	for _, part := range p.Parts {
		if part.Role == Minimized {
			objective += Value(part.Expr, x)
			size += magnitude(part.Expr, x, leastSize)
			if part.IsConstant() {
				size -= math.Abs(part.Form.Constant)
			}
		}
	}
	// What is left of the slopes is charged at x. With rounding, it blurs the bound, the more so the
	// further x has wandered. So it is held against sizes that do not grow with x.
	blur := roundoff * m.terms
	for j, slope := range m.slopes {
		if p.Field != nil {
			work += magnitude(p.Field[j], x, leastSize) * max(math.Abs(x[j]), leastSize)
		}
		blur += math.Abs(slope.value * x[j])
	}
	if size += work; size == 0 {
		size = 1 // at the origin, the objective may have no size to be measured by
	}
	widest := max(tol.Gap, widestGap)
	return m.gap, Broken(p, x, tol) < 0 &&
		blur <= widest*max(1, math.Abs(objective), m.constant.terms, work) &&
		m.gap <= widest*max(1, math.Abs(objective)) &&
		m.gap <= tol.Gap*size+blurs*blur
}

// balances reports that the slopes cancel. A field moves with x, so beside one they cancel only to the
// tolerance.
func (m *minorant) balances(p *Problem, tol Tolerance) bool {
	if p.Field == nil {
		return m.isLevel(tol.RoundedDuals)
	}
	steepest := 0.0
	for j, component := range evaluateAll(p.Field, m.x) {
		m.slopes[j].add(1, component)
		steepest = max(steepest, component.slope)
	}
	return !slices.ContainsFunc(m.slopes, func(slope quantity) bool {
		return !slope.isZero(tol.Gap) && !(math.Abs(slope.value) <= tol.Distance*steepest)
	})
}
