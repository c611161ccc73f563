package qp

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// snap solves the optimality conditions with the polish's active constraints held as equations. The
// polish has its multipliers from a penalty times a violation, which magnifies rounding. These come
// from the linear solve itself, so they are accurate even where the constraints are nearly dependent.
func (p *polisher) snap(ctx context.Context) (x, y []float64) {
	const stiff, refinements = 1e13, 8
	x, y = slices.Clone(p.x), slices.Clone(p.y)
	active := func(i int) bool { return p.y[i] != 0 || p.lower[i] == p.upper[i] }
	p.factorize(ctx, func(i int) float64 {
		switch {
		case active(i) && i < p.n:
			return stiff * stiff
		case active(i):
			return stiff
		case i < p.n:
			return 1e-9
		}
		return 0
	})
	for j := range x {
		if y[j] = 0; active(j) {
			x[j] = p.bound(j, p.y[j])
		}
	}
	d := p.direction
	for turn := 0; ; turn++ {
		p.lift(p.lifted, x)
		p.timesP(d, x)
		p.products++
		floats.Add(d[:p.n], p.q)
		p.addLowered(d, y)
		floats.Scale(-1, d[:p.n])
		if turn == refinements {
			break
		}
		for i := p.n; i < len(d); i++ {
			if d[i] = 0; active(i) {
				d[i] = p.bound(i, p.y[i]) - p.lifted[i]
			}
		}
		p.solve(d, 0)
		floats.Add(x, d[:p.n])
		floats.Add(y[p.n:], d[p.n:])
	}
	for j := range x {
		if active(j) {
			y[j] = d[j]
		}
	}
	return x, y
}
