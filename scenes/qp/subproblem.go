package qp

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

const (
	// A bound is far, and a multiplier large, past farRatio times the error that is to be mended and
	// past leastFar. The interior method copes with less.
	farRatio, leastFar = 1e4, 1e5
	// coarseError is the error at the origin from which even the first round is scaled down to it.
	coarseError = 1e8
	// nearBound is the share of the last round's scale within which an entry is taken to be at a bound.
	nearBound = 1e-6
	// negligibleShare of a round's scale is the size below which its data have no say in its units.
	negligibleShare = 1e-3
)

// scale has a size for x and one for the multipliers.
type scale struct{ primal, dual float64 }

// subproblem is the problem of the step from an iterate, in units of its errors. It leaves out the far
// bounds, and holds an entry with a large multiplier at its bound, so its numbers are of like size.
type subproblem struct {
	Problem
	scale scale
	// negligible is as in a model.
	negligible []float64
	// y has the multipliers that are taken for granted. The subproblem's own add to them.
	y []wide
	// held has the size of the multiplier of each entry that is held for it, and otherwise zero.
	held []float64
	// isWhole says that it is the problem itself.
	isWhole bool
}

// wholeProblem is the subproblem at the origin that leaves nothing out.
func wholeProblem(p *Problem) *subproblem {
	return &subproblem{
		Problem: *p, scale: scale{1, 1}, isWhole: true,
		y: make([]wide, p.size()), held: make([]float64, p.size()),
	}
}

func (r *refinement) subproblem() *subproblem {
	s, norms := wholeProblem(r.p.withOwnBounds()), r.p.norms()
	multipliers := r.multipliers(norms)
	errors := r.least
	errors.primal = max(errors.primal, s.shiftBounds(r.p.values(r.x), norms))
	if r.search == nil {
		s.dropFarBounds(errors.primal, norms)
		var uncurved float64
		errors.dual, uncurved = s.dualError(multipliers, math.MaxFloat64, norms)
		// Curvature balances a large cost, as in any least-squares fit to large data.
		if max(errors.primal, uncurved) > coarseError {
			s.chooseScale(errors, r.finestScale(norms), norms)
		}
	} else {
		last := r.last.scale
		dual, _ := s.dualError(multipliers, r.nearness(), norms)
		errors.dual = max(errors.dual, dual)
		if !r.search.isLinear() && last.primal > leastFar {
			// An error in the gradient comes of one in x, which need not show as a violation.
			errors.primal = max(errors.primal, last.primal*min(dual/last.dual, 1))
		}
		s.dropFarBounds(errors.primal, norms)
		s.chooseScale(errors, r.finestScale(norms), norms)
	}
	s.hold(r, multipliers, max(farRatio*max(errors.dual, s.scale.dual), leastFar))
	if r.omitsFixed {
		s.omitFixed(r.checker.tol)
	}
	s.rescale()
	return s
}

// nearness is the distance from a bound within which the iterate may be held at it.
func (r *refinement) nearness() float64 {
	if !r.hasMoved {
		return leastFar
	}
	return min(nearBound*r.last.scale.primal, leastFar)
}

// dualError is the largest multiplier that presses on no near bound. uncurved leaves out those of
// variables with a quadratic term.
func (s *subproblem) dualError(multipliers []float64, near float64, norms []float64) (worst, uncurved float64) {
	isCurved := make([]bool, s.size())
	for _, e := range s.P {
		isCurved[e.Row] = isCurved[e.Row] || e.Value != 0
	}
	for i, multiplier := range multipliers {
		if math.Abs(s.pressedBound(i, multiplier))/norms[i] <= near {
			continue
		}
		worst = max(worst, math.Abs(multiplier))
		if !isCurved[i] {
			uncurved = max(uncurved, math.Abs(multiplier))
		}
	}
	return worst, uncurved
}

// norms has 1 for each variable and the largest entry of each row, which brings all to the units of x.
func (p *Problem) norms() []float64 {
	norms := make([]float64, p.size())
	rows := norms[len(p.Variables):]
	for _, e := range p.A {
		rows[e.Row] = greater(rows[e.Row], math.Abs(e.Value))
	}
	for i, norm := range norms {
		norms[i] = cmp.Or(norm, 1)
	}
	return norms
}

// multipliers returns the rows' multipliers, after those that they leave for the variables to take.
func (r *refinement) multipliers(norms []float64) []float64 {
	multipliers := rounded(r.y)
	floats.Mul(multipliers, norms)
	for j, cost := range r.p.reducedCosts(r.x, r.y) {
		multipliers[j] = -cost.high
	}
	return multipliers
}

// shiftBounds moves the origin to a point, and returns that point's violation.
func (s *subproblem) shiftBounds(values []wide, norms []float64) (violation float64) {
	for i, value := range values {
		lower, upper := s.bounds(i)
		lower, upper = value.to(lower), value.to(upper)
		s.setBounds(i, lower, upper)
		violation = max(violation, lower/norms[i], -upper/norms[i])
	}
	return violation
}

