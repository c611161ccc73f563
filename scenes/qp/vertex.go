package qp

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
)

const (
	// faceSteps is several times what the second solve takes, even with rounds at several scales.
	faceSteps = 150
	// drifted is the size from which a value that could be another is thought to have drifted there.
	drifted = 1e6
	// directionDust is the share of its largest entry below which a direction's entries are errors.
	directionDust = 1e-13
)

const noVertexNote = "the optimal points could not be narrowed to a vertex, " +
	"so the answer may lie between several"

// exploreFace looks into a solution that may be one of many. It reports whether there are others, and
// moves to a vertex if the problem is linear or the solution has drifted far along them.
func (r *refinement) exploreFace(ctx context.Context) (notUnique bool, note string) {
	r.face = r.search.face(ctx)
	if r.face.direction == nil {
		return false, ""
	}
	interior := r.claim
	notUnique = r.checker.staysOptimal(interior, r.userDirection(r.face.direction))
	if !r.search.isLinear() && !r.hasDrifted() {
		return notUnique, ""
	}
	if !r.moveTo(r.findVertex(ctx)) {
		if r.search.isLinear() {
			note = noVertexNote
		}
		return notUnique, note
	}
	chord := make([]float64, len(r.x))
	for j, x := range r.x {
		chord[j] = x.Add(interior.x[j].Neg()).Float64() / r.search.units[j]
	}
	return notUnique || r.checker.staysOptimal(interior, r.userDirection(chord)), ""
}

// userDirection takes a direction out of the model's units, without its dust.
func (r *refinement) userDirection(direction []float64) []float64 {
	d, least := r.search.userPoint(direction), directionDust*largest(direction)
	for j, change := range direction {
		if math.Abs(change) < least {
			d[j] = 0
		}
	}
	return d
}

// hasDrifted reports a value that could be another, and is far larger than the ordinary ones that could not.
func (r *refinement) hasDrifted() bool {
	var loose, fixed float64
	for j, change := range r.userDirection(r.face.direction) {
		if size := math.Abs(r.x[j].Float64()); change != 0 {
			loose = max(loose, size)
		} else if size < drifted*r.checker.valueUnit {
			fixed = max(fixed, size)
		}
	}
	return loose > max(drifted*r.checker.valueUnit, farRatio*fixed)
}

// moveTo makes x the solution, if there is one and the checker accepts it with the same multipliers.
func (r *refinement) moveTo(x []dd.Float) bool {
	if x == nil || !r.isNoWorse(x) {
		return false
	}
	verdict, residuals := r.checker.verdict(claim{status: solver.Solved, x: x, y: r.y})
	if verdict != "" {
		r.x, r.residuals = x, residuals
	}
	return verdict != ""
}

// isNoWorse compares the objective at x with the solution's, in a way that holds in any units.
func (r *refinement) isNoWorse(x []dd.Float) bool {
	noMultipliers := make([]dd.Float, r.p.size())
	before, after := r.p.reducedCosts(r.x, noMultipliers), r.p.reducedCosts(x, noMultipliers)
	var rise, size float64
	for j, old := range r.x {
		rise += (before[j].Float64() + after[j].Float64()) / 2 * x[j].Add(old.Neg()).Float64()
		size += math.Abs(before[j].Float64() * old.Float64())
	}
	return r.p.sense()*rise <= solver.DefaultTol*size
}

// findVertex solves a second problem, on the optimal face. It returns nil if that fails.
func (r *refinement) findVertex(ctx context.Context) []dd.Float {
	p, x := r.faceProblem(), slices.Clone(r.x)
	var kept []int
	for j, v := range p.Variables {
		// A large value stays in, since it would swamp the bounds of its rows.
		if v.Lower != v.Upper || math.Abs(v.Lower) > drifted {
			kept = append(kept, j)
		} else {
			x[j] = dd.Of(v.Lower)
		}
	}
	if kept == nil {
		return x
	}
	second := r.nested(p.restrictedTo(kept, x))
	second.settings.MaxIterations, second.triedWhole = faceSteps, true
	if status, _, _ := second.run(ctx); status != solver.Solved {
		return nil
	}
	for k, j := range kept {
		x[j] = second.x[k]
	}
	return x
}

