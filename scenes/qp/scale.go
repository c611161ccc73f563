package qp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// scaled is an equilibrated copy of a model.
type scaled struct {
	model
	// units multiply an entry of (x, Ax) here to give the original's. cost multiplies the objective.
	units []float64
	cost  float64
}

// equilibrate brings the largest entry of each row and column of P and A near 1, by Ruiz's method.
func equilibrate(original *model) *scaled {
	n := original.n
	s := &scaled{model: *original, units: slices.Repeat([]float64{1}, n+original.m), cost: 1}
	s.p, s.a, s.q, s.curvature = slices.Clone(s.p), slices.Clone(s.a), slices.Clone(s.q), slices.Clone(s.curvature)
	s.lower, s.upper = slices.Clone(s.lower), slices.Clone(s.upper)
	sizes := make([]float64, n+s.m)
	for range 12 {
		clear(sizes)
		copy(sizes, s.curvature) // no entry of a semidefinite matrix passes the diagonal's
		for _, e := range s.a {
			sizes[e.Column], sizes[n+e.Row] = max(sizes[e.Column], math.Abs(e.Value)), max(sizes[n+e.Row], math.Abs(e.Value))
		}
		for i, size := range sizes {
			if sizes[i] = 1; size > 0 {
				sizes[i] = 1 / math.Sqrt(min(max(size, 1e-8), 1e8))
			}
		}
		s.stretch(sizes)
	}
	if size := max(largest(s.q), floats.Sum(s.curvature)/float64(n)); size > 1e-100 {
		s.cost = 1 / size
	}
	floats.Scale(s.cost, s.q)
	floats.Scale(s.cost, s.curvature)
	for k := range s.p {
		s.p[k].Value *= s.cost
	}
	return s
}

// stretch multiplies the columns and then the rows by factors.
func (s *scaled) stretch(factors []float64) {
	for k, e := range s.p {
		s.p[k].Value *= factors[e.Row] * factors[e.Column]
	}
	for k, e := range s.a {
		s.a[k].Value *= factors[s.n+e.Row] * factors[e.Column]
	}
	for i, f := range factors {
		if i < s.n {
			s.q[i], s.curvature[i] = f*s.q[i], f*f*s.curvature[i]
		} else {
			f = 1 / f
		}
		s.units[i], s.lower[i], s.upper[i] = f*s.units[i], s.lower[i]/f, s.upper[i]/f
	}
}

// point and multipliers return vectors in the original's units.
func (s *scaled) point(x []float64) []float64 {
	return floats.MulTo(make([]float64, s.n), x[:s.n], s.units[:s.n])
}

func (s *scaled) multipliers(y []float64) []float64 {
	original := floats.DivTo(make([]float64, len(y)), y, s.units)
	floats.Scale(1/s.cost, original)
	return original
}
