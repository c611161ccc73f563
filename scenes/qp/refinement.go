package qp

import (
	"cmp"
	"context"
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/solver"
)

// maxRounds allows a few rounds for each of the scales that lie between 1 and 10²⁰.
const maxRounds = 24

const unprovedReason = "the answers that were found do not pass the check on the problem as given; " +
	"its numbers may span too many digits"

// refinement is iterative refinement, after Gleixner, Steffy and Wolter: each round searches a
// [subproblem] for a step, until the checker accepts a claim. Most problems need one round.
type refinement struct {
	p        *Problem
	settings Settings
	checker  checker
	// claim has the iterate, and what the last round made of it.
	claim
	// residuals are the checker's, if the claim is to have solved the problem.
	residuals residuals
	// hasMoved says that the iterate comes from a round.
	hasMoved bool
	recovery
	// least is what the next round's scale must be, since the last left out too much.
	least scale

	// search is the last round's, of the subproblem last, and face what is known of all the solutions.
	last   *subproblem
	search *solve
	face   face
	work   *work
	// kept is the first round's workspace, which may have come from an earlier solve.
	kept *workspace
}

func newRefinement(p *Problem, settings Settings) *refinement {
	return &refinement{
		p: p, settings: settings, checker: newChecker(p, cmp.Or(settings.Tol, solver.DefaultTol)),
		claim: claim{x: make([]dd.Float, len(p.Variables)), y: make([]dd.Float, p.size())},
		work:  &work{},
	}
}

// nested prepares to solve another problem, whose work counts as this one's.
func (r *refinement) nested(p *Problem) *refinement {
	inner := newRefinement(p, Settings{MaxMemory: r.settings.MaxMemory})
	inner.work, inner.triedRay = r.work, true
	return inner
}

// run returns the checker's verdict, or else why there is none.
func (r *refinement) run(ctx context.Context) (status solver.Status, reason string, err error) {
	next := wholeProblem(r.p)
	if r.p.crossedBounds() == "" {
		next = r.firstSubproblem()
	}
	for rounds := 0; next != nil && rounds < maxRounds; rounds++ {
		if err := r.solveRound(ctx, next); err != nil {
			return "", "", err
		}
		reason = r.search.outcome.Reason
		if status, r.residuals = r.checker.verdict(r.claim); status != "" {
			return status, reason, nil
		}
		switch r.status {
		case solver.Solved:
			next = r.nextSubproblem()
		case solver.Infeasible:
			next = r.afterInfeasible()
		case solver.Unbounded:
			next = r.afterUnbounded(ctx)
		case solver.Stalled, solver.Diverged:
			next = r.afterStall()
		default:
			return r.status, reason, nil
		}
	}
	if r.status == solver.Diverged {
		return r.status, reason, nil
	}
	return solver.Stalled, cmp.Or(reason, unprovedReason), nil
}

// solveRound searches a subproblem, and makes a claim of what it finds.
func (r *refinement) solveRound(ctx context.Context, s *subproblem) error {
	w, err := r.workspaceFor(ctx, s)
	search := newSolve(w, r.settings)
	search.work, search.isCoarse = r.work, max(s.scale.primal, s.scale.dual) > 1
	if r.search != nil {
		search.outcome = r.search.outcome
		search.outcome.Status, search.outcome.Reason, search.outcome.X = "", "", nil
	}
	if reason := s.crossedBounds(); err == nil && reason != "" {
		search.end(solver.Infeasible, reason)
	} else if err == nil {
		err = search.run(ctx)
	}
	if err != nil {
		r.kept = nil
		if ctx.Err() == nil || !search.reachedLimit(ctx) {
			return err
		}
	}
	r.last, r.search = s, search
	r.triedWhole = r.triedWhole || s.isWhole
	r.status, r.certificate = search.outcome.Status, search.userCertificate()
	if r.status != solver.Infeasible || r.isProved() {
		r.takeStep(ctx)
	}
	if r.ray != nil && (r.status == solver.Solved || r.status == solver.Unbounded) {
		r.status, r.certificate = solver.Unbounded, r.ray.certificate
	}
	return nil
}

func (r *refinement) isProved() bool {
	verdict, _ := r.checker.verdict(r.claim)
	return verdict != ""
}

// workspaceFor keeps the first round's workspace from solve to solve, unless that round is scaled.
func (r *refinement) workspaceFor(ctx context.Context, s *subproblem) (*workspace, error) {
	isPlain := r.search == nil && s.negligible == nil
	if isPlain && r.kept != nil {
		r.kept.load(&s.Problem)
		if r.kept.isWellScaled() {
			return r.kept, nil
		}
	}
	w := prepare(s, r.settings.fillLimit())
	if isPlain {
		r.kept = w
	}
	if r.search != nil {
		w.convexityNote = r.search.convexityNote
		return w, nil
	}
	var err error
	w.convexityNote, err = w.checkConvex(ctx, s, w.maxFill)
	return w, err
}

// takeStep adds the search's answer to the iterate.
func (r *refinement) takeStep(ctx context.Context) {
	s, search := r.last, r.search
	step, y := search.answer(ctx)
	for j, change := range step {
		change = change.Scale(search.units[j])
		lower, upper := r.p.bounds(j)
		x := r.x[j].Add(change.Scale(s.scale.primal))
		// The subproblem's bounds are rounded, so a step to one of them does not end quite on it.
		isAt := func(bound float64) bool {
			return change == dd.Of(r.x[j].To(bound)/s.scale.primal)
		}
		switch {
		case isAt(lower), x.To(lower) > 0:
			x = dd.Of(lower)
		case isAt(upper), x.To(upper) < 0:
			x = dd.Of(upper)
		}
		if float.Finite(x.Float64()) {
			r.x[j] = x
		}
	}
	for i, change := range y {
		r.y[i] = s.y[i].Add(change.Scale(s.scale.dual / (search.units[i] * search.cost)))
		if !float.Finite(r.p.pressedBound(i, r.y[i].Float64())) {
			r.y[i] = dd.Float{}
		}
	}
	r.fitBoundMultipliers()
	r.hasMoved = true
	r.least = scale{}
}

// fitBoundMultipliers gives each variable that is at a bound the multiplier that it needs.
func (r *refinement) fitBoundMultipliers() {
	for j, cost := range r.p.reducedCosts(r.x, r.y) {
		needed := cost.Neg()
		isDust := r.y[j].Float64() == 0 && math.Abs(needed.Float64()) < polishDust
		if !isDust && r.x[j].To(r.p.pressedBound(j, needed.Float64())) == 0 {
			r.y[j] = needed
		}
	}
}
