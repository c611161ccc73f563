package qp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// This file holds every verdict. Each is reached on the unscaled model, from the vectors alone.

// answer is a point with its multipliers, and how far they are from optimal.
type answer struct {
	x, y      []float64
	objective float64
	// violation, imbalance and gap are relative errors of feasibility, stationarity and the objective.
	violation, imbalance, gap float64
}

func (a *answer) worst() float64 {
	if worst := max(a.violation, a.imbalance, a.gap); float.Finite(worst + a.objective) {
		return worst
	}
	return math.Inf(1)
}

// bound returns the one that a multiplier presses on.
func (m *model) bound(i int, multiplier float64) float64 {
	if multiplier > 0 {
		return m.upper[i]
	}
	return m.lower[i]
}

// judge takes over x and y. It moves x into its bounds, and drops multipliers that press on no bound.
func (m *model) judge(x, y []float64) *answer {
	a := &answer{x: x, y: y}
	for j := range x {
		x[j] = m.clip(j, x[j])
	}
	lifted, sizes, px, force := make([]float64, m.n+m.m), make([]float64, m.n+m.m), make([]float64, m.n), make([]float64, m.n)
	m.lift(lifted, x)
	for _, e := range m.a {
		sizes[m.n+e.Row] += math.Abs(e.Value * x[e.Column])
	}
	for i, value := range lifted {
		// Absolute, unless the row's value would then need nine digits, or its terms fourteen.
		a.violation = max(a.violation, math.Abs(value-m.clip(i, value))/max(1, 1e-3*math.Abs(value), 1e-8*sizes[i]))
		if bound := m.bound(i, y[i]); float.Finite(bound) {
			a.gap += math.Abs(y[i] * (value - bound))
		} else {
			y[i] = 0
		}
	}
	m.timesP(px, x)
	m.addLowered(force, y)
	floor := m.costFloor()
	for j := range x {
		residual := math.Abs(px[j] + m.q[j] + force[j])
		a.imbalance = max(a.imbalance, residual/max(floor, math.Abs(px[j]), math.Abs(m.q[j]), math.Abs(y[j]), math.Abs(force[j]-y[j])))
		a.gap += residual * math.Abs(x[j])
	}
	a.objective = floats.Dot(px, x)/2 + floats.Dot(m.q, x) + m.constant
	a.gap /= max(1, math.Abs(a.objective))
	return a
}

// costFloor is the size below which the dual residual counts as absolute. It is under 1 where some
// cost is so small that it could pass for a residual, although it matters over a long way.
func (m *model) costFloor() float64 {
	floor := 1.0
	for _, cost := range m.q {
		if cost != 0 {
			floor = min(floor, 1e3*math.Abs(cost))
		}
	}
	return min(max(floor, 1e-5*largest(m.q), 1e-7), 1)
}

// provesInfeasible tests multipliers of the rows as Farkas's certificate: a combination of the
// constraints that no x within its bounds can meet. near is a point that sets the scale of x.
func (m *model) provesInfeasible(multipliers, near []float64) bool {
	y := slices.Clone(multipliers)
	clear(y[:m.n])
	for i, dust := m.n, 1e-9*largest(y); i < len(y); i++ {
		if !float.Finite(m.bound(i, y[i])) || math.Abs(y[i]) < dust {
			y[i] = 0
		}
	}
	// A variable with no bound to press on must drop out of the combination. Rows that keep one in may
	// be noise, so they are left out and the rest is tried again.
	for range 20 {
		combined, terms := make([]float64, m.n), make([]float64, m.n)
		for _, e := range m.a {
			term := e.Value * y[m.n+e.Row]
			combined[e.Column], terms[e.Column] = combined[e.Column]-term, terms[e.Column]+math.Abs(term)
		}
		if copy(y, combined); !m.contradicts(y, 1e4*(1+largest(near))) {
			return false
		}
		clean := true
		for _, e := range m.a {
			if j := e.Column; !float.Finite(m.bound(j, y[j])) && math.Abs(y[j]) > 1e-7*terms[j] {
				y[m.n+e.Row], clean = 0, false
			}
		}
		if clean {
			return true
		}
	}
	return false
}

// contradicts reports that the bounds, combined by y, say 0 < 0. What presses on no bound is charged as
// if x lay far out.
func (m *model) contradicts(y []float64, far float64) bool {
	support, size := 0.0, 0.0
	for i, value := range y {
		if bound := m.bound(i, value); float.Finite(bound) {
			support, size = support+value*bound, size+math.Abs(value*bound)
		} else {
			support += far * math.Abs(value)
		}
	}
	return support+1e-11*size+1e-9*largest(y) < 0
}

// provesNoBottom tests a direction along which the constraints allow any distance and the objective
// falls in a straight line.
func (m *model) provesNoBottom(direction []float64) bool {
	const flat = 1e-9
	d, size := slices.Clone(direction), largest(direction)
	for j := range d {
		if float.Finite(m.bound(j, d[j])) || math.Abs(d[j]) < flat*size {
			d[j] = 0
		}
	}
	// Each sum must vanish beside the sizes of its own terms, however small the coefficients are.
	lifted, curved, terms := make([]float64, m.n+m.m), make([]float64, m.n), make([]float64, m.n+m.m)
	m.lift(lifted, d)
	m.timesP(curved, d)
	fall, costs := 0.0, 0.0
	for j := range d {
		fall, costs, terms[j] = fall-m.q[j]*d[j], costs+math.Abs(m.q[j]*d[j]), math.Abs(m.curvature[j]*d[j])
	}
	for _, e := range m.p {
		terms[e.Row], terms[e.Column] = terms[e.Row]+math.Abs(e.Value*d[e.Column]), terms[e.Column]+math.Abs(e.Value*d[e.Row])
	}
	for _, e := range m.a {
		terms[m.n+e.Row] += math.Abs(e.Value * d[e.Column])
	}
	for i, value := range lifted {
		if i < m.n && math.Abs(curved[i]) > flat*terms[i] || i >= m.n && float.Finite(m.bound(i, value)) && math.Abs(value) > flat*terms[i] {
			return false
		}
	}
	return fall > 1e-7*costs
}
