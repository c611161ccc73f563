package qp

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/linop"
	"github.com/nullstep-go/nullstep/solver/prox"
)

// splitting is the scaled problem as an inclusion in w = metric∘(x, Ax).
type splitting struct {
	*graph
	problem solver.Problem
	method  solver.Method
	// read takes from a step the point, its multipliers, and how both are moving.
	read func(s *solver.Step, x, y, moveX, moveY []float64)
	// polishedAt is the step at which the polish found a solution, or zero.
	polishedAt int
}

func (r *solve) split(ctx context.Context) (*splitting, error) {
	if r.Method != nil {
		return r.splitInThree(ctx)
	}
	m := &r.scaled.model
	// An equation should pull hard, and an entry with no bounds should hardly hold x back.
	metric := make([]float64, m.n+m.m)
	for i := range metric {
		switch metric[i] = 1; {
		case m.lower[i] == m.upper[i]:
			metric[i] = 30
		case !float.Finite(m.lower[i]) && !float.Finite(m.upper[i]):
			metric[i] = 1e-2
		}
	}
	s, box, err := newSplitting(ctx, m, metric)
	if err != nil {
		return nil, err
	}
	s.problem = solver.Problem{A: box, C: s.graph}
	s.method = solver.Practical{Inner: solver.Exact{}, Gamma: 10, Adapt: true, Memory: 10, Polish: r.polishOn(ctx, s)}
	s.read = func(step *solver.Step, x, y, moveX, moveY []float64) {
		for i, omega := range metric {
			x[i], y[i] = step.Y[i]/omega, step.A[i]*omega
			moveX[i], moveY[i] = (step.Y[i]-step.X[i])/omega, (step.X[i]-step.Y[i])*omega
		}
	}
	return s, nil
}

func newSplitting(ctx context.Context, m *model, metric []float64) (*splitting, solver.Resolvent, error) {
	system, err := newSystem(ctx, m)
	if err != nil {
		return nil, nil, err
	}
	times := func(bounds []float64) []float64 { return floats.MulTo(make([]float64, len(metric)), bounds, metric) }
	box, err := prox.Box(times(m.lower), times(m.upper))
	return &splitting{graph: &graph{system: system, ctx: ctx, metric: metric}}, box, err
}

// splitInThree gives the paper's form: a subspace, a box and a gradient.
func (r *solve) splitInThree(ctx context.Context) (*splitting, error) {
	m := &r.scaled.model
	s, box, err := newSplitting(ctx, m.withoutObjective(), slices.Repeat([]float64{1}, m.n+m.m))
	if err != nil {
		return nil, err
	}
	f := &gradient{model: m}
	if f.norm, err = linop.EstimateNorm(ctx, shifted{f}, m.n+m.m); err != nil {
		return nil, err
	}
	s.products = f.products
	s.problem, s.method = solver.Problem{A: subspace{s.graph}, C: box, F2: f}, r.Method
	s.read = func(step *solver.Step, x, y, moveX, moveY []float64) {
		f.Apply(y, step.X)
		s.products++
		for i := range x {
			x[i], y[i], moveX[i] = step.X[i], -step.A[i]-y[i], step.Y[i]-step.X[i]
		}
		copy(moveY, moveX)
	}
	return s, nil
}

// subspace is the graph of a model with no objective, whose resolvent is a projection.
type subspace struct{ *graph }

func (s subspace) Resolve(dst, z []float64, _ float64) { s.graph.Resolve(dst, z, 1) }
func (subspace) IsSubspace() bool                      { return true }

type gradient struct {
	*model
	norm     float64
	products int
}

func (f *gradient) Cocoercivity() float64 { return 1 / f.norm }

func (f *gradient) ApplyLinear(dst, v []float64) {
	f.products++
	f.timesP(dst, v)
	clear(dst[f.n:])
}

func (f *gradient) Apply(dst, z []float64) {
	f.ApplyLinear(dst, z)
	floats.Add(dst[:f.n], f.q)
}

// shifted is P with the allowance of checkConvex, which makes it truly semidefinite.
type shifted struct{ *gradient }

func (s shifted) ApplyLinear(dst, v []float64) {
	s.gradient.ApplyLinear(dst, v)
	for j, d := range s.curvature {
		dst[j] += allowance * d * v[j]
	}
}
