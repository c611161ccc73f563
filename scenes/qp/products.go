package qp

import (
	"cmp"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
)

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

// values returns (x, Ax).
func (p *Problem) values(x []dd.Float) []dd.Float {
	values := slices.Concat(x, make([]dd.Float, len(p.Constraints)))
	rows := values[len(x):]
	for _, e := range p.A {
		if x[e.Column].Float64() != 0 {
			rows[e.Row] = rows[e.Row].Add(x[e.Column].Scale(e.Value))
		}
	}
	return values
}

// reducedCosts returns Px + q + Aᵀy, for the rows' part of y.
func (p *Problem) reducedCosts(x, y []dd.Float) []dd.Float {
	costs := make([]dd.Float, len(x))
	add := func(j int, value dd.Float, factor float64) {
		if value.Float64() != 0 {
			costs[j] = costs[j].Add(value.Scale(factor))
		}
	}
	for j, v := range p.Variables {
		costs[j] = dd.Of(v.Cost)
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
