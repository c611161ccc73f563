package qp

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
)

// faceSteps is several times what the second solve takes, even with rounds at several scales.
const faceSteps = 150

// drifted is the size from which a value that could be another is thought to have drifted there.
const drifted = 1e6

// needsVertex reports that the solution is one of many, and that the problem is linear or the solution
// has drifted far along them.
func (r *refinement) needsVertex() bool {
	for j, change := range r.face.direction {
		if change != 0 && (r.search.isLinear() || math.Abs(r.x[j].high) > drifted) {
			return true
		}
	}
	return false
}

// moveToVertex replaces the solution with a vertex of the set of all solutions, by a second solve on
// that set. It leaves the solution as it is if the checker does not accept the vertex.
func (r *refinement) moveToVertex(ctx context.Context) {
	p := r.faceProblem()
	second := r.nested(p)
	second.omitsFixed, second.settings.MaxIterations = true, faceSteps
	second.triedWhole = true
	for j, v := range p.Variables {
		if v.Lower == v.Upper {
			second.x[j].high = v.Lower
		}
	}
	if _, _, err := second.run(ctx); err != nil || second.status != solver.Solved {
		return
	}
	vertex := claim{status: solver.Solved, x: second.x, y: r.y}
	if r.checker.verdict(vertex) != "" && r.isNoWorse(vertex.x) {
		r.claim = vertex
	}
}

// isNoWorse compares the objective at x with the solution's in a way that holds in any units.
func (r *refinement) isNoWorse(x []wide) bool {
	before, after := r.checker.measure(r.x, r.y).objective, r.checker.measure(x, r.y).objective
	size := math.Abs(before - r.p.Constant)
	for j, v := range r.p.Variables {
		size += math.Abs(v.Cost * r.x[j].high)
	}
	return r.p.sense()*(after-before) <= solver.DefaultTol*size
}

// faceProblem minimises a sum of the distances from the bounds, over the optimal face. With random
// weights, its only solution is a vertex if the face has one.
func (r *refinement) faceProblem() *Problem {
	n := len(r.x)
	p := &Problem{A: r.p.A, Variables: make([]Variable, n), Constraints: make([]Constraint, r.p.size()-n)}
	random := rand.New(rand.NewPCG(1, 1))
	weights := make([]wide, p.size())
	for i, value := range r.p.values(r.x) {
		lower, upper := r.boundsOnFace(i, value)
		p.setBounds(i, lower, upper)
		weight := (1 + random.Float64()) / r.search.units[i]
		switch {
		case lower == upper:
		case math.Abs(upper) < math.Abs(lower):
			weights[i].high = -weight
		case float.Finite(lower):
			weights[i].high = weight
		}
	}
	costs := make([]float64, n)
	for j, cost := range p.reducedCosts(make([]wide, n), weights) {
		if v := p.Variables[j]; v.Lower != v.Upper {
			costs[j] = cost.plus(weights[j]).high
		}
	}
	// Costs of about 1 at most are not taken for penalties.
	size := powerOfTwo(largest(costs))
	for j, cost := range costs {
		p.Variables[j].Cost = cost / size
	}
	if !r.search.isLinear() {
		p.P = r.p.P
		p.fixGradient(r.x)
	}
	return p
}

// boundsOnFace fixes an entry that is held. One that has only far bounds is not drawn to those: it is
// set free, or drawn to zero if it may have drifted from there.
func (r *refinement) boundsOnFace(i int, value wide) (lower, upper float64) {
	lower, upper = r.p.bounds(i)
	isHeld, near := !math.IsNaN(r.face.held[i]), nearBound*max(r.search.units[i], 1)
	switch {
	case isHeld && math.Abs(value.to(lower)) <= min(near, math.Abs(value.to(upper))):
		return lower, lower
	case isHeld && math.Abs(value.to(upper)) <= near:
		return upper, upper
	case lower >= -leastFar || upper <= leastFar:
		return lower, upper
	case math.Abs(value.high) <= drifted:
		return math.Inf(-1), math.Inf(1)
	case value.high > 0:
		return 0, upper
	}
	return lower, 0
}

// fixGradient makes the problem linear, by rows that keep Px as it is at x in place of P.
func (p *Problem) fixGradient(x []wide) {
	first, curvature := len(p.Constraints), symmetricMatrix(len(x), p.P)
	p.A, p.P = slices.Clone(p.A), nil
	curvature.Each(func(i, j int, value float64) { p.A = append(p.A, Entry{first + i, j, value}) })
	for i := range x {
		value := wideDot(curvature, i, x).high
		p.Constraints = append(p.Constraints, Constraint{Lower: value, Upper: value})
	}
}