func (s *subproblem) dropFarBounds(primalError float64, norms []float64) {
	far := max(farRatio*primalError, leastFar)
	for i, norm := range norms {
		lower, upper := s.bounds(i)
		if lower < -far*norm && float.Finite(lower) {
			lower, s.isWhole = math.Inf(-1), false
		}
		if upper > far*norm && float.Finite(upper) {
			upper, s.isWhole = math.Inf(1), false
		}
		s.setBounds(i, lower, upper)
	}
}

// finestScale is 1, as for the tolerance, unless all the bounds or all the costs are smaller.
func (r *refinement) finestScale(norms []float64) scale {
	var size scale
	for i, norm := range norms {
		lower, upper := r.p.bounds(i)
		for _, bound := range [...]float64{lower, upper} {
			if float.Finite(bound) {
				size.primal = max(size.primal, math.Abs(bound)/norm)
			}
		}
	}
	size.primal = min(cmp.Or(size.primal, 1), 1)
	for _, v := range r.p.Variables {
		size.dual = max(size.dual, math.Abs(v.Cost))
	}
	for _, e := range r.p.P {
		size.dual = max(size.dual, math.Abs(e.Value)*max(size.primal, math.Abs(r.x[e.Column].high)))
	}
	size.dual = min(cmp.Or(size.dual, 1), 1)
	return size
}

func (s *subproblem) chooseScale(errors, finest scale, norms []float64) {
	s.negligible = floats.ScaleTo(make([]float64, len(norms)), negligibleShare, norms)
	s.Constant, s.isWhole = 0, false
	s.scale.primal = powerOfTwo(max(errors.primal, finest.primal))
	dual := max(errors.dual, finest.dual)
	if errors.primal > farRatio {
		for _, e := range s.P {
			dual = max(dual, math.Abs(e.Value)*errors.primal) // so far may the step change the gradient
		}
	}
	s.scale.dual = powerOfTwo(dual)
}

// hold makes an equation of each entry whose multiplier is large, and sets the costs. On an equation
// a multiplier can be moved into the costs, which takes the large part out of them.
func (s *subproblem) hold(r *refinement, multipliers []float64, large float64) {
	n := len(s.Variables)
	for i, multiplier := range multipliers {
		if math.Abs(multiplier) > large {
			bound := s.pressedBound(i, multiplier)
			s.setBounds(i, bound, bound)
			s.held[i], s.isWhole = math.Abs(multiplier), false
		}
		if lower, upper := s.bounds(i); i >= n && lower == upper {
			s.y[i] = r.y[i]
		}
	}
	for j, cost := range r.p.reducedCosts(r.x, s.y) {
		s.Variables[j].Cost = cost.high
		if s.held[j] > 0 {
			s.Variables[j].Cost, s.y[j] = 0, cost.times(-1)
		}
	}
}

// omitFixed takes the variables that cannot move out of A, and frees the rows that are then empty
// and met.
func (s *subproblem) omitFixed(tol float64) {
	var kept []Entry
	isUsed := make([]bool, len(s.Constraints))
	for _, e := range s.A {
		if v := s.Variables[e.Column]; v.Lower != 0 || v.Upper != 0 {
			kept, isUsed[e.Row] = append(kept, e), true
		}
	}
	s.A = kept
	for i, used := range isUsed {
		if row := s.Constraints[i]; !used && row.Lower <= tol && row.Upper >= -tol {
			s.setBounds(len(s.Variables)+i, math.Inf(-1), math.Inf(1))
		}
	}
}

func (s *subproblem) rescale() {
	for i := range s.size() {
		lower, upper := s.bounds(i)
		s.setBounds(i, lower/s.scale.primal, upper/s.scale.primal)
	}
	for j := range s.Variables {
		s.Variables[j].Cost /= s.scale.dual
	}
	if s.scale.primal != s.scale.dual {
		s.P = slices.Clone(s.P)
		for k := range s.P {
			s.P[k].Value *= s.scale.primal / s.scale.dual
		}
	}
}

// values returns (x, Ax).
func (p *Problem) values(x []wide) []wide {
	values := slices.Concat(x, make([]wide, len(p.Constraints)))
	rows := values[len(x):]
	for _, e := range p.A {
		if x[e.Column].high != 0 {
			rows[e.Row] = rows[e.Row].plus(x[e.Column].times(e.Value))
		}
	}
	return values
}

// reducedCosts returns Px + q + Aᵀy, for the rows' part of y.
func (p *Problem) reducedCosts(x, y []wide) []wide {
	costs := make([]wide, len(x))
	add := func(j int, value wide, factor float64) {
		if value.high != 0 {
			costs[j] = costs[j].plus(value.times(factor))
		}
	}
	for j, v := range p.Variables {
		costs[j].high = v.Cost
	}
	for _, e := range p.P {
		add(e.Row, x[e.Column], e.Value)
		if e.Row != e.Column {
			add(e.Column, x[e.Row], e.Value)
		}
	}
	for _, e := range p.A {
		add(e.Column, y[len(x)+e.Row], e.Value)
	}
	return costs
}