// faceProblem minimises a sum of the distances from the bounds, over the optimal face. With random
// weights, its only solution is a vertex if the face has one.
func (r *refinement) faceProblem() *Problem {
	p, n := r.p.withOwnBounds(), len(r.x)
	p.P, p.Maximize = nil, false
	for j := range n {
		p.Variables[j].Cost = 0
	}
	random := rand.New(rand.NewPCG(1, 1))
	weights := make([]dd.Float, p.size())
	for i, value := range r.p.values(r.x) {
		lower, upper := r.boundsOnFace(i, value)
		p.setBounds(i, lower, upper)
		weight := (1 + random.Float64()) / r.search.units[i]
		switch {
		case lower == upper:
		case math.Abs(upper) < math.Abs(lower):
			weights[i] = dd.Of(-weight)
		case float.Finite(lower):
			weights[i] = dd.Of(weight)
		}
	}
	costs := make([]float64, n)
	for j, cost := range p.reducedCosts(r.x, weights) {
		if v := p.Variables[j]; v.Lower != v.Upper {
			costs[j] = cost.Add(weights[j]).Float64()
		}
	}
	// Costs of about 1 at most are not taken for penalties.
	size := powerOfTwo(largest(costs))
	for j, cost := range costs {
		p.Variables[j].Cost = cost / size
	}
	if !r.search.isLinear() {
		p.fixProduct(r.p.P, r.x)
	}
	return p
}

// boundsOnFace fixes an entry that is held. One that has only far bounds is not drawn to those: it is
// set free, or drawn to zero if it may have drifted from there.
func (r *refinement) boundsOnFace(i int, value dd.Float) (lower, upper float64) {
	lower, upper = r.p.bounds(i)
	isHeld, near := !math.IsNaN(r.face.held[i]), nearBound*max(r.search.units[i], 1)
	switch {
	case isHeld && math.Abs(value.To(lower)) <= min(near, math.Abs(value.To(upper))):
		return lower, lower
	case isHeld && math.Abs(value.To(upper)) <= near:
		return upper, upper
	case lower >= -leastFar || upper <= leastFar:
		return lower, upper
	case math.Abs(value.Float64()) <= drifted:
		return math.Inf(-1), math.Inf(1)
	case value.Float64() > 0:
		return 0, upper
	}
	return lower, 0
}

// fixProduct adds rows that keep the product of a symmetric matrix and the variables as it is at x.
func (p *Problem) fixProduct(triangle []Entry, x []dd.Float) {
	first, matrix := len(p.Constraints), symmetricMatrix(len(x), triangle)
	p.A = slices.Clone(p.A)
	matrix.Each(func(i, j int, value float64) { p.A = append(p.A, Entry{first + i, j, value}) })
	for i := range x {
		value := wideDot(matrix, i, x).Float64()
		p.Constraints = append(p.Constraints, Constraint{Lower: value, Upper: value})
	}
}

// restrictedTo returns a linear program in some of its variables, with the others as they are in x. It
// has only the rows that those are in.
func (p *Problem) restrictedTo(kept []int, x []dd.Float) *Problem {
	small, rest := &Problem{}, slices.Clone(x)
	columns, rows := slices.Repeat([]int{-1}, len(x)), slices.Repeat([]int{-1}, len(p.Constraints))
	for k, j := range kept {
		columns[j], rest[j] = k, dd.Float{}
		small.Variables = append(small.Variables, p.Variables[j])
	}
	offsets := p.values(rest)[len(x):]
	for _, e := range p.A {
		if columns[e.Column] < 0 {
			continue
		}
		if rows[e.Row] < 0 {
			rows[e.Row] = len(small.Constraints)
			row, offset := p.Constraints[e.Row], offsets[e.Row]
			row.Lower, row.Upper = offset.To(row.Lower), offset.To(row.Upper)
			small.Constraints = append(small.Constraints, row)
		}
		small.A = append(small.A, Entry{rows[e.Row], columns[e.Column], e.Value})
	}
	return small
}
