package conic

import (
	"context"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/scenes/internal/dd"
)

// Point is an iterate of the embedding, or a direction. The embedding asks for
//
//	s = Ax + hτ ∈ K,   Aᵀz = cτ with z ∈ K*,   κ = −⟨c, x⟩ − ⟨h, z⟩,   τ, κ ≥ 0.
//
// If τ stays positive, x/τ is a solution and z/τ its multipliers. If κ does, z contradicts the
// constraints or x is a ray. τ and κ are kept as a last row of S and Z, in a cone of their own.
type Point struct{ X, S, Z []dd.Float }

func newPoint(variables, rows int) Point {
	return Point{make([]dd.Float, variables), make([]dd.Float, rows), make([]dd.Float, rows)}
}

// Tau returns τ.
func (p Point) Tau() dd.Float { return p.S[len(p.S)-1] }

func (p Point) set(other Point) {
	copy(p.X, other.X)
	copy(p.S, other.S)
	copy(p.Z, other.Z)
}

func (p Point) add(weight dd.Float, direction Point) {
	dd.AddScaled(p.X, weight, direction.X)
	dd.AddScaled(p.S, weight, direction.S)
	dd.AddScaled(p.Z, weight, direction.Z)
}

// block is a cone with its rows.
type block struct {
	barrier
	first, end int
	// mu is the cone's own ⟨s, z⟩/ν. The Newton equations scale by mu·∇²F, which for s ≥ 0 is z/s.
	mu dd.Float
}

func (b *block) of(v []dd.Float) []dd.Float { return v[b.first:b.end] }

// Path is a predictor–corrector method that needs only the primal barriers, after Skajaa and Ye, with
// the combined search curve of Coey, Kapelevich and Vielma.
type Path struct {
	// Point is the iterate.
	Point
	mu     dd.Float
	blocks []block
	newton *newton

	predictor, curvature, centring, trial Point
	target                                []dd.Float
	// rung is where the last step stood in stepLengths.
	rung int
}

// NewPath starts on the central path, at x = 0 and τ = 1. Its only error is the context's.
func NewPath(ctx context.Context, program *Program) (*Path, error) {
	n, rows := len(program.Cost), len(program.Offset)+1
	p := &Path{
		Point: newPoint(n, rows), predictor: newPoint(n, rows), curvature: newPoint(n, rows),
		centring: newPoint(n, rows), trial: newPoint(n, rows), target: make([]dd.Float, rows),
		rung: len(stepLengths) / 2,
	}
	first := 0
	for _, cone := range append(slices.Clone(program.Cones), Cone{Kind: Nonnegative}) {
		p.blocks = append(p.blocks, block{barrier: barrier{Cone: cone}, first: first, end: first + cone.Rows()})
		first += cone.Rows()
	}
	p.start(program)
	var err error
	p.newton, err = newNewton(ctx, program, p.blocks)
	return p, err
}

// start gives s and μ the sizes that the guesses imply, so that the path is the same in any units.
func (p *Path) start(program *Program) {
	rows := len(program.Offset)
	sizes := make([]float64, rows+1)
	program.A.TimesWithTerms(make([]float64, rows), sizes[:rows], program.Sizes)
	for i, offset := range program.Offset {
		sizes[i] += math.Abs(offset)
	}
	cost := 0.0
	for j, c := range program.Cost {
		cost += math.Abs(c) * program.Sizes[j]
	}
	p.mu = dd.Of(oneIfZero(cost))
	for i, size := range sizes {
		sizes[i] = oneIfZero(size)
	}
	for k := range p.blocks {
		b := &p.blocks[k]
		for i, entry := range b.interiorPoint(sizes[b.first:b.end]) {
			b.of(p.S)[i] = dd.Of(entry)
		}
		b.moveTo(b.of(p.S))
		b.mu = p.mu
		dd.AddScaled(b.of(p.Z), p.mu.Neg(), b.gradient[:b.Rows()])
	}
}

func oneIfZero(size float64) float64 {
	if size == 0 {
		return 1
	}
	return size
}

// Mu returns μ = ⟨s, z⟩/ν. The residuals of the embedding fall in proportion to it.
func (p *Path) Mu() float64 { return p.mu.Float64() }

// IsExhausted reports that the last step had no digits left for some direction along which the problem
// is nearly level. x then stands still in that direction, wherever the path leads.
func (p *Path) IsExhausted() bool { return p.newton.exhausted }

// stepLengths are the shares of μ that a step may clear, from the boldest.
var stepLengths = [...]float64{0.999, 0.997, 0.99, 0.97, 0.93, 0.87, 0.8, 0.7, 0.55, 0.4, 0.2, 0.05}

// The neighbourhood of the central path: each cone's own μ is at least leastShare of the mean, and its
// proximity at most widest.
const leastShare, widest = 0.1, 0.7

// Step moves along the path. It reports false once rounding leaves no step to take.
func (p *Path) Step() bool {
	p.newton.factorize(p.Point, p.mu)
	p.findDirections()
	// A step is seldom more than two rungs bolder than the last.
	for p.rung = max(p.rung-2, 0); p.rung < len(stepLengths); p.rung++ {
		if alpha := stepLengths[p.rung]; p.try(alpha, 1-alpha) {
			return true
		}
	}
	for _, centring := range [...]float64{1, 0.5, 0.1} {
		if p.try(0, centring) {
			return true
		}
	}
	return false
}

// findDirections expands z = −(1 − α)μ∇F(s) to second order in α, and finds the way to the path.
func (p *Path) findDirections() {
	for i, z := range p.Z {
		p.target[i] = z.Neg()
	}
	p.newton.solve(p.predictor, p.target, true)

	for k := range p.blocks {
		b := &p.blocks[k]
		dd.AddScaled(b.of(p.target), p.mu.Neg(), b.gradient[:b.Rows()])
	}
	p.newton.solve(p.centring, p.target, false)

	clear(p.target)
	for k := range p.blocks {
		b := &p.blocks[k]
		b.addHessianTimes(b.of(p.target), b.mu, b.of(p.predictor.S))
		b.addThirdDerivative(b.of(p.target), b.mu.Scale(-0.5), b.of(p.predictor.S))
	}
	p.newton.solve(p.curvature, p.target, false)
}

// try takes a step if it ends in the neighbourhood.
func (p *Path) try(alpha, centring float64) bool {
	t := p.trial
	t.set(p.Point)
	t.add(dd.Of(alpha), p.predictor)
	t.add(dd.Of(alpha*alpha), p.curvature)
	t.add(dd.Of(centring), p.centring)
	mu := dd.Dot(t.S, t.Z).Div(dd.Of(float64(len(t.S))))
	for k := range p.blocks {
		b := &p.blocks[k]
		b.mu = dd.Dot(b.of(t.S), b.of(t.Z)).Div(dd.Of(float64(b.Rows())))
		if !(mu.Float64() > 0 && b.mu.Float64() >= leastShare*mu.Float64()) {
			return false
		}
	}
	for k := range p.blocks {
		b := &p.blocks[k]
		if !b.moveTo(b.of(t.S)) || b.Kind != Nonnegative && !(b.proximity(b.of(t.Z), b.mu) <= widest) {
			return false
		}
	}
	p.Point, p.trial, p.mu = t, p.Point, mu
	return true
}
