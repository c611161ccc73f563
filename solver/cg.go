package solver

import "gonum.org/v1/gonum/floats"

// CG is the [InnerSolver] for B = F₂ = Qz + q with Q symmetric: conjugate gradients on
// (I + γQ)x = z − γq, started from the last x. Any γ will do, and ε is zero.
// An iteration takes one product with Q.
//
// An F₂ that is not [Affine], such as a [CocoerciveFunc] or a [GradientFunc], gets L-BFGS, which
// extends conjugate gradients to any convex function. Its b is F₂(x) as evaluated, so the certificate
// holds for every F₂; but only for a gradient is it sure to converge. [Backtracking] takes the rest.
type CG struct {
	// Preconditioner, if set, is the resolvent of a linear, symmetric and monotone operator near Q.
	Preconditioner Resolvent
}

// refreshEvery is how many loops b is updated for before it is evaluated afresh, so that rounding
// cannot add up over a long run.
const refreshEvery = 25

// Start implements [InnerSolver].
func (c CG) Start(p Problem, n int, gamma float64) (InnerLoop, error) {
	return startChecked(p, n, gamma, c.start)
}

func (c CG) start(p Problem, n int, gamma float64) (InnerLoop, error) {
	if p.F2 == nil || p.C != nil || p.F1 != nil {
		return nil, unsuited("conjugate gradients needs an F2, and neither C nor F1; " +
			"move C to A if A is free, or use the inner solver Backtracking")
	}
	if err := checkOperator("the preconditioner", c.Preconditioner, n); err != nil {
		return nil, err
	}
	q, ok := p.F2.(Affine)
	if !ok {
		return newQuasiNewtonLoop(p.F2, c.Preconditioner, n, gamma), nil
	}
	l := &cgLoop{near: c.Preconditioner, f: p.F2, q: q, gamma: gamma}
	allocate(n, &l.x, &l.b, &l.residual, &l.direction, &l.product)
	return l, nil
}

type cgLoop struct {
	near  Resolvent
	f     Cocoercive
	q     Affine
	gamma float64
	loops int
	// started says that the first x was given.
	started bool
	// rr is the residual's squared length, in the preconditioner's metric.
	rr                                 float64
	x, b, residual, direction, product []float64
}

func (l *cgLoop) startAt(x []float64) {
	copy(l.x, x)
	l.started = true
}

func (l *cgLoop) Reset(z []float64) {
	if l.loops == 0 && !l.started {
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
	l.rr = floats.Dot(l.residual, l.product)
	if l.rr != 0 {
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
