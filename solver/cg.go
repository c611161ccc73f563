package solver

import "gonum.org/v1/gonum/floats"

// CG is the [InnerSolver] for B = F₂ = Qz + q with Q symmetric: conjugate gradients on
// (I + γQ)x = z − γq, started from the last x. Any γ will do, and ε is zero.
// An iteration takes one product with Q.
type CG struct {
	// Preconditioner, if set, is the resolvent of a linear, symmetric and monotone operator near Q.
	Preconditioner Resolvent
}

// refreshEvery is how many loops b is updated for before it is evaluated afresh, so that rounding
// cannot add up over a long run.
const refreshEvery = 25

// Start implements [InnerSolver].
func (c CG) Start(p Problem, n int, gamma float64) (InnerLoop, error) {
	q, ok := p.F2.(Affine)
	if !ok || p.C != nil || p.F1 != nil {
		return nil, unsuited("conjugate gradients needs an affine F2, and neither C nor F1")
	}
	l := &cgLoop{near: c.Preconditioner, f: p.F2, q: q, gamma: gamma}
	allocate(n, &l.x, &l.b, &l.residual, &l.direction, &l.product)
	return l, checkDim("the preconditioner", c.Preconditioner, n)
}

type cgLoop struct {
	near  Resolvent
	f     Cocoercive
	q     Affine
	gamma float64
	loops int
	// rr is the residual's squared length, in the preconditioner's metric.
	rr                                 float64
	x, b, residual, direction, product []float64
}

func (l *cgLoop) Reset(z []float64) {
	if l.loops == 0 {
		resolve(l.near, l.x, z, l.gamma)
	}
	if l.loops%refreshEvery == 0 {
		l.f.Apply(l.b, l.x)
	}
	l.loops++
	for i := range z {
		l.residual[i] = z[i] - l.x[i] - l.gamma*l.b[i]
	}
	clear(l.direction)
	l.rr = 1
}

func (l *cgLoop) Next(t *Triple) {
	d, previous := l.direction, l.rr
	resolve(l.near, l.product, l.residual, l.gamma)
	if l.rr = floats.Dot(l.residual, l.product); l.rr != 0 {
		floats.AddScaledTo(d, l.product, l.rr/previous, d)
		l.q.ApplyLinear(l.product, d)
		alpha := l.rr / (floats.Dot(d, d) + l.gamma*floats.Dot(d, l.product))
		for i := range d {
			l.x[i] += alpha * d[i]
			l.b[i] += alpha * l.product[i]
			l.residual[i] -= alpha * (d[i] + l.gamma*l.product[i])
		}
	}
	copy(t.X, l.x)
	copy(t.V, l.b)
	t.Epsilon = 0
}
