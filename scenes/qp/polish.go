package qp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/float"
)

// polisher finishes a run. Douglas–Rachford gets near a solution quickly and then slows down, above
// all on problems that are nearly linear. From there this takes proximal-point steps of ever greater
// length on the primal-dual operator (Rockafellar's proximal method of multipliers), and solves each
// by Newton's method on the active constraints, as Hermans, Themelis and Patrinos's QPALM does.
type polisher struct {
	*system
	pace
	x, y []float64
	// anchor and previous are x and y at the start of the proximal step. penalty is its length for y.
	anchor, previous, penalty []float64
	violation                 []float64
	tolerance                 float64
	// p.reach is the step's length for x, and lag is the force that held x back in the last step.
	reach, lag float64
	// steps counts Newton's iterations, and inside those of this proximal step.
	steps, inside int

	lifted, gradient, direction, moved []float64
	kinks                              []float64
}

const maxReach = 1e13

// pace is the least factor by which a lagging constraint's penalty grows, and where that ends. A bold
// pace also lowers penalties again, and lengthens x's step while x creeps.
type pace struct {
	growth, maxPenalty float64
	bold               bool
}

// No one pace will do. Degenerate problems need the first; nearly dependent constraints, and costs of
// very different sizes, need the second.
var paces = [...]pace{{1, 1e9, false}, {3, 1e13, true}}

func newPolisher(s *system, x, y []float64, pace pace) *polisher {
	vector := func() []float64 { return make([]float64, s.n+s.m) }
	return &polisher{
		system: s, pace: pace, x: slices.Clone(x[:s.n]), y: slices.Clone(y), anchor: slices.Clone(x[:s.n]), previous: slices.Clone(y),
		penalty: slices.Repeat([]float64{min(max(10*(1+largest(y))/(1+largest(x)), 1e-4), 1e4)}, s.n+s.m), tolerance: 1e-2, reach: 1e7,
		violation: slices.Repeat([]float64{math.Inf(1)}, s.n+s.m), lifted: vector(), gradient: make([]float64, s.n), direction: vector(), moved: vector(),
	}
}

// multiplier returns y[i] as it would be at a value of that entry of (x, Ax).
func (p *polisher) multiplier(i int, value float64) float64 {
	if over := p.previous[i] + p.penalty[i]*(value-p.upper[i]); over > 0 {
		return over
	}
	return min(p.previous[i]+p.penalty[i]*(value-p.lower[i]), 0)
}

// advance takes Newton's iterations, up to a total of limit, and reports whether it finished a
// proximal step. Then x − anchor and y − previous are that step, until the next call.
func (p *polisher) advance(ctx context.Context, limit int) bool {
	if p.inside < 0 {
		p.beginStep()
	}
	for ; p.steps < limit && ctx.Err() == nil; p.steps++ {
		p.lift(p.lifted, p.x)
		for i, value := range p.lifted {
			p.y[i] = p.multiplier(i, value)
		}
		p.timesP(p.gradient, p.x)
		p.products++
		for j := range p.x {
			p.gradient[j] += p.q[j] + (p.x[j]-p.anchor[j])/p.reach
		}
		p.addLowered(p.gradient, p.y)
		if p.inside > 0 && largest(p.gradient) <= max(p.tolerance, p.rounding()) || p.inside > 200 {
			p.inside = -1
			return true
		}
		if p.inside++; p.newton(ctx) {
			p.inside += 70 // it is as good as rounding lets it be, give or take two more tries
		}
	}
	return false
}

// rounding estimates the gradient's own error, which the penalties magnify.
func (p *polisher) rounding() (noise float64) {
	for i, y := range p.y {
		if y != 0 {
			noise = max(noise, 1e-15*p.penalty[i]*math.Abs(p.lifted[i]))
		}
	}
	return noise
}

// beginStep lengthens the step for each constraint that the last did not bring much closer, and for x
// if it is what lags behind.
func (p *polisher) beginStep() {
	worst := 0.0
	for i := range p.y {
		p.moved[i] = math.Abs(p.y[i]-p.previous[i]) / p.penalty[i]
		worst = max(worst, p.moved[i])
	}
	exact := p.bold && worst < 1e-13*(1+largest(p.lifted))
	for i, violation := range p.moved {
		if exact {
			// Nothing is left to gain, and a large penalty only puts noise in y.
			p.penalty[i] = min(p.penalty[i], max(p.penalty[i]/10, 1))
		} else if violation > p.violation[i]/4 {
			p.penalty[i] = min(p.penalty[i]*max(p.growth, 30*violation/worst), p.maxPenalty)
		}
	}
	lag := floats.Distance(p.x, p.anchor, math.Inf(1)) / p.reach
	if p.tolerance < 1e-7 && (lag > 1e-2*worst || p.bold && lag > 0.9*p.lag && lag < 1.1*p.lag) {
		p.reach = min(10*p.reach, maxReach)
	}
	p.lag = lag
	copy(p.violation, p.moved)
	copy(p.anchor, p.x)
	copy(p.previous, p.y)
	p.tolerance, p.inside = max(p.tolerance/10, 1e-13), 0
}

// newton takes one step, and reports whether the active constraints were the same all along it.
func (p *polisher) newton(ctx context.Context) (settled bool) {
	p.factorize(ctx, func(i int) (weight float64) {
		if p.y[i] != 0 || p.lower[i] == p.upper[i] {
			weight = p.penalty[i]
		}
		if i < p.n {
			weight += 1 / p.reach
		}
		return weight
	})
	d := p.direction
	floats.ScaleTo(d[:p.n], -1, p.gradient)
	clear(d[p.n:])
	p.solve(d, 2)
	p.lift(p.moved, d)
	p.timesP(p.work, d)
	p.products++
	curvature, start := floats.Dot(p.work[:p.n], d[:p.n])+floats.Dot(d[:p.n], d[:p.n])/p.reach, floats.Dot(p.gradient, d[:p.n])
	if !(start < 0) {
		return true
	}

	// The slope along d rises, and is linear between the kinks where a constraint comes or goes.
	slope := func(t float64) float64 {
		sum := start + t*curvature
		for i, speed := range p.moved {
			sum += speed * (p.multiplier(i, p.lifted[i]+t*speed) - p.y[i])
		}
		return sum
	}
	p.kinks = append(p.kinks[:0], 0)
	for i, speed := range p.moved {
		for _, bound := range [...]float64{p.lower[i], p.upper[i]} {
			if t := (bound - p.lifted[i] - p.previous[i]/p.penalty[i]) / speed; t > 0 && float.Finite(t) && p.lower[i] != p.upper[i] {
				p.kinks = append(p.kinks, t)
			}
		}
	}
	slices.Sort(p.kinks)
	next, _ := slices.BinarySearchFunc(p.kinks, 0.0, func(t, _ float64) int { return int(math.Copysign(1, slope(t))) })
	from := p.kinks[max(next-1, 0)]
	to := 2*from + 1
	if next < len(p.kinks) {
		to = min(to, p.kinks[next])
	}
	if t := from - slope(from)*(to-from)/(slope(to)-slope(from)); float.Finite(t) {
		floats.AddScaled(p.x, t, d[:p.n])
	}
	return next <= 1
}
