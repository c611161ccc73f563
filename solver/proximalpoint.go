package solver

// ProximalPoint is Rockafellar's method z ← (I + λT)⁻¹z, which is [HPE] with σ = 0.
// The problem must be a single resolvent, or affine as for [Exact].
type ProximalPoint struct {
	// Lambda is the step size. Zero means 1.
	Lambda float64
}

func (m ProximalPoint) start(r *run) (stepper, error) {
	lambda, err := unbounded("lambda").choose(m.Lambda, false)
	if err != nil {
		return nil, err
	}
	p, err := unsplit(r.problem)
	if err != nil {
		return nil, err
	}
	if p.C != nil && (p.F1 != nil || p.F2 != nil) {
		return nil, unsuited("it needs the resolvent of the whole sum, which is known only for A or C alone, or for F1 and F2 alone")
	}
	operator, err := resolventOfB(p, r.n)
	if err != nil {
		return nil, err
	}
	r.result.Gamma = lambda
	return &hpe{oracle: func(t *Triple, z []float64) float64 {
		resolvePair(operator, t.X, t.V, z, lambda)
		return lambda
	}}, nil
}
