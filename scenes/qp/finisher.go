package qp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver"
)

const (
	// tight is how small the finisher brings the relative residuals, whatever the tolerance. Merely small
	// ones prove little: on a chain of nearly dependent rows, a violation of 10⁻⁹ is worth a third of
	// the objective.
	tight = 1e-11
	// An iterate is judged once its errors look to be below nearSolution. An active-set step is tried from
	// there on, and again each time that they have fallen by landingInterval.
	nearSolution, landingInterval = 1e-2, 1e-3

	// shortStep is the share of Newton's step below which the method crawls.
	shortStep = 0.3
	// Iterates have outgrown their start at outgrown times its size, and have diverged at diverged times.
	outgrown, diverged = 10.0, 1e9
	// multiplierLead is how much deeper than they had got the multipliers start again. Unlike x, they
	// seldom stay too large.
	multiplierLead = 100
	// An attempt stalls after patience steps with no progress, or after a quarter of them if it has a
	// good enough answer.
	patience = 12
)

// attempt is one way of starting the interior method.
type attempt struct {
	depth
	// floor is the first floor under the pivots.
	floor float64
	// deepens starts as far out as the last attempt had got. Steps are sure to be long only from a start
	// that is deeper than the solution, but iterates stay as large as their start where nothing bounds them.
	deepens bool
	// crawl is how many short steps in a row end the attempt, if the iterates have outgrown their start.
	crawl int
}

// attempts are tried in turn. Nearly every problem ends in the first or the second, and the others
// differ from those in every way that has been seen to matter.
var attempts = [...]attempt{
	{depth: depth{0.1, 0.1}, floor: usualFloor, crawl: 4},
	{deepens: true, floor: usualFloor, crawl: 8},
	{depth: depth{1, 1}, floor: 1e-8, crawl: 50},
	{depth: depth{1e2, 1e6}, floor: 1e-13, crawl: 20},
	{deepens: true, floor: usualFloor, crawl: 50},
}

// pathEnd is why an attempt ended.
type pathEnd int

const (
	goingOn pathEnd = iota
	// decided means that the solve has its status.
	decided
	// crawling means short steps towards a solution that lies far beyond the start.
	crawling
	diverging
	stalling
)

// finish solves by the interior method, and looks into why if it cannot.
func (r *solve) finish(ctx context.Context) {
	it := newInterior(r.system())
	var start depth
	for k, attempt := range attempts {
		if attempt.deepens {
			attempt.depth = it.deeperThan(start)
		}
		start = it.start(ctx, attempt.depth, attempt.floor)
		end := r.followPath(ctx, it, newProgress(it, start, attempt.crawl))
		if end == decided {
			return
		}
		if r.isLinear() && r.isFinal(r.best) {
			r.end(solver.Solved, "") // the spare steps came to nothing
			return
		}
		if end == stalling && r.isGoodEnough(r.best) {
			r.settle(ctx)
			return
		}
		justShallow := k == 0 && end == crawling
		if !justShallow && r.diagnose(ctx, it) || r.reachedLimit(ctx) {
			return
		}
	}
	r.end(solver.Stalled, "the Newton steps gain no more, and nothing shows that there is no solution; "+
		"the rows may be nearly dependent, or the numbers span too many digits")
}

// settle takes a good enough answer, unless the steps stalled because they cannot see where the
// objective turns. They then drift from the answer along that flat way.
func (r *solve) settle(ctx context.Context) {
	drift := floats.SubTo(make([]float64, r.n), r.trial.w[:r.n], r.best.w[:r.n])
	if _, inDoubt := r.proveRay(ctx, drift, r.maxFill); inDoubt {
		r.lostCurvature = true
		r.end(solver.Stalled, "the objective still slopes along a direction in which its curvature is lost in rounding; "+
			"if it is a fit, centre its data")
	}
	r.end(solver.Solved, "")
}

// deeperThan deepens whichever of the slacks and the multipliers has outgrown its start more.
func (it *interior) deeperThan(last depth) depth {
	slacks, multipliers := largest(it.w)/last.slack, largest(it.y)/last.multiplier
	if slacks > multipliers {
		return depth{last.slack * min(slacks, diverged), 1}
	}
	return depth{1, last.multiplier * min(multipliers*multiplierLead, diverged)}
}

func (r *solve) followPath(ctx context.Context, it *interior, p *progress) pathEnd {
	landAt, spare := nearSolution, r.spareSteps()
	for !r.reachedLimit(ctx) {
		before := r.substitutions
		it.step(ctx)
		if !(it.mu+it.primal+it.dual < math.MaxFloat64) {
			return stalling
		}
		r.report(it.w, it.y, it.gap(), r.substitutions-before)
		if it.roughError() < nearSolution {
			a := r.consider(it.w, it.y)
			done, landed, worst := r.isFinal(a), false, a.relative.worst()
			if done || worst < landAt && it.showsActiveSet() {
				landAt = worst * landingInterval
				landed = r.land(ctx, it.w, it.y, it.floor, r.landingRounds(done))
			}
			if done {
				spare = min(spare, r.MaxIterations-r.outcome.Iterations) - 1
			}
			if landed || spare < 0 {
				r.end(solver.Solved, "")
				return decided
			}
		}
		end := p.assess(it, r.isGoodEnough(r.best))
		if end == diverging && r.diagnosed {
			continue // the solution is merely far out
		}
		if end != goingOn {
			r.consider(it.w, it.y)
			return end
		}
	}
	r.consider(it.w, it.y)
	return decided
}

// spareSteps is how many more steps a good answer gets for its active set to show, which a linear
// program needs for its vertex. So near the end, each step gains digits.
func (r *solve) spareSteps() int {
	if r.isLinear() && !r.isAuxiliary {
		return 6
	}
	return 0
}

// landingRounds gives the last landing a second guess, unless the problem is linear: its solutions are
// then seldom unique, and a wrong guess has no solution to learn from.
func (m *model) landingRounds(isLast bool) int {
	if isLast && !m.isLinear() {
		return 2
	}
	return 1
}

// land takes active-set steps from a guess, and reports whether one of them reached a solution.
func (r *solve) land(ctx context.Context, w, y []float64, floor float64, rounds int) bool {
	s := r.activeSet()
	s.guess(w, y)
	for round := 1; round <= rounds; round++ {
		s.step(ctx, floor)
		if round < rounds && s.revise(estimateError) > 0 {
			continue
		}
		s.refine()
		if r.isFinal(r.consider(s.w, s.y)) {
			return true
		}
		if s.revise(landingError) == 0 {
			break
		}
	}
	return false
}

// isFinal reports that an answer meets the tolerance, with residuals near rounding.
func (r *solve) isFinal(a *answer) bool {
	return r.meets(a) && a.relative.gap <= r.tol && max(a.relative.violation, a.relative.imbalance) <= tight
}

// isGoodEnough is the test for an answer that more steps do not improve. A loose tolerance does not
// loosen it, for the reason that tight gives.
func (r *solve) isGoodEnough(a *answer) bool {
	return r.meets(a) && a.relative.worst() <= solver.DefaultTol
}
