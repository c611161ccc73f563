package conic

import (
	"context"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
)

const (
	// noise is the share of its terms below which a residual is rounding error, and is left alone.
	noise = 16 * dd.Roundoff
	// damping keeps the equations regular along a direction that no constraint sees. It lets a
	// variable grow about as fast as a step can lower μ.
	damping = 1e-4
)

// newton solves the embedding's Newton equations, through the normal equations AᵀWA.
//
// A direction is written Δx = p + δx and Δτ = δτ, as a shift p and a stretch δ of the iterate. The
// equation for δ then has terms as small as μ, where one for Δτ would have them cancel from 1/μ.
type newton struct {
	*Program
	blocks  []block
	factors *cholesky
	// cliques lists each block's variables, and entries where their pairs are in the factors.
	cliques [][]int32
	entries [][]*dd.Float

	at Point
	// exhausted says that rounding has swamped a pivot.
	exhausted bool
	// image is Ax + hτ, primal is image − s, and dual is Aᵀz − cτ.
	image, primal, dual []dd.Float
	// A stretch changes p by −stretch. coupling and pivot are the row and the diagonal of its equation.
	stretch, coupling []dd.Float
	pivot             dd.Float

	rowWork, columnWork []dd.Float
}

func newNewton(ctx context.Context, program *Program, blocks []block) (*newton, error) {
	n, rows := len(program.Cost), len(program.Offset)+1
	s := &newton{Program: program, blocks: blocks}
	for _, v := range []*[]dd.Float{&s.image, &s.primal, &s.rowWork} {
		*v = make([]dd.Float, rows)
	}
	for _, v := range []*[]dd.Float{&s.dual, &s.stretch, &s.coupling, &s.columnWork} {
		*v = make([]dd.Float, n)
	}
	for _, b := range blocks[:len(blocks)-1] {
		clique := slices.Clone(s.A.Index[s.A.Start[b.first]:s.A.Start[b.end]])
		slices.Sort(clique)
		s.cliques = append(s.cliques, slices.Compact(clique))
	}
	var err error
	if s.factors, err = newCholesky(ctx, n, s.cliques); err != nil {
		return nil, err
	}
	for _, clique := range s.cliques {
		var entries []*dd.Float
		for k, i := range clique {
			for _, j := range clique[:k+1] {
				entries = append(entries, s.factors.entry(i, j))
			}
		}
		s.entries = append(s.entries, entries)
	}
	return s, nil
}

// addRow adds weight times a row of A to dst.
func (s *newton) addRow(dst []dd.Float, weight dd.Float, row int) {
	columns, values := s.A.Row(row)
	for k, j := range columns {
		dst[j] = dst[j].Add(weight.Scale(values[k]))
	}
}

// addTransposed adds Aᵀv to dst.
func (s *newton) addTransposed(dst, v []dd.Float) {
	for i := range s.Offset {
		s.addRow(dst, v[i], i)
	}
}

// rowTimes returns an entry of Ax, and the sum of its terms' sizes.
func (s *newton) rowTimes(row int, x []dd.Float) (sum dd.Float, terms float64) {
	columns, values := s.A.Row(row)
	for k, j := range columns {
		term := x[j].Scale(values[k])
		sum, terms = sum.Add(term), terms+math.Abs(term.Float64())
	}
	return sum, terms
}

// addScaling adds sign·Wv to dst.
func (s *newton) addScaling(dst []dd.Float, sign float64, v []dd.Float) {
	for k := range s.blocks {
		b := &s.blocks[k]
		b.addHessianTimes(b.of(dst), b.mu.Scale(sign), b.of(v))
	}
}

