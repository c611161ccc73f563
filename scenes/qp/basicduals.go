package qp

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/solver"
)

// readableSize is the most variables and constraints of a program whose prices are read by people. Only
// for those is a further solve worth its time.
const readableSize = 150

const manyDualsNote = "the shadow prices are not unique, so each may hold for a change one way only"

// moveToBasicDuals gives a degenerate linear program the multipliers of a basis, as the simplex method
// would, in place of the interior method's mixture. It reports whether there is more than one choice.
func (r *refinement) moveToBasicDuals(ctx context.Context) (notUnique bool) {
	if len(r.p.Constraints) == 0 || !r.search.isLinear() || !r.search.knowsFace || r.p.size() > readableSize {
		return false
	}
	signs, n := r.allowedSigns(), len(r.x)
	active := slices.DeleteFunc(slices.Clone(signs), func(c Constraint) bool { return c.Lower == c.Upper })
	if len(active) <= n {
		return false
	}
	second := r.nested(r.dualFace(signs))
	second.settings.MaxIterations = faceSteps
	if status, _, _ := second.run(ctx); status != solver.Solved {
		return false
	}
	y := make([]dd.Float, len(r.y))
	for i := range r.p.Constraints {
		y[n+i] = second.x[2*i].Sub(second.x[2*i+1])
	}
	for j, cost := range r.p.reducedCosts(r.x, y) {
		if needed := cost.Neg(); needed.Float64() >= signs[j].Lower && needed.Float64() <= signs[j].Upper {
			y[j] = withoutDust(needed, r.checker.costUnit)
		}
	}
	verdict, residuals := r.checker.verdict(claim{status: solver.Solved, x: r.x, y: y})
	if verdict == "" {
		return false
	}
	for i, price := range y[n:] {
		change := math.Abs(r.y[n+i].Sub(price).Float64())
		notUnique = notUnique || change > r.checker.tol*max(r.checker.costUnit, math.Abs(price.Float64()))
	}
	r.y, r.residuals = y, residuals
	return notUnique
}

// allowedSigns has the interval in which the multiplier of each entry of (x, Ax) may lie at the solution.
func (r *refinement) allowedSigns() []Constraint {
	signs := make([]Constraint, r.p.size())
	for i, value := range r.p.values(r.x) {
		isAt := func(sign float64) bool { return math.Abs(value.To(r.p.pressedBound(i, sign))) <= atBound }
		if isAt(-1) {
			signs[i].Lower = math.Inf(-1)
		}
		if isAt(1) {
			signs[i].Upper = math.Inf(1)
		}
	}
	return signs
}

// dualFace minimises a randomly weighted ℓ₁ norm of the rows' multipliers, over all that are optimal.
// Each is the difference of two variables, so there is a vertex even where the rows are dependent.
func (r *refinement) dualFace(signs []Constraint) *Problem {
	face, n := &Problem{}, len(r.x)
	random := rand.New(rand.NewPCG(1, 1))
	for _, sign := range signs[n:] {
		weight := 1 + random.Float64()
		face.Variables = append(face.Variables,
			Variable{Cost: weight, Upper: sign.Upper}, Variable{Cost: weight, Upper: 0 - sign.Lower})
	}
	// A variable's multiplier is −q − Aᵀy.
	for j, v := range r.p.Variables {
		row := Constraint{Lower: -v.Cost - signs[j].Upper, Upper: -v.Cost - signs[j].Lower}
		face.Constraints = append(face.Constraints, row)
	}
	for _, e := range r.p.A {
		face.A = append(face.A, Entry{e.Column, 2 * e.Row, e.Value}, Entry{e.Column, 2*e.Row + 1, -e.Value})
	}
	return face
}
