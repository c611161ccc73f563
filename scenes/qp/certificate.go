package qp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

// The search sharpens a certificate until its sums hold entry by entry, up to their rounding error, as
// the checker will demand.

const (
	// clearMargin is the share of its terms by which a contradiction or a fall must show. Files round
	// their numbers, so rows that repeat each other may disagree by less.
	clearMargin = 1e-10
	// curvedMargin is that share along a direction that P takes to zero only by cancellation. P may
	// then curve by a roundoff, and turn a fall of about its root into a mere far minimum.
	curvedMargin = 1e-6
	// roundedFall is the share that rounding alone could explain.
	roundedFall = 100 * roundoff
)

// proveInfeasible returns Farkas's certificate near the rows' multipliers y, or nil. It has multipliers
// for all of w, with y₁ + Aᵀy₂ = 0, which combine the bounds into 0 < 0.
func (m *model) proveInfeasible(ctx context.Context, y []float64, maxFill int) []float64 {
	c := cone{
		matrix:       m.at,
		allowsInput:  func(i int, value float64) bool { return float.Finite(m.bound(m.n+i, value)) },
		allowsOutput: func(j int, value float64) bool { return float.Finite(m.bound(j, -value)) },
	}
	var certificate []float64
	c.sharpen(ctx, y, maxFill, func(rows, combined, terms []float64) bool {
		certificate = slices.Concat(combined, rows)
		floats.Scale(-1, certificate[:m.n])
		support, size := 0.0, 0.0
		for i, value := range certificate {
			if bound := m.bound(i, value); value != 0 && float.Finite(bound) {
				support += value * bound
				size += math.Abs(value * bound)
				if i < m.n {
					support += roundingOf(m.at, i, terms[i]) * math.Abs(bound)
				}
			}
		}
		if !(support+clearMargin*size < 0) {
			certificate = nil
		}
		return certificate != nil
	})
	return certificate
}

// proveRay returns (d, Ad) for a direction d near the given one, or nil. The constraints allow any
// distance along d, and the objective falls in a straight line. It is in doubt if it finds a d along
// which the objective slopes too little to tell a ray from a far minimum.
func (m *model) proveRay(ctx context.Context, direction []float64, maxFill int) (ray []float64, inDoubt bool) {
	c := cone{
		matrix:       m.rowsOverCurvature(),
		allowsInput:  func(j int, value float64) bool { return !float.Finite(m.bound(j, value)) },
		allowsOutput: func(i int, value float64) bool { return i < m.m && !float.Finite(m.bound(m.n+i, value)) },
	}
	c.sharpen(ctx, direction, maxFill, func(d, image, terms []float64) bool {
		fall, size, margin := 0.0, 0.0, clearMargin
		for j, q := range m.q {
			fall, size = fall-q*d[j], size+math.Abs(q*d[j])
		}
		if largest(terms[m.m:]) > 0 {
			margin = curvedMargin
		}
		if fall > margin*size {
			ray = slices.Concat(d, image[:m.m])
		}
		inDoubt = inDoubt || margin == curvedMargin && math.Abs(fall) > roundedFall*size
		return ray != nil
	})
	return ray, inDoubt
}

// rowsOverCurvature stacks A on P.
func (m *model) rowsOverCurvature() *sparse.Matrix {
	return sparse.Build(m.m+m.n, m.n, func(add func(row, column int, value float64)) {
		m.a.Each(add)
		m.p.Each(func(i, j int, value float64) { add(m.m+i, j, value) })
	})
}
