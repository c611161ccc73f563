package solver

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

const (
	// originShare of the way travelled stands for ‖x‖ when the answer is the origin, which has no size.
	originShare = 1e-6
	// A resolvent that does nothing at γ is tried again at probeFactor·γ, and so on probeRungs times.
	// Together they reach an objective of 10⁻²⁴, as from data and variables both in units of 10⁻¹².
	probeFactor = 1e8
	probeRungs  = 4
	// staleSize is the change in ‖x‖ after which the operators are probed again.
	staleSize = 10
	// runaway is how many of the problem's lengths ‖x‖ counts for where Tol is too loose to count.
	// Beside an x that drifts off for ever, any residual would in the end look small.
	runaway = 1e3
	// localShare of ‖x‖ is the distance over which an unknown L is measured.
	localShare = 1e-4
)

// units tests [Settings.RelTol], which holds or fails alike in any units of x and of the objective.
//
// ‖x − y‖ is set beside ‖x‖. ‖a + b‖ is set beside the strength of the operators: how large their values
// get within ‖x‖ of x. A constraint has no strength of its own, since it pushes back as hard as γ makes it.
type units struct {
	run *run
	// problem is the run's, for probes.
	problem Problem
	// addedStiffness is the Lipschitz constant of what the method adds to the problem.
	addedStiffness float64
	// travelled is the largest size that both x and y have had, and reached the largest of either.
	travelled, reached float64
	// firstSize is the first size other than zero.
	firstSize, peakImbalance float64
	// strength is that of A and C, and forward that of F₁ and F₂, near a point of size probedSize.
	strength, forward, probedSize float64
	point, near, far              []float64
	// start is z₀, and length that of the problem once it is needed.
	start  []float64
	length float64
}

func newUnits(r *run, method Method) *units {
	u := &units{run: r, problem: r.forProbes(), travelled: norm(r.result.Z), probedSize: math.Inf(1)}
	if r.settings.RelTol > 0 {
		u.start = slices.Clone(r.result.Z)
	}
	if m, ok := method.(interface{ addedStiffness() float64 }); ok {
		u.addedStiffness = m.addedStiffness()
	}
	return u
}

func (m StrongHPE) addedStiffness() float64 { return m.Mu }

func (u *units) observe(s *Step) {
	x, y := norm(s.X), norm(s.Y)
	u.travelled = max(u.travelled, min(x, y))
	u.reached = max(u.reached, x, y)
	u.firstSize = cmp.Or(u.firstSize, u.reached)
	if u.isOracle() {
		u.peakImbalance = max(u.peakImbalance, s.Residual)
	}
}

// isOracle reports that the method keeps the operator to itself, so that there is none to probe.
func (u *units) isOracle() bool { return u.run.result.Gamma == 0 }

// doubt tests a certificate whose Residual has the given rounding error.
func (u *units) doubt(c *Certificate, noise, lambda float64) doubt {
	tol, size := u.run.settings.RelTol, u.size(c)
	if u.run.settings.Tol > size && size > staleSize*u.firstSize {
		size = min(size, runaway*u.problemLength())
	}
	if max(distance(c.X, c.Y), noise*lambda) > tol*size {
		return pointsAreTiny
	}
	imbalance := max(normOfSum(c.A, c.B), noise/u.run.residualScale)
	within := func(strength float64) bool {
		return imbalance <= tol*strength && (c.Epsilon == 0 || c.Epsilon <= tol*strength*size)
	}
	// The operators' constants settle most runs with no probe.
	p := u.problem
	known := (p.lipschitz()+p.inverseEta()+u.addedStiffness)*size + u.peakImbalance
	if !check.IsFinite(known) {
		known = 0
	}
	if within(known) {
		return noDoubt
	}
	if u.isOracle() {
		if c.Residual == 0 {
			return noDoubt
		}
		return gradientsAreTiny
	}
	strength := max(known, u.probe(c.X, size))
	// An evaluation may be dear, so it is made only where more steps would not help.
	if known == 0 || imbalance <= noiseBand*noise/u.run.residualScale {
		strength = max(strength, u.forwardStrength(c.X))
	}
	onlyConstraints := strength == 0
	if onlyConstraints || within(strength) {
		return noDoubt
	}
	return gradientsAreTiny
}

func (u *units) problemLength() float64 {
	if u.length == 0 {
		p := u.problem
		u.length = p.length(u.start, p.slopeNear(u.start))
	}
	return u.length
}

func (u *units) size(c *Certificate) float64 {
	x, y := norm(c.X), norm(c.Y)
	if min(x, y) == 0 {
		return originShare * max(u.travelled, u.reached)
	}
	return max(x, y, originShare*u.travelled)
}

// probe returns the strength of the stronger of A and C, and probes again only if x has changed in size.
func (u *units) probe(x []float64, size float64) float64 {
	if size < staleSize*u.probedSize && u.probedSize < staleSize*size {
		return u.strength
	}
	if u.point == nil {
		allocate(len(x), &u.point, &u.near, &u.far)
	}
	scatter(u.point)
	floats.AddScaledTo(u.point, x, size, u.point)

	p := &u.problem
	u.strength = max(u.resolventStrength(p.A), u.resolventStrength(p.C))
	u.probedSize, u.forward = size, math.NaN()
	return u.strength
}

// forwardStrength is the larger of ‖F₁x‖ and ‖F₂x‖ or, with no L to go by, what F's slope at x
// makes of ‖x‖. It is kept for as long as the last probe.
func (u *units) forwardStrength(x []float64) float64 {
	if !math.IsNaN(u.forward) {
		return u.forward
	}
	p := &u.problem
	p.applyF1(u.near, x)
	p.applyF2(u.far, x)
	u.forward = max(norm(u.near), norm(u.far))
	if p.needsSearch() {
		floats.Add(u.near, u.far)
		u.forward = max(u.forward, u.localSlope(x, u.near)*u.probedSize)
	}
	return u.forward
}

// localSlope measures how steep F is at x, where its value is fx.
func (u *units) localSlope(x, fx []float64) float64 {
	var nearby, value []float64
	allocate(len(x), &nearby, &value)
	radius := localShare * u.probedSize
	scatter(value)
	floats.AddScaledTo(value, x, radius, value)
	resolve(u.problem.Omega, nearby, value, 1)
	u.problem.applyForward(value, u.far, nearby)
	slope := distance(value, fx) / radius
	if !check.IsFinite(slope) {
		return 0
	}
	return slope
}

// resolventStrength is the size of a value of T near u.point, or zero if T acts as a constraint there:
// a projection is the same for every γ.
func (u *units) resolventStrength(t Resolvent) float64 {
	if t == nil {
		return 0
	}
	gamma, noise := u.run.result.Gamma, noiseBand*roundoff*norm(u.point)
	t.Resolve(u.near, u.point, gamma)
	for range probeRungs {
		moved := distance(u.near, u.point)
		t.Resolve(u.far, u.point, probeFactor*gamma)
		if moved > noise && !(distance(u.near, u.far) <= noise) {
			return moved / gamma
		}
		u.near, u.far = u.far, u.near
		gamma *= probeFactor
	}
	return 0
}
