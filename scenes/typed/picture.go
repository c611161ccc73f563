package typed

import (
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
)

// Function is a convex function of the variables with which a vector begins.
// Outside its domain it goes on with the values at the edge.
type Function interface {
	At(x []float64) float64
	// AddGradient adds weight times a subgradient at x to dst.
	AddGradient(dst, x []float64, weight float64)
}

// Boundary is an edge of the feasible set.
type Boundary struct {
	// Term is the constraint, or the term whose domain ends here, as that of log(x) does.
	Term int
	// Excess is at most 0 on the allowed side, or 0 for an Equation.
	Excess             Function
	Equation, IsDomain bool
}

// Shapes is what a picture of a problem needs.
type Shapes struct {
	// Objective is the function that is minimised, or nil if there is none.
	Objective Function
	// Summands has the part of it that each term gives. Terms that give none, or that are convex
	// only together with an earlier one, have nil.
	Summands []Function
	// Fields has the components of each term that is a field, one for each variable.
	Fields [][]Function
	// Pieces has, for each summand, the regions whose edges are its kinks. A region is where all its
	// functions are at most 0.
	Pieces [][][]Function
	// Boundaries has one for each comparison that was typed, and for each edge of a domain.
	Boundaries []Boundary
}

// Shapes returns the functions of the problem.
func (p *Problem) Shapes() Shapes {
	if !p.isParsed() {
		return Shapes{}
	}
	count := len(p.Terms)
	s := Shapes{
		Summands: make([]Function, count), Fields: make([][]Function, count), Pieces: make([][][]Function, count),
	}
	if objective := p.model.Objective(); objective != nil {
		s.Objective = objective
	}
	for i, t := range p.model.Terms {
		s.Fields[i] = asFunctions(t.Field)
		if t.Convex != nil {
			s.Summands[i] = t.Convex
			for _, region := range t.Convex.Pieces() {
				s.Pieces[i] = append(s.Pieces[i], asFunctions(region))
			}
		}
		for _, limit := range t.Limits {
			s.Boundaries = append(s.Boundaries, Boundary{Term: i, Excess: limit.Excess, Equation: limit.Equal})
		}
		for _, edge := range t.Domain() {
			s.Boundaries = append(s.Boundaries, Boundary{Term: i, Excess: edge, IsDomain: true})
		}
	}
	return s
}

func asFunctions(exprs []*convex.Expr) (functions []Function) {
	for _, e := range exprs {
		functions = append(functions, e)
	}
	return functions
}

// Anchor returns a point that belongs to a term's shape and moves with it under [Problem.Shift]: the
// centre of a ball, or the point of a line or a kink that is nearest to a given one. It reports false
// for a term that no shift changes, or a point that is too short.
func (p *Problem) Anchor(term int, near []float64) ([]float64, bool) {
	if !p.has(term) || !p.takes(near) || p.syntax.Terms[term].IsShared() {
		return nil, false
	}
	anchor := slices.Clone(near[:len(p.Variables)])
	return anchor, p.model.Terms[term].Center(anchor)
}
