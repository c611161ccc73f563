package qp

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
)

// polishOn lets the polish have turns of growing length, each about ten times the work of the steps
// before it. Its point is handed back to Douglas–Rachford once it is a solution.
func (r *solve) polishOn(ctx context.Context, s *splitting) func([]float64, *solver.Step, float64) bool {
	due, size := 100, s.n+s.m
	stepsPerFactorization := 1 + s.factors.Flops/(32*float64(s.factors.Fill())+400*float64(size))
	x, y, moveX, moveY := make([]float64, size), make([]float64, size), make([]float64, size), make([]float64, size)
	return func(z []float64, step *solver.Step, gamma float64) bool {
		if step.K < due || s.polishedAt > 0 {
			return false
		}
		due = 2 * step.K
		s.read(step, x, y, moveX, moveY)
		if !r.polish(ctx, s, x, y, int(min(10*float64(step.K)/stepsPerFactorization, 500))) {
			return false
		}
		s.polishedAt = step.K
		s.lift(z, r.polished.x)
		for i, omega := range s.metric {
			z[i] = omega*z[i] - gamma*r.polished.y[i]/omega
		}
		return true
	}
}

// polish gives each pace a turn, from where its last ended or else from x and y, and reports whether
// it found a solution. That is then r.polished's.
func (r *solve) polish(ctx context.Context, s *splitting, x, y []float64, factorizations int) (solved bool) {
	s.gamma = 0 // the factors will be the polish's
	moveX, moveY := make([]float64, s.n), make([]float64, s.n+s.m)
	for k := 0; k < len(paces) && !solved; k++ {
		if r.polishers[k] == nil || !float.Finite(largest(r.polishers[k].x)) {
			r.polishers[k] = newPolisher(s.system, x, y, paces[k])
		}
		p := r.polishers[k]
		before := p.steps
		for r.polished = p; !solved && p.advance(ctx, before+factorizations); {
			solved = r.consider(p.x, p.y, floats.SubTo(moveX, p.x, p.anchor), floats.SubTo(moveY, p.y, p.previous)) ||
				p.tolerance < 1e-8 && ctx.Err() == nil && r.trySnap(ctx, p)
		}
		r.polishSteps += p.steps - before
	}
	if !solved && r.best.violation > r.Tol && ctx.Err() == nil {
		r.seekContradiction(ctx, r.polishers[0].x, factorizations)
	}
	return solved
}

// trySnap keeps the snapped point only if it is a solution.
func (r *solve) trySnap(ctx context.Context, p *polisher) bool {
	x, y := p.snap(ctx)
	p.steps++
	a := r.original.judge(r.scaled.point(x), r.scaled.multipliers(y))
	if a.worst() > r.Tol {
		return false
	}
	r.best, p.x, p.y = a, x, y
	return true
}

// seekContradiction minimises the squares of the violations, from x. What is left of them is Farkas's
// certificate, without the noise that the objective and large penalties put in the multipliers.
func (r *solve) seekContradiction(ctx context.Context, x []float64, factorizations int) {
	system, err := newSystem(ctx, r.scaled.withoutObjective())
	if err != nil {
		return // the larger system fitted, so the run was cancelled
	}
	p := newPolisher(system, x, make([]float64, system.n+system.m), paces[0])
	p.tolerance = 0
	for turn := 0; turn < 5 && p.advance(ctx, factorizations); turn++ {
		if r.original.provesInfeasible(r.scaled.multipliers(p.y), r.scaled.point(p.x)) {
			r.end(solver.Infeasible, contradiction)
			return
		}
		copy(p.anchor, p.x)
		p.inside, p.reach = 0, min(100*p.reach, maxReach)
	}
}
