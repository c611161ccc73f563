package qp

import (
	"math"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// A sum is measured against its own terms, but against no less than these shares of the sizes that
// the data suggest: an answer may be zero, which has no size.
const (
	leastEntry     = 1e-3
	leastObjective = 1e-4
)

// cancellation is the share of its terms' sizes that an objective near zero is measured against.
const cancellation = 1e-3

// errorSet is how far a point and its multipliers are from optimal.
type errorSet struct{ violation, imbalance, gap float64 }

func (e errorSet) worst() float64 {
	if worst := max(e.violation, e.imbalance, e.gap); float.Finite(worst) {
		return worst
	}
	return math.Inf(1)
}

// answer is a point w = (x, Ax) with its multipliers, in the model's units.
type answer struct {
	w, y      []float64
	objective float64
	// stated has errors like those of a [Result], which are absolute while the user's numbers are small.
	// relative has errors that are the same in any units.
	stated, relative errorSet
}

func newAnswer(m *model) *answer {
	unknown := errorSet{gap: math.Inf(1)}
	a := &answer{stated: unknown, relative: unknown}
	allocate(m.size(), &a.w, &a.y)
	return a
}

// judge measures answers, to tell the search when to stop. The verdict is the [checker]'s.
type judge struct {
	*model
	px, pxTerms, force, forceTerms, rowTerms []float64
}

func newJudge(m *model) *judge {
	j := &judge{model: m, rowTerms: make([]float64, m.m)}
	allocate(m.n, &j.px, &j.pxTerms, &j.force, &j.forceTerms)
	return j
}

// measure fills in an answer from its x and y. It moves x into its bounds, drops multipliers that press
// on no bound, and gives a variable that is at a bound the multiplier that it needs.
func (j *judge) measure(a *answer) {
	x := a.w[:j.n]
	for k := range x {
		x[k] = j.clip(k, x[k])
	}
	for i, y := range a.y {
		if !float.Finite(j.bound(i, y)) {
			a.y[i] = 0
		}
	}
	j.a.TimesWithTerms(a.w[j.n:], j.rowTerms, x)
	j.p.TimesWithTerms(j.px, j.pxTerms, x)
	j.at.TimesWithTerms(j.force, j.forceTerms, a.y[j.n:])

	a.stated, a.relative = errorSet{}, errorSet{}
	j.measureViolation(a)
	gap := j.measureImbalance(a)
	for i, y := range a.y {
		if y != 0 {
			gap += math.Abs(y * (a.w[i] - j.bound(i, y)))
		}
	}
	varying, terms := 0.0, 0.0
	for k, value := range x {
		varying += (j.px[k]/2 + j.q[k]) * value
		terms += math.Abs(j.px[k]/2*value) + math.Abs(j.q[k]*value)
	}
	a.objective = varying + j.constant
	size := min(math.Abs(a.objective), math.Abs(varying))
	a.stated.gap = gap / max(math.Abs(j.cost), math.Abs(a.objective))
	a.relative.gap = gap / max(size, cancellation*terms, leastObjective)
}

func (j *judge) measureViolation(a *answer) {
	floor := min(1, max(largest(a.w), leastEntry))
	for k, terms := range j.rowTerms {
		i := j.n + k
		off := math.Abs(a.w[i] - j.clip(i, a.w[i]))
		if off == 0 {
			continue
		}
		// Absolute, unless the row's value would then need nine digits, or its terms fourteen.
		size := greater(1/j.units[i], greater(1e-3*math.Abs(a.w[i]), 1e-8*terms))
		a.stated.violation = greater(a.stated.violation, off/size)
		a.relative.violation = greater(a.relative.violation, off/greater(floor, terms))
	}
}

// measureImbalance returns what the dual residual adds to the gap, if it is charged at x.
func (j *judge) measureImbalance(a *answer) (charge float64) {
	statedFloor := j.costFloor() * math.Abs(j.cost)
	floor := min(1, max(largest(j.q), largest(j.px), leastEntry))
	for k, x := range a.w[:j.n] {
		needed := -(j.px[k] + j.q[k] + j.force[k])
		if x == j.bound(k, needed) {
			a.y[k] = needed
		}
		residual := math.Abs(needed - a.y[k])
		terms := j.pxTerms[k] + math.Abs(j.q[k]) + j.forceTerms[k]
		size := greater(greater(math.Abs(j.px[k]), math.Abs(j.q[k])), greater(math.Abs(a.y[k]), math.Abs(j.force[k])))
		size = greater(size, greater(statedFloor*j.units[k], 1e-8*terms))
		a.stated.imbalance = greater(a.stated.imbalance, residual/size)
		a.relative.imbalance = greater(a.relative.imbalance, residual/greater(floor, terms))
		charge += residual * math.Abs(x)
	}
	return charge
}

// costFloor is the size, in the user's units, below which the dual residual counts as absolute. It is
// under 1 where some cost is so small that it could pass for a residual, yet matter over a long way.
func (m *model) costFloor() float64 {
	least, greatest := math.Inf(1), 0.0
	for j, q := range m.q {
		if q != 0 {
			size := math.Abs(q / (m.cost * m.units[j]))
			least, greatest = lesser(least, size), greater(greatest, size)
		}
	}
	return min(max(1e3*least, 1e-5*greatest, 1e-7), 1)
}
