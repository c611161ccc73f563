package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Backtracking is the [InnerSolver] that needs neither L nor η, and takes any γ. It is Tseng's method
// on 0 ∈ B(x) + (x − z)/γ with F = F₁ + F₂, started from the last x, with a step λ of its own that
// shrinks until λ‖F(x) − F(w)‖ ≤ 0.9‖x − w‖.
//
// That test evaluates F at x, so b lies in B(x) itself and ε is zero, whatever λ is.
// An iteration evaluates F twice, the first of a loop once, and once more for each backtrack.
type Backtracking struct{}

const (
	// stepAllowed is the most that λ times the local Lipschitz constant may be, and stepAimed what
	// the next λ aims for, so that it seldom fails.
	stepAllowed, stepAimed = 0.9, 0.6
	// maxStepChange bounds the factor by which one measurement changes λ.
	maxStepChange = 100
	// maxBacktracks ends the search on an operator that is not continuous.
	maxBacktracks = 60
)

// Start implements [InnerSolver].
func (Backtracking) Start(p Problem, n int, gamma float64) (InnerLoop, error) {
	return startChecked(p, n, gamma, startBacktracking)
}

func startBacktracking(p Problem, n int, gamma float64) (InnerLoop, error) {
	l := &backtrackingLoop{p: p, gamma: gamma}
	l.lambda = gamma
	if !p.needsSearch() {
		l.lambda = l.capped(stepAimed / p.slope())
	}
	allocate(n, &l.w, &l.fw, &l.x, &l.fx, &l.forward, &l.work)
	return l, nil
}

type backtrackingLoop struct {
	p             Problem
	gamma, lambda float64
	z             []float64
	// A step goes from w to x; fw and fx are F there.
	w, fw, x, fx  []float64
	forward, work []float64
	// started says that there is an x, and corrected that w has moved on from it.
	started, corrected bool
}

// capped keeps λ finite. At the cap, a step with a constant F is exact to rounding.
func (l *backtrackingLoop) capped(lambda float64) float64 {
	if lambda > 0 && lambda < l.gamma/roundoff {
		return lambda
	}
	return l.gamma / roundoff
}

func (l *backtrackingLoop) startAt(x []float64) {
	resolve(l.p.Omega, l.x, x, 1)
	l.p.applyForward(l.fx, l.work, l.x)
	l.started = true
}

func (l *backtrackingLoop) Reset(z []float64) {
	if !l.started {
		l.startAt(z)
	}
	l.z, l.corrected = z, false
}

func (l *backtrackingLoop) Next(t *Triple) {
	if l.corrected {
		l.p.applyForward(l.fw, l.work, l.w)
	}
	if !l.corrected || !check.IsFinite(norm(l.fw)) {
		copy(l.w, l.x)
		copy(l.fw, l.fx)
	}

	step, steepness := l.try()
	for tries := 0; !(l.lambda*steepness <= stepAllowed) && tries < maxBacktracks; tries++ {
		l.lambda = max(l.lambda/maxStepChange, stepAimed/steepness)
		step, steepness = l.try()
	}
	copy(t.X, l.x)
	for i := range t.V {
		t.V[i] = (l.forward[i]-l.x[i])/step + l.fx[i]
	}
	t.Epsilon = 0

	// Tseng's correction.
	copy(l.work, l.x)
	advance(l.work, -l.lambda, l.fw, l.fx)
	resolve(l.p.Omega, l.w, l.work, 1)
	l.corrected = true
	l.lambda = l.capped(min(l.lambda*maxStepChange, stepAimed/steepness))
}

// try takes a forward-backward step from w to x. It returns the step of C's resolvent, and F's slope
// between the two points.
func (l *backtrackingLoop) try() (step, steepness float64) {
	step = 1 / (1/l.lambda + 1/l.gamma)
	for i, w := range l.w {
		l.forward[i] = w + step*((l.z[i]-w)/l.gamma-l.fw[i])
	}
	resolve(l.p.C, l.x, l.forward, step)
	l.p.applyForward(l.fx, l.work, l.x)
	change := distance(l.fx, l.fw)
	switch {
	case change == 0:
		return step, 0
	case !check.IsFinite(change):
		return step, math.Inf(1)
	}
	return step, change / distance(l.x, l.w)
}

// applyForward sets dst = F₁(z) + F₂(z), and overwrites work.
func (p *Problem) applyForward(dst, work, z []float64) {
	p.applyF2(dst, z)
	if p.F1 != nil {
		p.F1.Apply(work, z)
		floats.Add(dst, work)
	}
}
