package verdict

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// minorant is an affine function that lies under the Lagrangian. If it has no slope, its constant is a
// lower bound on the objective over the feasible set.
type minorant struct {
	constant quantity
	slopes   []quantity
	// costs are the objective's own linear coefficients, and objectiveTerms the size of all that it adds
	// to the slopes.
	costs, objectiveTerms []float64
	inObjective           bool
	// strict says that no point reaches the bound.
	strict bool

	// x, if set, is a point at which the gaps between the functions and their tangents are added up.
	// Each is small by itself, so their sum keeps digits that objective − bound would lose.
	x   []float64
	gap float64
	// terms is the size of the Lagrangian's terms at x.
	terms float64

	// unread are the slopes of the part in hand that have not been used yet.
	unread []float64
}

// newMinorant weights the summands by objectiveWeight. It reports false if the duals do not fit the
// problem, or some slope is none that its function has.
func newMinorant(p *Problem, objectiveWeight float64, duals []Dual, x []float64) (*minorant, bool) {
	m := &minorant{slopes: make([]quantity, p.Dim), x: x}
	m.costs, m.objectiveTerms = make([]float64, p.Dim), make([]float64, p.Dim)
	if len(duals) != len(p.Parts) {
		return nil, false
	}
	for i, part := range p.Parts {
		weight := duals[i].Multiplier
		m.inObjective = part.Role == Minimized
		if m.inObjective {
			weight = objectiveWeight
			for _, s := range part.Form.Slopes {
				m.costs[s.Variable] += weight * s.Value
			}
		}
		m.unread = duals[i].Slopes
		if part.Role == AtMostZero && weight < 0 || !m.add(part.Expr, weight) {
			return nil, false
		}
		if x != nil && part.Role != Minimized && weight != 0 {
			excess := evaluate(part.Expr, x)
			if !excess.isZero(rounding) {
				m.gap += math.Abs(weight * excess.value)
			}
			m.terms += math.Abs(weight) * excess.terms
		}
	}
	return m, float.Finite(m.constant.value)
}

// add puts an affine function under weight·e.
func (m *minorant) add(e *convex.Expr, weight float64) bool {
	weights := make([]float64, len(e.Args))
	if e.Op == convex.OpSum {
		m.constant.add(weight, exactly(e.Form.Constant))
		for _, s := range e.Form.Slopes {
			m.slopes[s.Variable].add(weight, exactly(s.Value))
			if m.inObjective {
				m.objectiveTerms[s.Variable] += math.Abs(weight * s.Value)
			}
		}
		for k := range weights {
			weights[k] = weight * e.Weights[k]
		}
	} else {
		if len(m.unread) < len(weights) {
			return false
		}
		m.unread = m.unread[copy(weights, m.unread):]
		m.addTangent(e, weight, weights)
	}
	for k, arg := range e.Args {
		if !m.add(arg, weights[k]) {
			return false
		}
	}
	return true
}

func (m *minorant) addTangent(e *convex.Expr, weight float64, y []float64) {
	s := conjugate(e, weight, y)
	m.constant.add(-1, exactly(s.value))
	m.constant.terms += s.cancelled
	m.strict = m.strict || s.strict
	if m.x == nil {
		return
	}
	args := evaluateAll(e.Args, m.x)
	gap := exactly(s.value)
	if e.Op == convex.OpAtom || e.Op == convex.OpLogSumExp {
		gap.terms += s.cancelled
	}
	if weight != 0 {
		gap.add(weight, exactly(compose(e, args).value))
	}
	for k, arg := range args {
		if y[k] != 0 {
			gap.add(-y[k], exactly(arg.value))
			m.terms += math.Abs(y[k]) * arg.terms
		}
	}
	// At its least value a power has no terms, and that power of a rounding error for its gap.
	floor := 0.0
	if isPower(e) && (e.Atom.Kind == convex.Huber || e.Atom.P > 1) {
		floor = weight * e.Atom.Value(balance*args[0].terms)
	}
	if !gap.isZero(balance) && !(math.Abs(gap.value) <= floor) {
		m.gap += math.Abs(gap.value)
	}
}

// isLevel reports that the slopes cancel in every variable.
func (m *minorant) isLevel(mayLoseCosts bool) bool {
	for j, slope := range m.slopes {
		losesCost := m.costs[j] != 0 && swallows(slope.value, m.objectiveTerms[j])
		if !slope.isZero(balance) || losesCost && !mayLoseCosts {
			return false
		}
	}
	return true
}

// Bound is a lower bound on the objective.
type Bound struct {
	Value float64
	// Strict says that every feasible point is above it.
	Strict bool
}

// LowerBound returns the bound that the duals prove, if they prove one.
func LowerBound(p *Problem, duals []Dual) (Bound, bool) {
	m, ok := newMinorant(p, 1, duals, nil)
	if !ok || p.Field != nil || !m.isLevel(false) {
		return Bound{}, false
	}
	if m.constant.isZero(balance) {
		m.constant.value = 0
	}
	return Bound{m.constant.value, m.strict}, true
}

// Infeasible reports that the duals add the constraints up to a contradiction: 0 ≥ c for a positive c,
// or 0 > 0.
func Infeasible(p *Problem, duals []Dual) bool {
	m, ok := newMinorant(p, 0, duals, nil)
	if !ok || !m.isLevel(false) {
		return false
	}
	return m.constant.value > margin*m.constant.terms || m.strict && m.constant.value >= 0
}

// Gradients returns the subgradients that the duals give to the objective and to the weighted
// constraints. At a solution they cancel.
func Gradients(p *Problem, duals []Dual) (objective, constraints []float64) {
	objective, constraints = make([]float64, p.Dim), make([]float64, p.Dim)
	for i, dual := range duals {
		m := &minorant{slopes: make([]quantity, p.Dim), unread: dual.Slopes}
		sum, weight := constraints, dual.Multiplier
		if p.Parts[i].Role == Minimized {
			sum, weight = objective, 1
		}
		m.add(p.Parts[i].Expr, weight)
		for j, slope := range m.slopes {
			sum[j] += slope.value
		}
	}
	return objective, constraints
}
