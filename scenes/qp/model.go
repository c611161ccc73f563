package qp

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

// roundoff is the spacing of float64 values at 1.
const roundoff = 0x1p-52

// model is a minimisation in arrays, in units that suit the arithmetic. Bounds, values and
// multipliers run over w = (x, Ax).
type model struct {
	n, m int
	// p has both triangles, and curvature is its diagonal. at is a's transpose.
	p, a, at     *sparse.Matrix
	curvature, q []float64
	constant     float64
	lower, upper []float64
	// An entry of w times its unit is the user's. The objective is the user's times cost, which is
	// negative for a maximisation. All are powers of two, so the change of units is exact.
	units []float64
	cost  float64
	// negligible has for each entry the size of a bound or a cost, in the user's units, below which it may
	// be only the error of an earlier round, and has no say in the choice of units. It may be nil.
	negligible []float64
}

// newModel takes over the matrices, and has no costs and no bounds yet.
func newModel(p, a *sparse.Matrix) *model {
	n, size := a.Columns, a.Columns+a.Rows
	m := &model{
		n: n, m: a.Rows, p: p, a: a, at: a.Transpose(), cost: 1,
		curvature: make([]float64, n), q: make([]float64, n),
		lower: filled(size, math.Inf(-1)), upper: filled(size, math.Inf(1)), units: filled(size, 1),
	}
	for j := range n {
		m.curvature[j] = p.At(j, j)
	}
	return m
}

// load takes the problem's costs and bounds into the model's units.
func (m *model) load(p *Problem) {
	m.constant = m.cost * p.Constant
	for j, v := range p.Variables {
		m.q[j] = m.cost * m.units[j] * v.Cost
		m.lower[j], m.upper[j] = v.Lower/m.units[j], v.Upper/m.units[j]
	}
	for k, c := range p.Constraints {
		i := m.n + k
		m.lower[i], m.upper[i] = c.Lower/m.units[i], c.Upper/m.units[i]
	}
}

// withCurvature returns the model of the same constraints, and the objective ½·curvature·‖x‖².
func (m *model) withCurvature(curvature float64) *model {
	other := *m
	other.q, other.constant, other.curvature = make([]float64, m.n), 0, filled(m.n, curvature)
	other.p = sparse.Build(m.n, m.n, func(add func(row, column int, value float64)) {
		for j := range m.n {
			add(j, j, curvature)
		}
	})
	return &other
}

func (m *model) size() int { return m.n + m.m }

func (m *model) isLinear() bool { return len(m.p.Value) == 0 }

// lift sets the last m entries of w to A times the first n.
func (m *model) lift(w []float64) { m.a.Times(w[m.n:], w[:m.n]) }

func (m *model) clip(i int, value float64) float64 {
	switch {
	case value < m.lower[i]:
		return m.lower[i]
	case value > m.upper[i]:
		return m.upper[i]
	}
	return value
}

// bound returns the one that a multiplier presses on, or that a direction moves towards.
func (m *model) bound(i int, multiplier float64) float64 {
	if multiplier > 0 {
		return m.upper[i]
	}
	return m.lower[i]
}

func (m *model) isEquation(i int) bool { return m.lower[i] == m.upper[i] }

func (m *model) isFree(i int) bool { return !float.Finite(m.lower[i]) && !float.Finite(m.upper[i]) }
