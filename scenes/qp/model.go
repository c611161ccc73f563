package qp

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

// model is a minimisation in arrays. Bounds and multipliers run over x and then over Ax.
type model struct {
	n, m           int
	p, a           []Entry
	q              []float64
	constant       float64
	lower, upper   []float64
	curvature      []float64 // P's diagonal, which p leaves out
	costMultiplier float64   // of the user's objective
	maxFill        int       // the most entries that a factor may have
}

func newModel(p *Problem) *model {
	sign := 1.0
	if p.Maximize {
		sign = -1
	}
	m := &model{n: len(p.Variables), m: len(p.Constraints), a: p.A, constant: sign * p.Constant, costMultiplier: sign, maxFill: sparse.MaxFill, curvature: make([]float64, len(p.Variables))}
	for _, v := range p.Variables {
		m.q, m.lower, m.upper = append(m.q, sign*v.Cost), append(m.lower, v.Lower), append(m.upper, v.Upper)
	}
	for _, c := range p.Constraints {
		m.lower, m.upper = append(m.lower, c.Lower), append(m.upper, c.Upper)
	}
	for _, e := range p.P {
		if e.Value *= sign; e.Row == e.Column {
			m.curvature[e.Row] += e.Value
		} else if e.Value != 0 {
			m.p = append(m.p, e)
		}
	}
	return m
}

func (m *model) withoutObjective() *model {
	bare := *m
	bare.p, bare.q, bare.curvature = nil, make([]float64, m.n), make([]float64, m.n)
	return &bare
}

// timesP sets dst = Px.
func (m *model) timesP(dst, x []float64) {
	for j, d := range m.curvature {
		dst[j] = d * x[j]
	}
	for _, e := range m.p {
		dst[e.Row] += e.Value * x[e.Column]
		dst[e.Column] += e.Value * x[e.Row]
	}
}

// lift sets dst = (x, Ax).
func (m *model) lift(dst, x []float64) {
	copy(dst, x[:m.n])
	clear(dst[m.n:])
	for _, e := range m.a {
		dst[m.n+e.Row] += e.Value * x[e.Column]
	}
}

// addLowered adds lift's transpose of y to dst.
func (m *model) addLowered(dst, y []float64) {
	for j := range m.n {
		dst[j] += y[j]
	}
	for _, e := range m.a {
		dst[e.Column] += e.Value * y[m.n+e.Row]
	}
}

func (m *model) clip(i int, value float64) float64 { return min(max(value, m.lower[i]), m.upper[i]) }

func largest(v []float64) (size float64) {
	for _, x := range v {
		size = max(size, math.Abs(x))
	}
	return size
}
