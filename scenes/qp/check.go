package qp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/solver"
)

// This file alone gives verdicts. It reads the problem as given, and calls nothing of the search's.
// Its sums have 32 digits, so no tolerance has to grow with a term that has wandered off.

const (
	// ulp is the spacing of float64 values at 1.
	ulp = 0x1p-52
	// dataRounding is the share by which a bound or a cost may be off for having been rounded.
	dataRounding = 8 * ulp
	// Rows that repeat each other may disagree by termRounding of their terms. A variable counts in
	// those as at most ordinaryValue times its unit, so that wandering off gains it nothing.
	termRounding, ordinaryValue = 1e-13, 1e5
	// plainMargin is the share of its terms at which a contradiction or an improvement counts however
	// small it is. Files round their numbers, so rows that repeat each other may disagree by less.
	plainMargin = 1e-10
	// cancellingMargin is that share along a direction that P takes to zero only by cancellation.
	cancellingMargin = 1e-6
	// outlierRatio is how many times its unit a cost or a value must be for its
	// term to be left out of the objective's ordinary size.
	outlierRatio = 1e4
	// An entry counts as at its bound within atBound, and as free to move from leastRoom on.
	atBound, leastRoom = 1e-10, 1e-7
)

// claim is what a search believes, with its evidence. Multipliers run over (x, Ax).
type claim struct {
	status solver.Status
	x, y   []dd.Float
	// certificate is Farkas's multipliers, or a ray.
	certificate []float64
}

// residuals say how far a point and its multipliers are from optimal.
type residuals struct {
	objective         float64
	primal, dual, gap float64
	// complementarity is the part of the gap that is due to entries that are not at their bounds, over
	// an objective in which no large penalty or far bound counts.
	complementarity float64
}

// checker tests claims about a problem whose P is one triangle.
type checker struct {
	p   *Problem
	tol float64
	// The units are the least sizes of a cost and of a bound, or 1 if that is more. Being the least, they
	// do not grow with a penalty or a far bound.
	costUnit, valueUnit float64
}

func newChecker(p *Problem, tol float64) checker {
	least := func(size, number float64) float64 {
		if number != 0 && !math.IsInf(number, 0) && (size == 0 || math.Abs(number) < size) {
			return math.Abs(number)
		}
		return size
	}
	var cost, value float64
	for _, row := range p.Constraints {
		value = least(least(value, row.Lower), row.Upper)
	}
	for _, v := range p.Variables {
		cost, value = least(cost, v.Cost), least(least(value, v.Lower), v.Upper)
	}
	for _, e := range p.P {
		cost = least(cost, e.Value*least(1, value))
	}
	return checker{p: p, tol: tol, costUnit: max(cost, 1), valueUnit: max(value, 1)}
}

// verdict returns the claim's status if its evidence proves that, and otherwise none. It also returns
// the residuals of a claim to have solved the problem.
func (c checker) verdict(claim claim) (_ solver.Status, r residuals) {
	proved := false
	switch claim.status {
	case solver.Solved:
		r = c.measure(claim.x, claim.y)
		proved = max(r.primal, r.dual, r.gap, r.complementarity) <= c.tol
	case solver.Infeasible:
		proved = c.boundsCross() || claim.certificate != nil && c.contradicts(claim.certificate)
	case solver.Unbounded:
		values, _ := c.lift(claim.x)
		proved = c.violation(values) <= c.tol && c.improvesForEver(claim.certificate)
	}
	if !proved {
		return "", r
	}
	return claim.status, r
}