func (s *newton) factorize(at Point, mu dd.Float) {
	s.at = at
	s.measurePrimal()
	s.measureDual(s.Rounding)
	s.assemble(mu)
	s.exhausted = s.factors.factorize()

	scaled := s.rowWork
	clear(scaled)
	s.addScaling(scaled, 1, s.image)
	clear(s.stretch)
	s.addTransposed(s.stretch, scaled)
	for j, c := range s.Cost {
		cost := at.Tau().Scale(c)
		s.coupling[j] = cost.Sub(s.stretch[j])
		s.stretch[j] = cost.Add(s.stretch[j])
	}
	s.factors.solve(s.stretch)
	s.pivot = dd.Dot(s.image, scaled).Add(dd.Dot(s.coupling, s.stretch))
}

func (s *newton) measurePrimal() {
	tau := s.at.Tau()
	copy(s.image, s.at.S)
	clear(s.primal)
	for i, offset := range s.Offset {
		image, terms := s.rowTimes(i, s.at.X)
		image = image.Add(tau.Scale(offset))
		if residual := image.Sub(s.at.S[i]); math.Abs(residual.Float64()) > max(noise, s.Rounding)*terms {
			s.image[i], s.primal[i] = image, residual
		}
	}
}

func (s *newton) measureDual(negligible float64) {
	for j, c := range s.Cost {
		s.dual[j] = s.at.Tau().Scale(-c)
	}
	s.addTransposed(s.dual, s.at.Z)
	terms := make([]float64, len(s.dual))
	s.A.Each(func(i, j int, value float64) { terms[j] += math.Abs(value * s.at.Z[i].Float64()) })
	for j, residual := range s.dual {
		if math.Abs(residual.Float64()) <= negligible*terms[j] {
			s.dual[j] = dd.Float{}
		}
	}
}

// assemble sets the factors' matrix to AᵀWA.
func (s *newton) assemble(mu dd.Float) {
	clear(s.factors.values)
	for j, x := range s.at.X {
		size := math.Abs(x.Float64()) + s.Sizes[j]
		*s.factors.entry(int32(j), int32(j)) = dd.Of(damping * mu.Float64() / size / size)
	}
	for k, clique := range s.cliques {
		b := &s.blocks[k]
		for _, part := range b.hessian {
			for _, j := range clique {
				s.columnWork[j] = dd.Float{}
			}
			for i := range b.Rows() {
				s.addRow(s.columnWork, part.vector[i], b.first+i)
			}
			addOuterProduct(s.entries[k], b.mu.Mul(part.weight), s.columnWork, clique)
		}
	}
}

func addOuterProduct(entries []*dd.Float, weight dd.Float, v []dd.Float, clique []int32) {
	for k, i := range clique {
		row := entries[k*(k+1)/2:]
		if v[i] == (dd.Float{}) {
			continue
		}
		weighted := weight.Mul(v[i])
		for l, j := range clique[:k+1] {
			*row[l] = row[l].AddMul(weighted, v[j])
		}
	}
}

// solve finds the direction with Δz + WΔs = target that either clears the residuals or keeps them.
func (s *newton) solve(d Point, target []dd.Float, clears bool) {
	reduced := s.rowWork
	copy(reduced, target)
	clear(d.X)
	clear(d.S)
	var load dd.Float
	if clears {
		s.addScaling(reduced, -1, s.primal)
		copy(d.X, s.dual)
		copy(d.S, s.primal)
		load = dd.Dot(s.image, s.at.Z)
	}
	s.addTransposed(d.X, reduced)
	s.factors.solve(d.X)
	delta := load.Add(dd.Dot(s.image, reduced)).Add(dd.Dot(s.coupling, d.X)).Div(s.pivot)
	dd.AddScaled(d.X, delta.Neg(), s.stretch)

	for i := range s.Offset {
		shift, _ := s.rowTimes(i, d.X)
		d.S[i] = d.S[i].Add(shift)
	}
	dd.AddScaled(d.S, delta, s.image)
	dd.AddScaled(d.X, delta, s.at.X)
	copy(d.Z, target)
	s.addScaling(d.Z, -1, d.S)
}
