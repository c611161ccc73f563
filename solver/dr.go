package solver

import (
	"cmp"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// DR is the exact, possibly relaxed, Douglas–Rachford method of Lions and Mercier:
//
//	x = J_γB(z),  y = J_γA(2x − z),  z ← z + λ(y − x).
//
// It needs the resolvent of B; see [Exact].
type DR struct {
	// Gamma is the scaling γ > 0. Zero means 1.
	Gamma float64
	// Lambda, in (0, 2), is the relaxation. Zero means 1, where every step is an extragradient step.
	Lambda float64
}

func (m DR) start(r *run) (stepper, error) {
	d := &dr{a: r.problem.A, gamma: cmp.Or(m.Gamma, 1), lambda: cmp.Or(m.Lambda, 1)}
	err := cmp.Or(check.Positive("gamma", d.gamma), check.Between("lambda", d.lambda, 0, 2))
	if err != nil {
		return nil, err
	}
	if d.b, err = resolventOfB(r.problem, r.n); err != nil {
		return nil, err
	}
	r.setGamma(d.gamma)
	allocate(r.n, &d.reflection)
	return d, nil
}

type dr struct {
	a, b          Resolvent
	gamma, lambda float64
	reflection    []float64
}

func (d *dr) step(s *Step) *ending {
	resolvePair(d.b, s.X, s.B, s.Z, d.gamma)
	reflectThroughA(d.a, &s.Certificate, d.reflection, d.gamma)
	advance(s.Z, d.lambda, s.X, s.Y)
	if d.lambda == 1 {
		s.Kind = Extragradient
	}
	return nil
}
