package certify

import (
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

// The objective is near its lower bound within nearBound of max(1, |bound|), or within nearlyThere of
// the way that it had to go.
const nearBound, nearlyThere = 1e-6, 1e-10

// farther is how much further from the bound than rounding a point must be for a fence there to be felt.
const farther = 1e4

// tryApproach notes that x drifts off along a ray, while the objective closes in on a proved bound.
func (f *follower) tryApproach(x, slots sequence) {
	if f.anyPoint {
		return
	}
	rays := directions(x.drift())
	status := solver.Diverged
	recedes := slices.IndexFunc(rays, func(ray []float64) bool {
		r, ok := verdict.Recede(f.Problem, x.now, ray)
		if ok && r.Grazes {
			status = solver.Stalled // the bound may be an artefact of rounding
		}
		return ok
	})
	if recedes < 0 {
		return
	}
	for _, reading := range slots.limits() {
		bound, ok := verdict.LowerBound(f.Problem, f.duals(reading))
		if !ok {
			continue
		}
		above := func(it iterate) float64 { return math.Abs(objective(f.Problem, it.x) - bound.Value) }
		near := nearBound * max(1, math.Abs(bound.Value))
		if way := above(f.history[0]); !math.IsInf(way, 1) {
			near = max(near, nearlyThere*way)
		}
		if f.solution.Status != "" { // the checker has found it near, if only for rounding
			near = max(near, farther*leastPositive(f.history, above))
		}
		// The first point that stays near is kept, since later ones are too far out to be of use.
		first := len(f.history)
		for first > 0 && above(f.history[first-1]) <= near {
			first--
		}
		if first < len(f.history) {
			ray := rays[recedes : recedes+1]
			f.approach = Outcome{Status: status, X: f.history[first].x, Rays: ray, Bound: bound}
			return
		}
	}
}

func leastPositive(history []iterate, measure func(iterate) float64) (least float64) {
	for _, it := range history {
		if value := measure(it); value > 0 && (least == 0 || value < least) {
			least = value
		}
	}
	return least
}

func objective(p *verdict.Problem, x []float64) (sum float64) {
	for _, part := range p.Parts {
		if part.Role == verdict.Minimized {
			sum += verdict.Value(part.Expr, x)
		}
	}
	return sum
}

// leans reports a ray that is barely off an axis. Along a cone's surface, what it gains is then of the
// second order, and so too little for a fenced problem to show.
func leans(ray []float64) bool {
	const barely = 1e-6
	return slices.ContainsFunc(ray, func(entry float64) bool { return entry != 0 && math.Abs(entry) < barely })
}

// confirmApproach tells a drift that the objective needs from one that merely nothing stops. It fences
// the drifting variables in: a solution that keeps clear of the fence is one of the problem itself.
func (f *follower) confirmApproach() Outcome {
	// clearance is the share of a variable by which it must keep from its fence.
	const clearance = 0.01
	if f.isFenced || f.approach.Status == solver.Stalled && leans(f.approach.Rays[0]) {
		return f.approach
	}
	fenced := &verdict.Problem{Dim: f.Dim, Parts: slices.Clone(f.Parts)}
	for j, entry := range f.approach.Rays[0] {
		if entry != 0 {
			outwards := math.Copysign(1, entry)
			fence := convex.Form{Constant: -max(outwards*f.approach.X[j], f.Sizes[j])}.Plus(outwards, unit(j))
			part := verdict.Part{Role: verdict.AtMostZero, Expr: &convex.Expr{Form: fence}}
			fenced.Parts = append(fenced.Parts, part)
		}
	}
	f.isFenced = true
	found := f.solve(fenced, false)
	f.isFenced = false
	touches := func(fence verdict.Part) bool { return fence.At(found.X) > clearance*fence.Form.Constant }
	if !found.isFirm() || f.isRefuted(found.X) || slices.ContainsFunc(fenced.Parts[len(f.Parts):], touches) {
		return f.approach
	}
	found.Duals = found.Duals[:len(f.Parts)]
	if _, ok := verdict.Solved(f.Problem, found.X, found.Duals, verdict.Exact); !ok {
		return f.approach
	}
	return found
}