func (c checker) measure(x, y []dd.Float) residuals {
	values, curvature := c.lift(x)
	pull := c.combine(y)
	r := residuals{primal: c.violation(values)}
	objective := dd.Of(c.p.Constant)
	var charge, ordinary, slack, inactiveSlack float64
	for j, v := range c.p.Variables {
		cost, px := dd.Of(v.Cost), curvature[j].sum
		slope := cost.Add(px.Scale(0.5))
		objective = objective.AddMul(slope, x[j])
		if math.Abs(slope.Float64()) < outlierRatio*c.costUnit && math.Abs(x[j].Float64()) < outlierRatio*c.valueUnit {
			ordinary += math.Abs(slope.Float64() * x[j].Float64())
		}
		off := math.Abs(cost.Add(px).Add(pull[j].sum).Float64())
		r.dual = max(r.dual, off/max(c.costUnit, math.Abs(v.Cost), math.Abs(px.Float64()), math.Abs(y[j].Float64())))
		charge += beyondRounding(off, v.Cost) * math.Abs(x[j].Float64())
	}
	for i, multiplier := range y {
		if multiplier.Float64() != 0 {
			bound := c.boundTowards(i, c.sense()*multiplier.Float64())
			distance := beyondRounding(math.Abs(values[i].sum.To(bound))-c.termError(values[i]), bound)
			slack += math.Abs(multiplier.Float64()) * distance
			if distance > atBound {
				inactiveSlack += math.Abs(multiplier.Float64()) * distance
			}
		}
	}
	r.objective = objective.Float64()
	r.gap = (slack + charge) / max(1, math.Abs(r.objective))
	r.complementarity = inactiveSlack / max(c.costUnit*c.valueUnit, ordinary)
	return r
}

// violation is the most that an entry of (x, Ax) is outside its bounds.
func (c checker) violation(values []total) (worst float64) {
	for i, value := range values {
		lower, upper := c.bounds(i)
		worst = max(worst, beyondRounding(value.sum.To(lower)-c.termError(value), lower))
		worst = max(worst, beyondRounding(-value.sum.To(upper)-c.termError(value), upper))
	}
	return worst
}

// rowAllowances are violations that the rows may have near x.
func (c checker) rowAllowances(x []dd.Float) (allowances []float64) {
	values, _ := c.lift(x)
	for _, row := range values[len(x):] {
		allowances = append(allowances, c.tol+c.termError(row))
	}
	return allowances
}

func (c checker) termError(t total) float64 {
	return termRounding * min(t.size, ordinaryValue*c.valueUnit*t.factors)
}

// beyondRounding is the part of an error that the rounding of a number of the problem cannot explain.
func beyondRounding(off, number float64) float64 {
	return max(off-dataRounding*min(math.Abs(number), math.MaxFloat64), 0)
}

func (c checker) boundsCross() bool {
	for i := range len(c.p.Variables) + len(c.p.Constraints) {
		if lower, upper := c.bounds(i); lower > upper || math.IsInf(lower, 1) || math.IsInf(upper, -1) {
			return true
		}
	}
	return false
}

// contradicts tests Farkas's certificate: multipliers that combine the bounds into 0 < 0.
func (c checker) contradicts(y []float64) bool {
	columns := c.combine(dd.Widen(y))
	if slices.ContainsFunc(columns, total.isNonZero) {
		return false
	}
	// excused is what the tolerance and rounding could do for a point that was called feasible.
	var support total
	var doubt, excused float64
	for i, multiplier := range y {
		if multiplier == 0 {
			continue
		}
		bound := c.boundTowards(i, multiplier)
		support.add(dd.Of(multiplier), bound)
		if i < len(columns) {
			doubt += math.Abs(columns[i].sum.Float64() * bound)
		} else {
			excused += math.Abs(multiplier) * (c.tol + dataRounding*math.Abs(bound))
		}
	}
	rows := total{size: support.size}
	for _, column := range columns {
		rows.factors += column.size
	}
	excused += c.termError(rows)
	return support.sum.Float64()+doubt+min(plainMargin*support.size, excused) < 0
}

// improvesForEver tests a direction of recession.
func (c checker) improvesForEver(d []float64) bool {
	slope, isStraight := c.along(d, func(i int, change float64) bool {
		return math.IsInf(c.boundTowards(i, change), 0)
	})
	margin := plainMargin
	if slices.ContainsFunc(c.p.P, func(e Entry) bool { return e.Value != 0 && d[e.Column] != 0 }) {
		margin = cancellingMargin
	}
	return isStraight && slope.sum.Float64() < -margin*slope.size
}

