package qp

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

const (
	// polishSteps is the most steps of iterative refinement. Each gains six digits or more, unless
	// the active set is nearly dependent.
	polishSteps = 4
	// polishDust is the share of the largest entry below which a polished one stands for zero.
	polishDust = 1e-20
	// Refinement ends after a change of this share of the largest entry, since the next would be dust.
	// A direction needs only the digits of a float64.
	settledPoint, settledDirection = 1e-18, 1e-11
)

// face is what the active set tells of the set of all solutions.
type face struct {
	// held has the bound that each entry of (x, Ax) is at in all of them, or NaN.
	held []float64
	// direction leads along it. It is nil if the face looks to be a single point.
	direction []float64
}

// polish returns the best answer's x and multipliers in the model's units, exact to many more digits
// than a float64 has if its active set is right. So whole numbers come out whole.
func (r *solve) polish(ctx context.Context) (x, y []dd.Float) {
	s := r.activeSet()
	s.guess(r.best.w, r.best.y)
	s.factorizeHeld(ctx, usualFloor)
	r.knowsFace = true
	x, y = dd.Widen(s.w[:r.n]), dd.Widen(s.y)
	s.solveExactly(x, y, s.q, s.held, settledPoint)
	if !r.isFinal(r.measured(dd.Round(x), dd.Round(y))) {
		return dd.Widen(r.best.w[:r.n]), dd.Widen(r.best.y)
	}
	s.releaseIdle(y)
	return x, y
}

// face is empty unless the answer has been polished.
func (r *solve) face(ctx context.Context) face {
	if !r.knowsFace {
		return face{}
	}
	r.active.factorizeHeld(ctx, usualFloor)
	return face{r.active.held, r.active.nullDirection()}
}

// releaseIdle lets go of the entries that are held with no multiplier, which other solutions may move.
func (s *activeSet) releaseIdle(y []dd.Float) {
	for i, multiplier := range y {
		if multiplier.Float64() == 0 && !s.isEquation(i) {
			s.held[i] = math.NaN()
		}
	}
}

// nullDirection projects a random vector on the directions that keep the held entries and the
// gradient as they are.
func (s *activeSet) nullDirection() []float64 {
	random := rand.New(rand.NewPCG(1, 1))
	d := make([]dd.Float, s.n)
	for j := range d {
		if math.IsNaN(s.held[j]) {
			d[j] = dd.Of(1 + random.Float64())
		}
	}
	zeros := make([]float64, s.size())
	s.solveExactly(d, make([]dd.Float, s.size()), zeros, zeros, settledDirection)
	if direction := dd.Round(d); largest(direction) > vanished {
		return direction
	}
	return nil
}

// solveExactly solves the active set's equations for the costs q and the held rows' values, by
// iterative refinement with double-double residuals. Where they are singular, x moves little.
func (s *activeSet) solveExactly(x, y []dd.Float, q, values []float64, settled float64) {
	rows := y[s.n:]
	gradient := func(j int) dd.Float {
		return dd.Of(q[j]).Add(wideDot(s.p, j, x)).Add(wideDot(s.at, j, rows))
	}
	length, force := largest(dd.Round(x)), max(largest(dd.Round(y)), largest(q))
	for range polishSteps {
		for i := range s.solution {
			switch {
			case s.d[i] == pinned:
				s.solution[i] = 0
			case i < s.n:
				s.solution[i] = gradient(i).To(0)
			default:
				s.solution[i] = wideDot(s.a, i-s.n, x).To(values[i])
			}
		}
		s.substitute(s.solution)
		for i, change := range s.solution {
			switch {
			case s.d[i] == pinned:
			case i < s.n:
				x[i] = x[i].Add(dd.Of(change))
			default:
				y[i] = y[i].Add(dd.Of(change))
			}
		}
		if largest(s.solution) <= settled*length {
			break
		}
	}
	for j := range x {
		if s.d[j] == pinned {
			y[j] = gradient(j).Neg()
		} else {
			x[j] = withoutDust(x[j], max(length, leastEntry))
		}
	}
	for i := range y {
		y[i] = withoutDust(y[i], max(force, leastEntry))
	}
}

func withoutDust(value dd.Float, size float64) dd.Float {
	if math.Abs(value.Float64()) < polishDust*size {
		return dd.Float{}
	}
	return value
}

func wideDot(m *sparse.Matrix, row int, v []dd.Float) (sum dd.Float) {
	columns, values := m.Row(row)
	for k, j := range columns {
		if v[j].Float64() != 0 {
			sum = sum.Add(v[j].Scale(values[k]))
		}
	}
	return sum
}
