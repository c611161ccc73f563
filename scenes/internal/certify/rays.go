package certify

import (
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/verdict"
	"github.com/nullstep-go/nullstep/solver"
)

// lastingOpening is the number of steps after which a ray that only frees constraints is followed up.
const lastingOpening = 20

// tryRay looks for a ray in the direction in which x runs off.
func (f *follower) tryRay(x sequence) Outcome {
	if f.anyPoint {
		return Outcome{}
	}
	var opening []float64
	for _, ray := range directions(x.normalized().limits()[0]) {
		r, ok := verdict.Recede(f.Problem, x.now, ray)
		switch {
		case !ok, r.Grazes:
		case r.Improves:
			return f.withPoint(ray)
		case r.Freed > 0:
			opening = ray
		}
	}
	if opening == nil {
		return Outcome{}
	}
	if f.openings++; f.openings != lastingOpening {
		return Outcome{}
	}
	return f.tryBeyond(opening)
}

// withPoint completes a ray with a feasible point, or finds that there is none.
func (f *follower) withPoint(ray []float64) Outcome {
	found := f.findPoint(f.Problem)
	if found.Status != solver.Solved {
		return found
	}
	if rays := [][]float64{ray}; verdict.Unbounded(f.Problem, found.X, rays) {
		return Outcome{Status: solver.Unbounded, X: found.X, Rays: rays}
	}
	return Outcome{Status: solver.Stalled, X: found.X}
}

// tryBeyond looks for rays in what is left of the problem once a first ray has freed some constraints.
func (f *follower) tryBeyond(opening []float64) Outcome {
	start := f.findPoint(f.Problem)
	if start.Status != solver.Solved {
		return Outcome{}
	}
	r, ok := verdict.Recede(f.Problem, start.X, opening)
	if !ok || r.Freed == 0 {
		return Outcome{}
	}
	rays := slices.Insert(f.solve(r.Rest, false).Rays, 0, opening)
	if !verdict.Unbounded(f.Problem, start.X, rays) {
		return Outcome{}
	}
	return Outcome{Status: solver.Unbounded, X: start.X, Rays: rays}
}
