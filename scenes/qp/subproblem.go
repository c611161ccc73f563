package qp

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

const (
	// A bound is far, and a multiplier large, past farRatio times the error that is to be mended and
	// past leastFar. The interior method copes with less.
	farRatio, leastFar = 1e4, 1e5
	// leastPenalty is the least cost that the first round takes for one that will not be paid. It has no
	// multipliers to go by, and an ordinary program in odd units has costs up to that.
	leastPenalty = 1e9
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
	// errors are the iterate's, and scale has the units that they lead to.
	errors, scale scale
	// norms bring each entry to the units of x. In those, multipliers has the iterate's for the rows,
	// and for the variables what the rows leave to them.
	norms, multipliers []float64
	// negligible is as in a model.
	negligible []float64
	// y has the multipliers that are taken for granted. The subproblem's own add to them.
	y []dd.Float
	// held has the size of the multiplier of each entry that is held for it, and otherwise zero.
	held []float64
	// isWhole says that it is the problem itself.
	isWhole bool
}

// wholeProblem is the subproblem at the origin that leaves nothing out.
func wholeProblem(p *Problem) *subproblem {
	return &subproblem{
		Problem: *p, scale: scale{1, 1}, isWhole: true,
		y: make([]dd.Float, p.size()), held: make([]float64, p.size()),
	}
}

// firstSubproblem is in the problem's own units, unless the origin is very far from a solution.
func (r *refinement) firstSubproblem() *subproblem {
	s := r.shiftedProblem()
	s.dropFarBounds()
	worst, uncurved := s.dualError(math.MaxFloat64)
	s.errors.dual = worst
	// Curvature balances a large cost, as in any least-squares fit to large data.
	if max(s.errors.primal, uncurved) > coarseError {
		s.chooseScale(r.finestScale(s.norms))
	}
	s.hold(r, leastPenalty)
	s.rescale()
	return s
}

func (r *refinement) nextSubproblem() *subproblem {
	s, last := r.shiftedProblem(), r.last.scale
	if r.widensRows {
		s.widenRows(r.checker.rowAllowances(r.x))
	}
	dual, _ := s.dualError(r.nearness())
	s.errors = scale{max(s.errors.primal, r.least.primal), max(dual, r.least.dual)}
	if !r.search.isLinear() && last.primal > leastFar {
		// An error in the gradient comes of one in x, which need not show as a violation.
		s.errors.primal = max(s.errors.primal, last.primal*min(dual/last.dual, 1))
	}
	s.dropFarBounds()
	s.chooseScale(r.finestScale(s.norms))
	s.hold(r, leastFar)
	s.rescale()
	return s
}

// shiftedProblem has its origin at the iterate.
func (r *refinement) shiftedProblem() *subproblem {
	s := wholeProblem(r.p.withOwnBounds())
	s.norms = r.p.norms()
	for i, value := range r.p.values(r.x) {
		lower, upper := s.bounds(i)
		lower, upper = value.To(lower), value.To(upper)
		s.setBounds(i, lower, upper)
		s.errors.primal = max(s.errors.primal, lower/s.norms[i], -upper/s.norms[i])
	}
	s.multipliers = dd.Round(r.y)
	floats.Mul(s.multipliers, s.norms)
	for j, cost := range r.p.reducedCosts(r.x, r.y) {
		s.multipliers[j] = -cost.Float64()
	}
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
func (s *subproblem) dualError(near float64) (worst, uncurved float64) {
	isCurved := make([]bool, s.size())
	for _, e := range s.P {
		isCurved[e.Row] = isCurved[e.Row] || e.Value != 0
	}
	for i, multiplier := range s.multipliers {
		if math.Abs(s.pressedBound(i, multiplier))/s.norms[i] <= near {
			continue
		}
		worst = max(worst, math.Abs(multiplier))
		if !isCurved[i] {
			uncurved = max(uncurved, math.Abs(multiplier))
		}
	}
	return worst, uncurved
}

// widenRows uses half of what each row may be off by, and leaves the rest for the search's errors.
func (s *subproblem) widenRows(allowances []float64) {
	for i, allowance := range allowances {
		s.Constraints[i].Lower -= allowance / 2
		s.Constraints[i].Upper += allowance / 2
	}
}

func (s *subproblem) dropFarBounds() {
	far := max(farRatio*s.errors.primal, leastFar)
	for i, norm := range s.norms {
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
		size.dual = max(size.dual, math.Abs(e.Value)*max(size.primal, math.Abs(r.x[e.Column].Float64())))
	}
	size.dual = min(cmp.Or(size.dual, 1), 1)
	return size
}

func (s *subproblem) chooseScale(finest scale) {
	s.negligible = floats.ScaleTo(make([]float64, len(s.norms)), negligibleShare, s.norms)
	s.Constant, s.isWhole = 0, false
	s.scale.primal = powerOfTwo(max(s.errors.primal, finest.primal))
	dual := max(s.errors.dual, finest.dual)
	if s.errors.primal > farRatio {
		for _, e := range s.P {
			dual = max(dual, math.Abs(e.Value)*s.errors.primal) // so far may the step change the gradient
		}
	}
	s.scale.dual = powerOfTwo(dual)
}

// hold makes an equation of each entry whose multiplier is large, and sets the costs. On an equation
// a multiplier can be moved into the costs, which takes the large part out of them.
func (s *subproblem) hold(r *refinement, least float64) {
	n, large := len(s.Variables), max(farRatio*max(s.errors.dual, s.scale.dual), least)
	for i, multiplier := range s.multipliers {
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
		s.Variables[j].Cost = cost.Float64()
		if s.held[j] > 0 {
			s.Variables[j].Cost, s.y[j] = 0, cost.Neg()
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
