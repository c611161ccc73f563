package solver

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// Practical is [InexactDR] with layers that make it fast on real problems. Every step is a step of
// Algorithm 3, with its acceptance test and a valid certificate; the layers only choose the z and
// the γ that the next one starts from. It keeps no ergodic certificate.
//
// The Residual of its steps is ‖x − y‖ or Gamma·‖a + b‖, whichever is larger, so that a shrinking γ
// cannot pass for progress.
//
// The zero value takes every problem, and chooses all that it needs.
type Practical struct {
	// Inner should start from where it last stopped and need no bound on γ, as [CG], [Exact] and
	// [Backtracking] do. Nil means [Automatic]. It also turns Adapt on, and lets a zero Gamma follow
	// the problem's units and a zero Memory mean 10.
	Inner InnerSolver
	// Gamma is the first γ. Zero means 1.
	Gamma float64
	// Sigma is as for [InexactDR]. Zero means 0.5.
	Sigma float64
	// Adapt tunes γ, at ever longer intervals and at most 40 times, so the proof holds from the last on.
	Adapt bool
	// Memory is how many steps Anderson's acceleration combines, up to 50. Zero turns it off.
	Memory int
	// Polish, if set, sees each extragradient step and may write a better point, x + γb, into z.
	//
	// A point from it or from the acceleration is kept only if its residual is the least so far.
	// Otherwise the run goes on from the plain step.
	Polish func(z []float64, s *Step, gamma float64) (proposed bool)
}

const (
	maxGammaChanges = 40
	maxMemory       = 50
	usualMemory     = 10
	// γ stays within gammaRange of a first γ that the caller chose, and guessedRange of any other.
	gammaRange, guessedRange = 1e6, 1e15
	// adaptEvery is the least number of extragradient steps between two changes of γ.
	adaptEvery = 10
	// A change of γ by less than leastChange is not worth a new factor, and one by more than
	// mostChange is not to be trusted.
	leastChange, mostChange = 1.5, 10
)

func (m Practical) start(r *run) (stepper, error) {
	// With τ₀ this large the first test comes at once, and null steps set τ's scale.
	tau0, reach := 1e6, gammaRange
	if m.Inner == nil {
		m.Inner, m.Adapt, m.Memory = Automatic{}, true, cmp.Or(m.Memory, usualMemory)
		tau0, reach = largest, guessedRange
		if m.Gamma == 0 {
			m.Gamma = r.forProbes().balancedGamma(r.result.Z)
		}
	}
	if !math.IsInf(innerBound(m.Inner, r.problem, 1).limit, 1) {
		return nil, unsuited("the practical mode needs an inner solver with no bound on gamma; " +
			"leave Inner nil to have one chosen")
	}
	if m.Memory < 0 || m.Memory > maxMemory {
		return nil, fmt.Errorf("the memory is %d; it must lie between 0 and %d", m.Memory, maxMemory)
	}
	if r.settings.Stop == StopErgodic {
		return nil, unsuited("the practical mode keeps no ergodic certificate")
	}
	sigma := cmp.Or(m.Sigma, 0.5)
	plain, err := InexactDR{Gamma: m.Gamma, Sigma: sigma, Theta: 0.25, Tau0: tau0, Inner: m.Inner}.start(r)
	if err != nil {
		return nil, err
	}
	p := &practical{Practical: m, run: r, plain: plain.(*inexactDR), gammaRange: reach}
	p.best, p.adaptAt = math.Inf(1), adaptEvery
	p.Gamma, p.nextGamma = p.plain.gamma, p.plain.gamma
	r.unaveraged = true
	if m.Memory > 0 || m.Polish != nil {
		allocate(r.n, &p.fallback)
		p.anderson = newAnderson(r.n, m.Memory)
	}
	if m.Adapt {
		allocate(r.n, &p.markX, &p.markB)
	}
	return p, nil
}

