package svm

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// A part has up to three shares of the points, each one in shares of them.
	shares = 8
	// partTol is how much of the violation a part may leave, since the other points will move it again.
	partTol = 0.05
	// choiceCost is about how many multiply-adds a point take as long as choosing a part.
	choiceCost = 100
)

// minimise moves a feasible α and its gradient to the solution, and reports whether the budget was enough.
func (p *dual) minimise(ctx context.Context, alpha, gradient []float64, tol float64, budget *float64) bool {
	if q, ok := p.hessian.(*factored); ok && len(alpha) > 800+16*q.rank() {
		return p.minimiseInParts(ctx, q, alpha, gradient, tol, budget)
	}
	return newActiveSet(p, alpha, gradient, budget).minimise(ctx, tol)
}

// minimiseInParts is for many more points than features. The active-set method can then free only a few
// points at a time, and would pass over all the others for each few. So it gets one part after another.
func (p *dual) minimiseInParts(ctx context.Context, q *factored, alpha, gradient []float64, tol float64, budget *float64) bool {
	change, response := make([]float64, len(alpha)), make([]float64, len(alpha))
	for before := math.Inf(1); *budget > 0 && ctx.Err() == nil; {
		violation := p.violation(alpha, gradient)
		if violation <= 4*tol || violation > 0.99*before { // the latter is rounding's limit
			return true
		}
		points := p.choosePart(alpha, gradient)
		rows, moved := q.part(points), pick(alpha, points)
		part := &dual{hessian: rows, signs: rows.signs, diagonal: pick(p.diagonal, points), c: p.c}
		done := part.minimise(ctx, moved, pick(gradient, points), max(tol, partTol*violation), budget)
		if p.extraWork += part.extraWork + float64(part.extraProducts)*2*float64(rows.entries); !done {
			return false
		}
		clear(change)
		before = violation
		for k, i := range points {
			if moved[k] != alpha[i] && !(p.between(moved[k]) && p.between(alpha[i])) {
				before = math.Inf(1) // a point has met or left a bound
			}
			change[i], alpha[i] = moved[k]-alpha[i], moved[k]
		}
		p.product(response, change)
		floats.Add(gradient, response)
		*budget -= p.cost() + choiceCost*float64(len(alpha))
	}
	return false
}

// choosePart takes the points that ask for the highest ρ, those that ask for the lowest, and those
// furthest from their bounds. With only one of the first two kinds, no move might be feasible.
func (p *dual) choosePart(alpha, gradient []float64) []int {
	n := len(alpha)
	points := slices.Concat(
		highest(n/shares, n, math.Inf(-1), func(i int) float64 { least, _ := p.rhoRange(i, alpha, gradient); return least }),
		highest(n/shares, n, math.Inf(-1), func(i int) float64 { _, most := p.rhoRange(i, alpha, gradient); return -most }),
		p.furthestInside(n/shares, alpha),
	)
	slices.Sort(points)
	return slices.Compact(points)
}

func (f *factored) part(points []int) *factored {
	rows := pick(f.rows, points)
	return &factored{rows, pick(f.packed, points), pick(f.signs, points), f.weights, countEntries(rows)}
}

func pick[T any](all []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, i := range indices {
		picked[k] = all[i]
	}
	return picked
}
