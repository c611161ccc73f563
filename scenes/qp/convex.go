package qp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/sparse"
)

// ErrNonConvex marks the error of a problem whose objective curves the wrong way.
var ErrNonConvex = errors.New("the problem is non-convex")

const (
	// arithmetic is the share of its diagonal by which float64 sums may leave a semidefinite P indefinite.
	arithmetic = 1e-11
	// allowance is the share by which it may be, with a note: files round to five digits or so.
	allowance = 5e-5

	// P is factorised if that fills at most so many times its entries, or so many entries in all.
	convexFillRatio, convexFill = 10, 3_000_000
	// Otherwise conjugate gradients get so many iterations to shrink a random residual so far.
	convexIterations, convexShrink = 1000, 1e-6
)

const (
	saddleNote = "the quadratic term is slightly indefinite, by under 5e-5 of its diagonal, which was put down to " +
		"rounding in the data; if it is meant, the answer may be a saddle point and not the optimum"
	uncheckedNote = "the quadratic term is too large to factorise, and was taken to be convex when a search " +
		"found no direction in which it is not"
)

// definiteness tests whether P is positive definite once its diagonal has grown by a share.
type definiteness func(share float64) (definite, sure bool)

// checkConvex refuses a non-convex problem, and returns a note if it is in doubt.
func (m *model) checkConvex(ctx context.Context, p *subproblem, maxFill int) (note string, err error) {
	wanted := "positive"
	if p.Maximize {
		wanted = "negative"
	}
	refuse := func(why string) error {
		return fmt.Errorf("%w: %s; the matrix must be %s semidefinite", ErrNonConvex, why, wanted)
	}
	dominant := true
	for j, d := range m.curvature {
		columns, values := m.p.Row(j)
		if d < 0 {
			given := d / m.cost / m.units[j] / m.units[j] * p.scale.dual / p.scale.primal
			return "", refuse(fmt.Sprintf("the quadratic term of %s is %g", p.name(j), given))
		}
		if d == 0 && len(values) > 0 {
			return "", refuse(fmt.Sprintf("%s is in a product but has no square, so the quadratic term is indefinite", p.name(j)))
		}
		row := 0.0
		for k, i := range columns {
			row += math.Abs(values[k]) / m.units[i]
		}
		dominant = dominant && row <= 2*d/m.units[j]*(1+arithmetic)
	}
	if dominant {
		return "", nil
	}

	test := m.testByFactors(ctx, min(maxFill, max(convexFill, convexFillRatio*len(m.p.Value))))
	if definite, sure := test(arithmetic); definite && sure {
		return "", ctx.Err()
	} else if !definite {
		note = saddleNote
	}
	definite, sure := test(allowance)
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case !definite:
		return "", refuse("its quadratic term is indefinite")
	case note == "" && !sure:
		note = uncheckedNote
	}
	return note, nil
}

// testByFactors looks at the pivots' signs, or failing that goes by products.
func (m *model) testByFactors(ctx context.Context, maxFill int) definiteness {
	entries := m.appendTriangle(make([]sparse.Entry, 0, len(m.p.Value)/2))
	ordering, err := sparse.Order(ctx, m.n, entries, maxFill)
	if err != nil {
		return func(share float64) (definite, sure bool) { return m.testByProducts(ctx, share) }
	}
	factors, diagonal := ordering.Allocate(), make([]float64, m.n)
	return func(share float64) (definite, sure bool) {
		floats.ScaleTo(diagonal, 1+share, m.curvature)
		return factors.Factorize(ctx, diagonal, sparse.Floor{Positive: math.SmallestNonzeroFloat64}) == 0, true
	}
}

// testByProducts runs conjugate gradients from a random residual. While every direction curves upwards,
// the part of that residual along an eigenvector that does not can only grow, so convergence rules one out.
func (m *model) testByProducts(ctx context.Context, share float64) (definite, sure bool) {
	var residual, scaled, direction, product []float64
	allocate(m.n, &residual, &scaled, &direction, &product)
	random := rand.New(rand.NewPCG(1, 1))
	for j, d := range m.curvature {
		residual[j] = math.Sqrt(d) * random.NormFloat64()
	}
	p, before := parallel(m.p), 1.0
	for range convexIterations {
		for j, d := range m.curvature {
			if d > 0 {
				scaled[j] = residual[j] / d
			}
		}
		size := floats.Dot(residual, scaled)
		if size < convexShrink*convexShrink || ctx.Err() != nil {
			return true, true
		}
		floats.AddScaledTo(direction, scaled, size/before, direction)
		p(product, direction)
		for j, d := range m.curvature {
			product[j] += share * d * direction[j]
		}
		curvature := floats.Dot(direction, product)
		if curvature <= 0 {
			return false, true
		}
		floats.AddScaled(residual, -size/curvature, product)
		before = size
	}
	return true, false
}
