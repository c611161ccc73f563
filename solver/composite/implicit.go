package composite

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
	"github.com/nullstep-go/nullstep/solver/internal/check"
)

const (
	// implicitShare of the size of its points is the error at which an implicit resolvent stops.
	implicitShare = 1e-15
	// It also stops once implicitPatience iterations in a row bring it no closer, or implicitBrief
	// if its error is within implicitNoise of that size and may be rounding.
	implicitPatience, implicitBrief = 200, 3
	implicitNoise                   = 1e-11
	maxImplicitIterations           = 10_000
)

// implicit is the resolvent of F₁ + F₂, found by an inner solver that runs down to rounding.
type implicit struct {
	problem solver.Problem
	loop    solver.InnerLoop
	gamma   float64
	triple  solver.Triple
}

func newImplicit(p solver.Problem, n int) *implicit {
	return &implicit{problem: p, triple: solver.Triple{X: make([]float64, n), V: make([]float64, n)}}
}

func (r *implicit) Resolve(dst, z []float64, gamma float64) {
	if n := len(r.triple.X); !check.Fits(dst, n, z, n) {
		return
	}
	if gamma != r.gamma {
		r.gamma = gamma
		r.loop, _ = solver.Automatic{}.Start(r.problem, len(z), gamma) // it fits every problem
	}
	r.loop.Reset(z)
	t, best, idle := &r.triple, math.Inf(1), 0
	copy(dst, z)
	for range maxImplicitIterations {
		r.loop.Next(t)
		floats.AddScaledTo(t.V, t.X, gamma, t.V)
		gap, size := floats.Distance(t.V, z, 2), floats.Norm(z, 2)+floats.Norm(t.X, 2)
		idle++
		if gap < best {
			best, idle = gap, 0
			copy(dst, t.X)
		}
		atRounding := best <= implicitShare*size || best <= implicitNoise*size && idle >= implicitBrief
		if atRounding || idle >= implicitPatience {
			return
		}
	}
}
