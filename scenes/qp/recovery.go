package qp

import (
	"context"
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
)

// usefulError is the relative error at which a stalled round has still gained enough to go on from.
const usefulError = 1e-2

// maxStalls limits how often that is tried, since a round that stalls is a long one.
const maxStalls = 3

// recovery is what has been tried after rounds whose claims the checker refused. Each of the methods
// below returns the next round's subproblem, or nil if there is nothing left to try.
type recovery struct {
	triedWhole, triedUnpaid, triedPaid, triedRay bool
	widensRows                                   bool
	// ray is the refinement that proved a ray of the problem, which then lacks only a feasible point.
	ray    *refinement
	stalls int
}

// afterInfeasible has the next round pay the least of the penalties that the contradiction rests on.
// If there is none, the rows disagree by too little to count, and are widened.
func (r *refinement) afterInfeasible() *subproblem {
	least := math.Inf(1)
	for i, weight := range r.certificate {
		if weight != 0 && r.last.held[i] > 0 {
			least = min(least, r.last.held[i])
		}
	}
	switch {
	case float.Finite(least):
		r.least.dual = least
	case r.hasMoved && !r.widensRows:
		r.widensRows = true
	default:
		return r.restart()
	}
	return r.nextSubproblem()
}

// afterUnbounded deals with a ray that ends at a far bound, by going to that bound's scale.
func (r *refinement) afterUnbounded(ctx context.Context) *subproblem {
	distance := r.distanceToRayEnd()
	switch {
	case distance == 0: // only the iterate is at fault
	case r.findRay(ctx):
	case r.search.isLinear():
		r.least.primal = distance
	case !r.stepAlongFlat(ctx):
		return r.restart()
	}
	return r.nextSubproblem()
}

// distanceToRayEnd is the iterate's from the first bound on the ray, or zero if it meets none ahead.
func (r *refinement) distanceToRayEnd() (distance float64) {
	length, norms := math.Inf(1), r.p.norms()
	for i, value := range r.p.values(r.x) {
		change := r.certificate[i]
		room := value.To(r.p.boundTowards(i, change))
		if change != 0 && room/change > 0 && room/change < length {
			length, distance = room/change, math.Abs(room)/norms[i]
		}
	}
	return distance
}

// stepAlongFlat takes the best step d with Pd = 0, which is a linear program's solution. At a far
// scale the quadratic program itself would not show it: the slope is lost beside the curvature.
func (r *refinement) stepAlongFlat(ctx context.Context) bool {
	flat := r.p.withOwnBounds()
	for i, value := range r.p.values(r.x) {
		lower, upper := flat.bounds(i)
		flat.setBounds(i, min(value.To(lower), 0), max(value.To(upper), 0))
	}
	flat.P = nil
	flat.fixProduct(r.p.P, make([]dd.Float, len(r.x)))
	inner := r.nested(flat)
	if status, _, _ := inner.run(ctx); status != solver.Solved {
		return false
	}
	for j, change := range inner.x {
		r.x[j] = r.x[j].Add(change)
	}
	return true
}

// findRay looks once for a ray that no bound ends, in the problem with every finite bound made zero.
func (r *refinement) findRay(ctx context.Context) bool {
	if r.triedRay {
		return false
	}
	r.triedRay = true
	cone := r.p.withOwnBounds()
	flatten := func(bound float64) float64 {
		if float.Finite(bound) {
			return 0
		}
		return bound
	}
	for i := range cone.size() {
		lower, upper := cone.bounds(i)
		cone.setBounds(i, flatten(lower), flatten(upper))
	}
	inner := r.nested(cone)
	if status, _, _ := inner.run(ctx); status == solver.Unbounded {
		r.ray = inner
	}
	return r.ray != nil
}

// afterStall goes on from a scaled round that came close. In one that was not, small errors prove too
// little: the minimum may lie far along a direction of little curvature.
func (r *refinement) afterStall() *subproblem {
	isScaled := r.last.negligible != nil
	switch {
	case !isScaled && r.search.lostCurvature:
		return nil
	case isScaled && r.search.best.relative.worst() < usefulError && r.stalls < maxStalls:
		r.stalls++
		return r.nextSubproblem()
	}
	return r.restart()
}

// restart tries the problem as it is. If that ends far from any solution, a quadratic penalty may have
// set its units, so it tries a scale at which the penalty is not paid, and then one at which it is.
func (r *refinement) restart() *subproblem {
	errors, penalty := r.search.best.stated, 0.0
	for _, e := range r.p.P {
		penalty = max(penalty, math.Abs(e.Value))
	}
	isFarOff := max(errors.violation, errors.imbalance) > usefulError || largest(dd.Round(r.y)) > leastFar
	switch {
	case !r.triedWhole:
		clear(r.x)
		return wholeProblem(r.p)
	case penalty < leastFar || r.triedPaid || !r.triedUnpaid && !isFarOff:
		return nil
	case r.triedUnpaid:
		r.triedPaid, r.least.dual = true, penalty
	}
	r.triedUnpaid = true
	clear(r.x)
	clear(r.y)
	return r.nextSubproblem()
}
