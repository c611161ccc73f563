package solver

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Triple is a point X with V ∈ T^Epsilon(X), for the operator T at hand.
type Triple struct {
	X, V    []float64
	Epsilon float64
}

// InnerSolver does step 1 of Algorithm 3: it approaches the resolvent of B = C + F₁ + F₂.
type InnerSolver interface {
	// Start prepares for vectors of n entries, or says why the solver does not fit the problem.
	Start(p Problem, n int, gamma float64) (InnerLoop, error)
}

// InnerLoop yields triples (x, b, ε) with b ∈ B^ε(x) whose error ‖γb + x − z‖² + 2γε tends to 0.
// The outer method measures that error and decides when it is small enough.
//
// This package's loops fill a triple with NaN if it, or the last z, has the wrong length.
type InnerLoop interface {
	// Reset begins a loop about z, which keeps its value until the next Reset.
	Reset(z []float64)
	// Next overwrites t with the next triple.
	Next(t *Triple)
}

// warmLoop is an inner loop that starts from its last x, and can be told its first.
type warmLoop interface {
	startAt(x []float64)
}

// ApproximateResolvent runs an inner solver alone until its error at z is at most tau, and returns
// the last iterate. With [Tseng] it is Algorithm 4, which is proven to end if gamma ≤ p.MaxGamma(σ)
// for some σ < 1. The status is [Solved] if the error met tau.
func ApproximateResolvent(ctx context.Context, p Problem, z []float64, inner InnerSolver, gamma, tau float64) (InnerStep, Status, error) {
	r, err := newRun(ctx, p, z, Settings{})
	if err = cmp.Or(err, check.Positive("gamma", gamma), check.Positive("tau", tau)); err != nil {
		return InnerStep{}, "", err
	}
	_, err = innerBound(inner, p, 1).choose(gamma, false)
	if err = cmp.Or(p.checkOmega(z), err); err != nil {
		return InnerStep{}, "", err
	}
	search, err := newInnerSearch(r, inner, gamma)
	if err != nil {
		return InnerStep{}, "", err
	}
	search.reset(z)
	if end := search.refine(1, tau); end != nil {
		return search.InnerStep, end.status, nil
	}
	if search.Error > tau {
		return search.InnerStep, Stalled, nil
	}
	return search.InnerStep, Solved, nil
}

// innerBound is the bound on γ that the inner solver brings; Algorithm 3 itself has none.
func innerBound(inner InnerSolver, p Problem, sigma float64) stepBound {
	switch inner.(type) {
	case nil, Tseng, *Tseng:
		if !p.needsSearch() {
			return tsengBound("gamma", p, sigma)
		}
	}
	return unbounded("gamma")
}

// innerSearch drives an InnerLoop and makes sure that it ends.
type innerSearch struct {
	InnerStep
	run   *run
	loop  InnerLoop
	gamma float64
	z     []float64
	zNorm float64
	// atRounding says that the error is as small as rounding lets it get.
	atRounding bool

	first, best, worst float64
	bestAt, worstAt    int
	// patience is how many iterations the loop may go without getting closer.
	patience int
}

func newInnerSearch(r *run, inner InnerSolver, gamma float64) (*innerSearch, error) {
	if check.IsNil(inner) {
		inner = Tseng{}
	}
	loop, err := inner.Start(r.problem, r.n, gamma)
	if err != nil {
		return nil, err
	}
	if check.IsNil(loop) {
		return nil, fmt.Errorf("the inner solver %T gave neither a loop nor an error", inner)
	}
	loop = unchecked(loop)
	s := &innerSearch{run: r, loop: loop, gamma: gamma, patience: 100 + 2*r.n}
	if _, ok := loop.(*cgLoop); ok {
		// CG cannot cycle, but on a stiff Q its residual may rise for many times n iterations.
		s.patience = math.MaxInt
	}
	allocate(r.n, &s.X, &s.V, &s.z)
	return s, nil
}

func (s *innerSearch) reset(z []float64) {
	copy(s.z, z)
	s.zNorm = norm(z)
	s.loop.Reset(s.z)
	s.J, s.Error, s.atRounding = 0, math.Inf(1), false
	s.best, s.worst = math.Inf(1), 0
}

// refine iterates for outer step k until the error is at most tau or down to rounding. Called again
// without a reset, it goes on from where it stopped: a fresh start would repeat the same iterates.
func (s *innerSearch) refine(k int, tau float64) *ending {
	s.K = k
	settings := &s.run.settings
	for s.Error > tau && !s.atRounding {
		if end := s.run.interrupted(); end != nil {
			return end
		}
		if s.J >= settings.MaxInner {
			return ended(IterationLimit, fmt.Sprintf("the inner loop of step %d reached its limit of %d iterations", k, s.J))
		}
		s.J++
		s.loop.Next(&s.Triple)
		s.Error = proximalGap(s.gamma, s.V, s.X, s.z) + 2*s.gamma*s.Epsilon
		if !check.IsFinite(s.Error) || s.Epsilon < 0 {
			return ended(Diverged, fmt.Sprintf("the inner loop of step %d overflowed or gave no valid number", k))
		}
		if settings.OnInner != nil {
			settings.OnInner(&s.InnerStep)
		}
		if end := s.watch(); end != nil {
			return end
		}
	}
	return s.run.interrupted() // the rest of a large step is long too
}

// watch tells apart the three ways of not converging: rounding, cycling and growth.
func (s *innerSearch) watch() *ending {
	if s.J == 1 {
		s.first = s.Error
	}
	if s.Error < s.best*(1-1e-6) {
		s.best, s.bestAt = s.Error, s.J
	}
	if s.Error > s.worst*(1+1e-3) {
		s.worst, s.worstAt = s.Error, s.J
	}
	const brief = 10
	idle := s.J - s.bestAt
	radius, noise := math.Sqrt(s.Error), roundoff*(s.zNorm+norm(s.X))
	if radius <= 2*noise || radius <= noiseBand*noise && idle >= brief {
		s.atRounding = true
		return nil
	}
	givenUp := idle >= s.patience
	switch {
	case givenUp && radius <= noiseBand*s.forwardNoise():
		s.atRounding = true
	case s.Error > blowUp*s.first, givenUp && s.J-s.worstAt < brief:
		return ended(Diverged, fmt.Sprintf("the inner loop of step %d moves away from the resolvent", s.K))
	case givenUp:
		return ended(Stalled, fmt.Sprintf("the inner loop of step %d gets no closer to the resolvent", s.K))
	}
	return nil
}

// forwardNoise is the rounding error of γF(x), which z and x do not show where C cancels F.
func (s *innerSearch) forwardNoise() float64 {
	var value, work []float64
	allocate(len(s.X), &value, &work)
	s.run.problem.applyForward(value, work, s.X)
	return roundoff * s.gamma * norm(value)
}