// staysOptimal reports that some step along d, or against it, leads from a proved optimum to another.
func (c checker) staysOptimal(optimum claim, d []float64) bool {
	values, _ := c.lift(optimum.x)
	moves, forwards, backwards := false, true, true
	slope, isStraight := c.along(d, func(i int, change float64) bool {
		hasRoom := func(direction float64) bool {
			return values[i].sum.To(c.boundTowards(i, direction))*math.Copysign(1, direction) > leastRoom
		}
		moves, forwards, backwards = true, forwards && hasRoom(change), backwards && hasRoom(-change)
		return math.Abs(optimum.y[i].Float64()) <= c.tol
	})
	// Beside a large penalty, rounding could hide an ordinary cost.
	length := floats.Norm(d, math.Inf(1))
	isLevel := !slope.isNonZero() && math.Abs(slope.sum.Float64()) <= c.tol*c.costUnit*length
	return moves && (forwards || backwards) && isStraight && isLevel
}

// along returns the objective's slope along d, as a minimisation's. It reports whether Pd = 0, and
// every entry of (d, Ad) that is not zero is allowed.
func (c checker) along(d []float64, allows func(i int, change float64) bool) (slope total, ok bool) {
	changes, curvature := c.lift(dd.Widen(d[:len(c.p.Variables)]))
	for i, change := range changes {
		if change.isNonZero() && !allows(i, change.sum.Float64()) {
			return slope, false
		}
	}
	for j, v := range c.p.Variables {
		slope.add(changes[j].sum, c.sense()*v.Cost)
	}
	return slope, !slices.ContainsFunc(curvature, total.isNonZero)
}

func (c checker) sense() float64 {
	if c.p.Maximize {
		return -1
	}
	return 1
}

func (c checker) bounds(i int) (lower, upper float64) {
	if n := len(c.p.Variables); i >= n {
		return c.p.Constraints[i-n].Lower, c.p.Constraints[i-n].Upper
	}
	return c.p.Variables[i].Lower, c.p.Variables[i].Upper
}

func (c checker) boundTowards(i int, direction float64) float64 {
	lower, upper := c.bounds(i)
	if direction > 0 {
		return upper
	}
	return lower
}

// lift returns (x, Ax) and Px.
func (c checker) lift(x []dd.Float) (values, curvature []total) {
	n := len(x)
	values, curvature = make([]total, n+len(c.p.Constraints)), make([]total, n)
	for j, value := range x {
		values[j].add(value, 1)
	}
	for _, e := range c.p.A {
		values[n+e.Row].add(x[e.Column], e.Value)
	}
	for _, e := range c.p.P {
		curvature[e.Row].add(x[e.Column], e.Value)
		if e.Row != e.Column {
			curvature[e.Column].add(x[e.Row], e.Value)
		}
	}
	return values, curvature
}

// combine returns the variables' multipliers plus Aᵀ times the rows'.
func (c checker) combine(y []dd.Float) []total {
	columns := make([]total, len(c.p.Variables))
	for j := range columns {
		columns[j].add(y[j], 1)
	}
	for _, e := range c.p.A {
		columns[e.Column].add(y[len(columns)+e.Row], e.Value)
	}
	return columns
}

// total is a sum of products, with their number, the sum of their sizes, and that of their factors' sizes.
type total struct {
	sum                  dd.Float
	terms, size, factors float64
}

func (t *total) add(value dd.Float, factor float64) {
	t.terms++
	t.factors += math.Abs(factor)
	if value.Float64() != 0 {
		t.sum = t.sum.Add(value.Scale(factor))
		t.size += math.Abs(value.Float64() * factor)
	}
}

// isNonZero allows for the rounding of a certificate that was worked out in float64. That is a test
// which no change of units alters.
func (t total) isNonZero() bool { return !(math.Abs(t.sum.Float64()) <= 2*(t.terms+2)*ulp*t.size) }