type practical struct {
	Practical
	run   *run
	plain *inexactDR

	anderson *anderson
	// trying says that z is a proposal, and fallback is then the plain step's z.
	trying   bool
	fallback []float64
	best     float64

	accepted, adaptAt, changes int
	nextGamma, gammaRange      float64
	// markX and markB are x and b when γ was last considered.
	markX, markB []float64
}

func (p *practical) step(s *Step) *ending {
	if p.nextGamma != p.plain.gamma {
		inner, err := newInnerSearch(p.run, p.Inner, p.nextGamma)
		if err != nil {
			return &ending{err: err}
		}
		if loop, ok := inner.loop.(warmLoop); ok {
			loop.startAt(s.X)
		} else if _, chosen := p.Inner.(Automatic); chosen {
			inner.loop.Reset(s.X) // a loop starts from its first z
		}
		p.plain.inner, p.plain.gamma = inner, p.nextGamma
		p.run.setGamma(p.nextGamma)
	}
	if end := p.plain.step(s); end != nil {
		return end
	}
	stride := s.Residual
	s.Residual *= max(1, p.Gamma/p.plain.gamma)
	if s.Kind == Null {
		// Null steps that would find the same triple again are passed over.
		for p.plain.tau >= s.Error && s.Error > 0 && !s.atRounding {
			p.plain.tau *= p.plain.theta
		}
		s.Tau = p.plain.tau
		return nil
	}
	p.accepted++
	tried, improved := p.trying, stride < p.best
	p.trying = false
	if tried && !improved {
		copy(s.Z, p.fallback)
		p.anderson.forget()
		return nil
	}
	p.best = min(p.best, stride)
	if p.adapt(s) || p.anderson == nil {
		return nil
	}
	copy(p.fallback, s.Z)
	if p.Polish != nil && p.Polish(s.Z, s, p.plain.gamma) {
		p.trying = true
		p.anderson.forget()
	} else {
		copy(s.Z, p.fallback)
		p.trying = p.anderson.extrapolate(s.Z, s.X, s.Y)
	}
	return nil
}

// adapt moves γ halfway, on a logarithmic scale, to the ratio of how far x and b have travelled. That
// ratio balances the two halves of z = x + γb, and so minimises the distance in the theorems' bounds.
func (p *practical) adapt(s *Step) (changed bool) {
	if !p.Adapt || p.accepted != 1 && p.accepted < p.adaptAt || p.changes >= maxGammaChanges {
		return false
	}
	gamma := p.plain.gamma
	// b is a difference of points over γ. Its rounding must not pass for travel, or γ would only shrink.
	noise := noiseBand * roundoff * norm(s.X)
	factor := math.Sqrt(distance(s.X, p.markX) / max(gamma*distance(s.B, p.markB)-noise, 0))
	// Nor must that of x, or γ would grow until γb left no digits of x in z.
	if !p.hasTravelled(s) {
		factor = min(factor, 1)
	}
	copy(p.markX, s.X)
	copy(p.markB, s.B)
	if p.accepted == 1 {
		return false
	}
	p.adaptAt = p.accepted + max(adaptEvery, p.accepted/3)
	next := gamma * min(max(factor, 1.0/mostChange), mostChange)
	next = min(max(next, p.Gamma/p.gammaRange), p.Gamma*p.gammaRange)
	if !(next > leastChange*gamma || next < gamma/leastChange) {
		return false
	}
	p.nextGamma, p.best = next, math.Inf(1)
	p.changes++
	floats.AddScaledTo(s.Z, s.Y, next, s.B)
	if p.anderson != nil {
		p.anderson.forget()
	}
	return true
}

// hasTravelled reports that some entry of x has left its mark by more than the rounding of z there.
func (p *practical) hasTravelled(s *Step) bool {
	for i, z := range s.Z {
		if math.Abs(s.X[i]-p.markX[i]) > noiseBand*roundoff*math.Abs(z) {
			return true
		}
	}
	return false
}
