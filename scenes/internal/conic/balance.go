package conic

import (
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
)

// Balance returns Z without the cones whose multipliers all vanish, and with the others changed as little
// as will restore Aᵀz = cτ. The change is measured by their barriers, so it keeps to their cones.
//
// A constraint that is active but not needed has a multiplier of about √μ. Rounding spoils the other
// multipliers long before that is negligible, so it cannot be waited for.
func (p *Path) Balance(vanishes []bool) []dd.Float {
	s, z := p.newton, slices.Clone(p.Z)
	mus := make([]dd.Float, len(p.blocks))
	for k := range p.blocks {
		b := &p.blocks[k]
		mus[k] = b.mu
		if !slices.Contains(vanishes[b.first:b.end], false) {
			b.mu = dd.Float{}
			clear(b.of(z))
		}
	}
	s.at = Point{p.X, p.S, z}
	s.assemble(p.mu)
	s.factors.factorize()
	const rounds = 2 // the second clears what damping has left
	for range rounds {
		s.measureDual(0)
		s.factors.solve(s.dual)
		clear(s.rowWork)
		for i := range s.Offset {
			s.rowWork[i], _ = s.rowTimes(i, s.dual)
		}
		s.addScaling(z, -1, s.rowWork)
	}
	for k, mu := range mus {
		p.blocks[k].mu = mu
	}
	return z
}
