package qp

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/interrupt"
	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
	"github.com/nullstep-go/nullstep/solver"
)

// workspace is what holds from one solve to the next while P and A stay the same.
type workspace struct {
	*model
	judge   *judge
	maxFill int
	// convexityNote says what doubt there is that P is semidefinite.
	convexityNote string
	// ordering is nil until it is needed, and for good if the factor overfills.
	ordering  *sparse.Ordering
	overfills bool
	factors   *kkt
	active    *activeSet
	// last is the last solution.
	last *answer
}

func newWorkspace(m *model, maxFill int) *workspace {
	return &workspace{model: m, judge: newJudge(m), maxFill: maxFill}
}

// solve is one search under way. The status that it ends with is only a claim, for the checker.
type solve struct {
	*workspace
	Settings
	*work
	tol         float64
	best, trial *answer
	outcome     solver.Result
	// certificate runs over (x, Ax), if the problem is infeasible or unbounded.
	certificate []float64
	// diagnosed says that the auxiliary problems have been solved, and isAuxiliary that this is one.
	diagnosed, isAuxiliary bool
	// isCoarse says that a finer round is to follow, so that only the relative errors count.
	isCoarse bool
	// resumed says that steps from the last solve's answer were enough.
	resumed bool
	// knowsFace says that the active set is the solution's.
	knowsFace bool
	// lostCurvature says that the objective slopes along a direction whose curvature rounding hides.
	lostCurvature bool
	step          *solver.Step
}

func newSolve(w *workspace, settings Settings) *solve {
	r := &solve{workspace: w, Settings: settings, work: &work{}, best: newAnswer(w.model), trial: newAnswer(w.model)}
	r.tol = cmp.Or(settings.Tol, solver.DefaultTol)
	r.MaxIterations = cmp.Or(settings.MaxIterations, solver.DefaultMaxIterations)
	r.outcome.Residual, r.outcome.Epsilon = math.Inf(1), math.Inf(1)
	return r
}

// system returns the factors' workspace, which is allocated only if it is used.
func (r *solve) system() *kkt {
	if r.factors == nil {
		r.factors = newKKT(r.model, r.ordering, r.work)
	}
	r.factors.work = r.work
	return r.factors
}

func (r *solve) activeSet() *activeSet {
	system := r.system()
	if r.active == nil {
		r.active = newActiveSet(system)
	}
	return r.active
}

// answer returns the best x and multipliers, polished if they solve the problem and there are factors.
func (r *solve) answer(ctx context.Context) (x, y []dd.Float) {
	if math.IsInf(r.errorOf(r.best), 1) {
		clear(r.best.w)
		clear(r.best.y)
		r.judge.measure(r.best)
	}
	if r.outcome.Status == solver.Solved {
		r.last = r.best
		// A warm start on a quadratic program has just landed, for less than a polish would cost.
		isQuick := r.resumed && !r.isLinear()
		if r.factors != nil && r.Method == nil && r.WrapInner == nil && !isQuick {
			return r.polish(ctx)
		}
	}
	return dd.Widen(r.best.w[:r.n]), dd.Widen(r.best.y)
}

// end gives the solve its status, unless it has one.
func (r *solve) end(status solver.Status, reason string) {
	if r.outcome.Status == "" {
		r.outcome.Status, r.outcome.Reason = status, reason
	}
}

// reachedLimit ends the solve if it has.
func (r *solve) reachedLimit(ctx context.Context) bool {
	switch status, reason := interrupt.Status(ctx); {
	case status != "":
		r.end(status, reason)
	case r.outcome.Iterations >= r.MaxIterations:
		r.end(solver.IterationLimit, fmt.Sprintf("the limit of %d iterations was reached", r.MaxIterations))
	}
	return r.outcome.Status != ""
}

// errorOf is what the tolerance bounds. The default one must hold in any units too.
func (r *solve) errorOf(a *answer) float64 {
	if r.isCoarse {
		return a.relative.worst()
	}
	if r.Tol == 0 {
		return max(a.stated.worst(), a.relative.worst())
	}
	return a.stated.worst()
}

func (r *solve) meets(a *answer) bool { return r.errorOf(a) <= r.tol }

// measured returns a point as an answer, which holds until the next call.
func (r *solve) measured(w, y []float64) *answer {
	a := r.trial
	copy(a.w, w)
	copy(a.y, y)
	r.products++
	r.judge.measure(a)
	return a
}

// consider measures a point, and keeps it if it is the best so far.
func (r *solve) consider(w, y []float64) *answer {
	a := r.measured(w, y)
	if r.rank(a) <= r.rank(r.best) {
		r.best, r.trial = a, r.best
	}
	return a
}

// rank orders answers: those that meet the tolerance first, and those by their residuals above all.
func (r *solve) rank(a *answer) float64 {
	if !r.meets(a) {
		return 1 + r.errorOf(a)
	}
	return min(1, max(a.relative.violation, a.relative.imbalance, a.relative.gap*tight/r.tol))
}

// report counts a step of the finisher, and shows it in the form of a splitting's: x is (x, Ax), y the
// nearest point of the box, a the multipliers, and b the gradient and the rows' pull.
func (r *solve) report(w, y []float64, gap float64, substitutions int) {
	r.outcome.Iterations++
	r.outcome.InnerIterations += substitutions
	if r.OnStep == nil {
		return
	}
	if r.step == nil {
		r.step = &solver.Step{Kind: solver.Plain, Ergodic: &solver.Certificate{Residual: math.Inf(1), Epsilon: math.Inf(1)}}
	}
	s := r.step
	s.K, s.Inner, s.Evaluations = r.outcome.Iterations, substitutions, r.products
	r.fillCertificate(&s.Certificate, &s.Z, w, y, gap)
	r.OnStep(s)
}

func (m *model) fillCertificate(c *solver.Certificate, z *[]float64, w, y []float64, gap float64) {
	if c.X == nil {
		allocate(m.size(), &c.X, &c.Y, &c.A, &c.B, z)
	}
	copy(c.X, w)
	copy(c.A, y)
	m.p.Times(c.Y, w)
	m.at.Times(c.B, y[m.n:])
	floats.Add(c.B[:m.n], c.Y[:m.n])
	floats.Add(c.B[:m.n], m.q)
	floats.ScaleTo(c.B[m.n:], -1, y[m.n:])
	var apart, imbalance float64
	for i, value := range w {
		c.Y[i] = m.clip(i, value)
		apart += (value - c.Y[i]) * (value - c.Y[i])
		imbalance += (c.A[i] + c.B[i]) * (c.A[i] + c.B[i])
	}
	floats.AddTo(*z, c.X, c.B)
	c.Residual, c.Epsilon = math.Sqrt(max(apart, imbalance)), gap
}
