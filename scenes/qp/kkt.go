package qp

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

// system solves (P + Σ weightᵢ·MᵢᵀMᵢ)x = r, over the rows Mᵢ of the identity and then of A. To stay
// sparse it factorises [P + W₁, Aᵀ; A, −W₂⁻¹], whose pattern is the same for all weights.
type system struct {
	*model
	factors         *sparse.LDL
	diagonal        []float64
	rhs, rest, work []float64
	// products counts those with P.
	products int
}

func newSystem(ctx context.Context, m *model) (*system, error) {
	factors, err := sparse.Analyse(ctx, m.n+m.m, m.offDiagonal(m.a), m.maxFill)
	vector := func() []float64 { return make([]float64, m.n+m.m) }
	return &system{model: m, factors: factors, diagonal: vector(), rhs: vector(), rest: vector(), work: vector()}, err
}

// offDiagonal lists a triangle of [P, aᵀ; a, 0], less its diagonal.
func (m *model) offDiagonal(a []Entry) []sparse.Entry {
	entries := make([]sparse.Entry, 0, len(m.p)+len(a))
	for _, e := range m.p {
		entries = append(entries, sparse.Entry(e))
	}
	for _, e := range a {
		entries = append(entries, sparse.Entry{Row: m.n + e.Row, Column: e.Column, Value: e.Value})
	}
	return entries
}

func (s *system) factorize(ctx context.Context, weight func(i int) float64) {
	for i := range s.diagonal {
		if i < s.n {
			s.diagonal[i] = s.curvature[i] + weight(i)
		} else {
			s.diagonal[i] = -1 / max(weight(i), 1e-40)
		}
	}
	s.factors.Factorize(ctx, s.diagonal)
}

// solve replaces b, the right side of the large system, with its solution, and refines that some times.
func (s *system) solve(b []float64, refinements int) {
	copy(s.rhs, b)
	s.factors.Solve(b)
	for range refinements {
		for i, d := range s.diagonal {
			s.rest[i] = s.rhs[i] - d*b[i]
		}
		for _, e := range s.p {
			s.rest[e.Row] -= e.Value * b[e.Column]
			s.rest[e.Column] -= e.Value * b[e.Row]
		}
		for _, e := range s.a {
			s.rest[s.n+e.Row] -= e.Value * b[e.Column]
			s.rest[e.Column] -= e.Value * b[s.n+e.Row]
		}
		s.products++
		s.factors.Solve(s.rest)
		floats.Add(b, s.rest)
	}
}

// graph is the operator of the objective on the subspace of all w = metric∘(x, Ax). Its resolvent is
// one solve, with a factorisation that is kept until γ changes.
type graph struct {
	*system
	ctx    context.Context
	metric []float64
	// gamma is the one that the factors are for, or 0.
	gamma float64
}

func (g *graph) Resolve(dst, z []float64, gamma float64) {
	if gamma != g.gamma {
		g.gamma = gamma
		g.factorize(g.ctx, func(i int) float64 { return g.metric[i] * g.metric[i] / gamma })
	}
	for i, omega := range g.metric {
		if i < g.n {
			g.work[i] = omega*z[i]/gamma - g.q[i]
		} else {
			g.work[i] = z[i] / omega
		}
	}
	g.solve(g.work, 1)
	g.lift(dst, g.work)
	floats.Mul(dst, g.metric)
}
