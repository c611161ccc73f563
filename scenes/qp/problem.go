// Package qp reads and solves sparse convex quadratic programs,
//
//	minimise ½⟨Px, x⟩ + ⟨q, x⟩ + constant  subject to  bounds on each entry of x and of Ax.
//
// [Parse] reads QPS and MPS files. [Solve] runs [solver.Practical] on an equilibrated copy, and judges
// every answer on the problem as it was given.
package qp

import (
	"errors"
	"fmt"
	"math"
)

// Entry is a non-zero entry of a matrix. Entries in the same place add up.
type Entry struct {
	Row, Column int
	Value       float64
}

// Variable is an entry of x. Its bounds may be infinite.
type Variable struct {
	Name         string
	Cost         float64
	Lower, Upper float64
}

// Constraint is a row of A. Its bounds may be infinite, or equal.
type Constraint struct {
	Name         string
	Lower, Upper float64
}

// Problem is a quadratic program.
type Problem struct {
	Name        string
	Variables   []Variable
	Constraints []Constraint
	// P holds one triangle: an entry off the diagonal stands for its mirror image too.
	P, A     []Entry
	Constant float64
	// Maximize turns the problem round, so P must then be negative semidefinite.
	Maximize bool
}

// ErrNonConvex marks the error of a problem whose objective curves the wrong way.
var ErrNonConvex = errors.New("the problem is non-convex")

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func (p *Problem) validate() error {
	if len(p.Variables) == 0 {
		return errors.New("the problem has no variables")
	}
	for j, v := range p.Variables {
		if !finite(v.Cost+p.Constant) || math.IsNaN(v.Lower) || math.IsNaN(v.Upper) {
			return fmt.Errorf("variable %d (%s) has the cost %g and the bounds %g and %g, and the constant is %g; they must be numbers", j, v.Name, v.Cost, v.Lower, v.Upper, p.Constant)
		}
	}
	for i, c := range p.Constraints {
		if math.IsNaN(c.Lower) || math.IsNaN(c.Upper) {
			return fmt.Errorf("constraint %d (%s) has the bounds %g and %g; they must be numbers", i, c.Name, c.Lower, c.Upper)
		}
	}
	for k, entries := range [][]Entry{p.P, p.A} {
		rows := []int{len(p.Variables), len(p.Constraints)}[k]
		for _, e := range entries {
			if e.Row < 0 || e.Row >= rows || e.Column < 0 || e.Column >= len(p.Variables) || !(math.Abs(e.Value) < 1e100) {
				return fmt.Errorf("%c[%d][%d] is %g; it must lie within %d rows and %d columns, and be less than 1e100 in size", "PA"[k], e.Row, e.Column, e.Value, rows, len(p.Variables))
			}
		}
	}
	return nil
}

// model is a minimisation in arrays. Bounds and multipliers run over x and then over Ax.
type model struct {
	n, m           int
	p, a           []Entry
	q              []float64
	constant       float64
	lower, upper   []float64
	curvature      []float64 // P's diagonal, which p leaves out
	costMultiplier float64   // of the user's objective
}

func newModel(p *Problem) *model {
	sign := 1.0
	if p.Maximize {
		sign = -1
	}
	m := &model{n: len(p.Variables), m: len(p.Constraints), a: p.A, constant: sign * p.Constant, costMultiplier: sign, curvature: make([]float64, len(p.Variables))}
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
