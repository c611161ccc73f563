package imaging

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/solver"
)

// forcing is the inner error aimed at, as a share of z's last move. It is small enough for nearly
// every triple to pass the acceptance test at once.
const forcing = 0.3

// longestBurst bounds the iterations between two triples.
const longestBurst = 50

// elimination is the [solver.InnerSolver] for a blur. B is affine, so its resolvent at z = (v, p)
// is a linear system. With the dual part q = p + γKu eliminated, what is left,
//
//	(I + γ∇²(g + h) + γ²KᵀK)u = v − γKᵀp − γ∇(g + h)(0),
//
// is positive definite. Conjugate gradients solves it, starting from the last answer.
// Every triple has b = B(x) and ε = 0.
type elimination struct {
	*model
	// ctx ends a burst early. The solver then ends the run, and drops that step.
	ctx   context.Context
	gamma float64
	// products counts those with the system, each of which holds one with the Hessian of h.
	products int
	// target is the squared residual at which the next triple is ready.
	target   float64
	z, lastZ []float64
	// offset is the constant of the right-hand side.
	offset                          []float64
	u, residual, direction, product []float64
}

func (e *elimination) Start(_ solver.Problem, n int, gamma float64) (solver.InnerLoop, error) {
	e.gamma, e.z, e.lastZ = gamma, nil, make([]float64, n)
	for _, v := range []*[]float64{&e.offset, &e.u, &e.residual, &e.direction, &e.product} {
		*v = make([]float64, e.samples())
	}
	e.misfit(e.offset, e.u)
	e.products++
	for i, anchor := range e.anchor {
		e.offset[i] = gamma * (e.pull*anchor - e.offset[i])
	}
	return e, nil
}

func (e *elimination) coupling() float64 { return e.gamma * e.gamma * e.k.scale * e.k.scale }

func (e *elimination) Reset(z []float64) {
	n, first := e.samples(), e.z == nil
	e.z = z
	if first {
		copy(e.u, z)
	}
	e.multiply(e.u)
	e.k.ApplyTranspose(e.residual, z[n:])
	for i, r := range e.residual {
		e.residual[i] = z[i] - e.gamma*r + e.offset[i] - e.product[i]
	}
	moved := 0.0
	for i, v := range z {
		moved += (v - e.lastZ[i]) * (v - e.lastZ[i])
		e.lastZ[i] = v
	}
	e.target = forcing * forcing * moved
	if first {
		e.target = 1e-6 * floats.Dot(e.residual, e.residual)
	}
}

func (e *elimination) Next(t *solver.Triple) {
	e.descend()
	n := e.samples()
	copy(t.X, e.u)
	for i, v := range e.u {
		t.V[i] = (e.z[i] - v - e.residual[i]) / e.gamma
	}
	gradient{e.grid, -e.k.scale}.Apply(t.V[n:], e.u)
	floats.AddScaledTo(t.X[n:], e.z[n:], -e.gamma, t.V[n:])
	t.Epsilon = 0
}

// descend takes steps of conjugate gradients, and sets a closer target for the next call.
func (e *elimination) descend() {
	r := e.residual
	u, d, product := e.u[:len(r)], e.direction[:len(r)], e.product[:len(r)]
	copy(d, r)
	squared := floats.Dot(r, r)
	for range longestBurst {
		if status, _ := interrupt.Status(e.ctx); status != "" {
			return
		}
		e.multiply(d)
		alpha := squared / floats.Dot(d, product)
		if !(alpha > 0) || math.IsInf(alpha, 1) {
			return // the residual is zero
		}
		previous := squared
		squared = 0
		for i := range r {
			u[i] += alpha * d[i]
			v := r[i] - alpha*product[i]
			r[i] = v
			squared += v * v
		}
		if squared <= e.target {
			break
		}
		floats.AddScaledTo(d, r, squared/previous, d)
	}
	e.target = min(e.target, squared) / 10
}

// multiply sets product to the system's matrix times v.
func (e *elimination) multiply(v []float64) {
	e.products++
	w, coupling, diagonal := e.width, e.coupling(), 1+e.gamma*e.pull
	for r := range e.height * e.planes {
		above, row, below := e.rowsAround(v, r)
		out := e.product[r*w:][:len(row)]
		above, below = above[:len(row)], below[:len(row)]
		left := row[0]
		for x, centre := range row {
			right := centre
			if x+1 < len(row) {
				right = row[x+1]
			}
			out[x] = diagonal*centre + coupling*(4*centre-(left+right)-(above[x]+below[x]))
			left = centre
		}
	}
	e.blur.apply(e.blurred, v)
	floats.Mul(e.blurred, e.trust)
	e.blur.apply(e.misfitForce, e.blurred)
	floats.AddScaled(e.product, e.gamma, e.misfitForce)
}
