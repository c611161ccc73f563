package solver

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// usualSigma gives the explicit methods their default step sizes: η for a gradient, as in the
	// textbooks, and 1/(√2·L) for a rotation, where that is the fastest.
	usualSigma = math.Sqrt2 / 2
	// searchSlope is δ in the line search γ‖Fx − Fz‖ ≤ δ‖x − z‖. Below ½ it implies the descent lemma.
	searchSlope = 0.49
	// searchSlack is how easily a step must pass that test for the next to try twice its γ.
	searchSlack = 4
	// maxHalvings lets a search shrink γ by a factor of 10⁶⁰.
	maxHalvings = 200
	// maxGrowth bounds γ on a flat F, as a multiple of the first.
	maxGrowth = 1e12
)

// needsSearch reports that L or η is unknown.
func (p Problem) needsSearch() bool { return math.IsInf(p.lipschitz()+p.inverseEta(), 1) }

var errNeedsConstants = unsuited("it needs the constants L and eta, which are not known here; " +
	"Algorithm 5 and the forward-backward methods search for their step size")

// forwardStep is what the explicit methods begin with: x = J(z − γFz), where F = F₁ + F₂ and J is
// the resolvent of γ(A + C). If L or η is unknown, it finds γ by a line search.
type forwardStep struct {
	p        Problem
	backward backwardStep
	// gamma is the step size of the last step, and firstGamma that which the run reports.
	gamma, firstGamma float64
	searches, mayGrow bool
	// delta is the δ of the line search.
	delta float64
	// reusesF2 lets F₂z stand for F₂x, which saves an evaluation at the price of an ε.
	reusesF2 bool

	// from is where F was evaluated: z, moved into Ω. forward is z − γFz.
	from, forward []float64
	// before is F at from, after is F at x, and f2 the last value of F₂.
	before, after, f2 []float64
	via               [][]float64
}

// explicitStep is the step size that an explicit method is asked for, and what it may be.
type explicitStep struct {
	asked, usual float64
	bound        stepBound
	allowLarge   bool
}

// choose guesses where the constants are unknown, and takes 1 where F is constant.
func (e explicitStep) choose(r *run) (float64, error) {
	usual := e.usual
	switch {
	case e.asked == 0 && r.problem.needsSearch():
		usual = r.forProbes().usualGamma(r.result.Z)
	case math.IsInf(usual, 1):
		usual = 1
	}
	return e.bound.choose(cmp.Or(e.asked, usual), e.allowLarge)
}

func newForwardStep(r *run, size explicitStep) (*forwardStep, error) {
	gamma, err := size.choose(r)
	if err != nil {
		return nil, err
	}
	f := &forwardStep{p: r.problem, searches: r.problem.needsSearch(), gamma: gamma, firstGamma: gamma}
	f.delta = searchSlope
	r.setGamma(gamma)
	allocate(r.n, &f.from, &f.forward, &f.before, &f.after, &f.f2)
	f.via = [][]float64{f.forward}
	f.backward, err = newBackwardStep(r, r.problem.withoutForward(), gamma)
	return f, err
}

// evaluate finds Fz.
func (f *forwardStep) evaluate(z []float64) {
	copy(f.from, z)
	if f.p.F1 != nil {
		resolve(f.p.Omega, f.from, z, 1)
	}
	f.p.applyF1(f.before, f.from)
	f.p.applyF2(f.f2, f.from)
	floats.Add(f.before, f.f2)
}

// moveTo makes the x of the step just taken the next z, whose Fz is then known.
func (f *forwardStep) moveTo(s *Step) {
	copy(s.Z, s.X)
	copy(f.from, s.X)
	copy(f.before, f.after)
}

// take finds x from the z last evaluated, and gives s its certificate.
func (f *forwardStep) take(s *Step, z []float64) *ending {
	s.Via = f.via
	if f.mayGrow {
		f.gamma = min(2*f.gamma, maxGrowth*f.firstGamma)
	}
	for range maxHalvings {
		floats.AddScaledTo(f.forward, z, -f.gamma, f.before)
		if end := f.land(s, f.forward); end != nil {
			return end
		}
		if !f.searches || f.passesSearch(s.X) {
			return nil
		}
		f.gamma /= 2
	}
	return ended(Diverged, fmt.Sprintf("in step %d no step size gave a finite, steady value of F", s.K))
}

// land takes the resolvent at a point, and completes the certificate with Fx.
func (f *forwardStep) land(s *Step, point []float64) *ending {
	if end := f.backward.resolve(s, &s.Certificate, point, f.gamma); end != nil {
		return end
	}
	f.p.applyF1(f.after, s.X)
	if f.reusesF2 && !f.searches {
		s.Epsilon = squaredDistance(f.from, s.X) * f.p.inverseEta() / 4
	} else {
		f.p.applyF2(f.f2, s.X)
	}
	floats.Add(f.after, f.f2)
	floats.Add(s.B, f.after)
	s.measure(max(f.gamma, f.firstGamma)) // a γ that the search has shrunk must not pass for progress
	s.lambda = min(f.gamma/f.firstGamma, 1)
	return nil
}

func (f *forwardStep) passesSearch(x []float64) bool {
	change := f.gamma * distance(f.before, f.after)
	allowed := f.delta*distance(f.from, x) + roundoff*norm(x)
	f.mayGrow = searchSlack*change <= allowed
	return change <= allowed && allowed < largest
}

// correct sets z = x − γ(Fx − Fz), the second forward step of Tseng's method.
func (f *forwardStep) correct(s *Step) {
	copy(s.Z, s.X)
	advance(s.Z, -f.gamma, f.before, f.after)
}

// slope is the Lipschitz constant of F.
func (p Problem) slope() float64 { return p.lipschitz() + p.inverseEta() }

// explicitBound is the bound limit on γ, or none where a line search sets γ.
func explicitBound(p Problem, limit float64, strict bool, rule string) stepBound {
	if p.needsSearch() {
		return unbounded("gamma")
	}
	return stepBound{name: "gamma", limit: limit, strict: strict, rule: rule}
}
