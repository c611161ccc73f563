package solver

import "gonum.org/v1/gonum/floats"

// CG is the [InnerSolver] for B = F₂ = Qz + q with Q symmetric: conjugate gradients on
// (I + γQ)x = z − γq, started from the last x. Any γ will do, and ε is zero.
// An iteration takes one product with Q, and each new z one more.
type CG struct{}

// Start implements [InnerSolver].
func (CG) Start(p Problem, n int, gamma float64) (InnerLoop, error) {
	q, ok := p.F2.(Affine)
	if !ok || p.C != nil || p.F1 != nil {
		return nil, unsuited("conjugate gradients needs an affine F2, and neither C nor F1")
	}
	l := &cgLoop{f: p.F2, q: q, gamma: gamma}
	allocate(n, &l.x, &l.b, &l.residual, &l.direction, &l.product)
	return l, nil
}

type cgLoop struct {
	f     Cocoercive
	q     Affine
	gamma float64
	warm  bool
	// rr is ‖residual‖².
	rr                                 float64
	x, b, residual, direction, product []float64
}

func (l *cgLoop) Reset(z []float64) {
	if !l.warm {
		copy(l.x, z)
		l.warm = true
	}
	// Evaluated afresh, so that the rounding in b's updates cannot add up over a long run.
	l.f.Apply(l.b, l.x)
	for i := range z {
		l.residual[i] = z[i] - l.x[i] - l.gamma*l.b[i]
	}
	copy(l.direction, l.residual)
	l.rr = floats.Dot(l.residual, l.residual)
}

func (l *cgLoop) Next(t *Triple) {
	if l.rr != 0 {
		d := l.direction
		l.q.ApplyLinear(l.product, d)
		alpha := l.rr / (floats.Dot(d, d) + l.gamma*floats.Dot(d, l.product))
		for i := range d {
			l.x[i] += alpha * d[i]
			l.b[i] += alpha * l.product[i]
			l.residual[i] -= alpha * (d[i] + l.gamma*l.product[i])
		}
		previous := l.rr
		l.rr = floats.Dot(l.residual, l.residual)
		floats.AddScaledTo(d, l.residual, l.rr/previous, d)
	}
	copy(t.X, l.x)
	copy(t.V, l.b)
	t.Epsilon = 0
}
