package verdict

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/scenes/internal/convex"
)

// Unbounded reports that the objective falls without end from a feasible x, along the last of some rays.
//
// Each ray before it makes room: nothing gets worse along it, and some constraints come to hold by as
// much as one likes, so the later rays may pass over those. In max x over y ≥ x², y rises first.
func Unbounded(p *Problem, x []float64, rays [][]float64) bool {
	if p.Field != nil || Broken(p, x, Exact) >= 0 {
		return false
	}
	for _, ray := range rays {
		r, ok := Recede(p, x, ray)
		if !ok || r.Grazes || r.Improves {
			return ok && !r.Grazes
		}
		p = r.Rest
	}
	return false
}

// Recession is what happens along a ray on which nothing gets worse.
type Recession struct {
	// Improves says that the objective falls without end.
	Improves bool
	// Rest is the problem without the constraints that come to hold by any margin, and Freed counts those.
	Rest  *Problem
	Freed int
	// Grazes says that the ray runs along the surface of a round cone, off its axes, as (3, 4, 5) for ‖(x, y)‖ ≤ z.
	// One that leans out by δ shows only δ² there, and may gain δ. So such a ray proves nothing.
	Grazes bool
}

// Recede follows a ray from a feasible x. It reports false if the objective or a constraint may rise.
func Recede(p *Problem, x, ray []float64) (Recession, bool) {
	r := Recession{Rest: &Problem{Dim: p.Dim}}
	along := &rayFrom{x: x, direction: ray}
	var objective trend
	for _, part := range p.Parts {
		t := along.trend(part.Expr, 1)
		switch {
		case part.Role == Minimized:
			objective.add(1, t)
		case !(t.value <= 0), part.Role == Zero && t.value != 0:
			return r, false
		case t.fallsWithoutEnd():
			r.Freed++
			for _, edge := range part.Domain() {
				r.Rest.Parts = append(r.Rest.Parts, Part{AtMostZero, edge})
			}
			continue
		}
		r.Rest.Parts = append(r.Rest.Parts, part)
	}
	along.settle(&objective)
	r.Improves, r.Grazes = objective.fallsWithoutEnd(), along.grazes
	return r, objective.value <= 0
}

// trend is how a convex function behaves along a ray. Its value is the recession function: the slope
// far out, which no slope on the way exceeds.
type trend struct {
	quantity
	// sinks says that the function falls ever further below the line of that slope, as −log t does.
	sinks bool
	// isRound says that the slope comes in part from a round cone, off its axes.
	isRound bool
}

var rises = trend{quantity: quantity{value: math.Inf(1)}}

func (t *trend) add(weight float64, other trend) {
	t.quantity.add(weight, other.quantity)
	t.sinks, t.isRound = t.sinks || other.sinks, t.isRound || other.isRound
}

func (t trend) fallsWithoutEnd() bool { return t.value < -margin*t.terms || t.value == 0 && t.sinks }

func levelIf(holds bool) trend {
	if holds {
		return trend{}
	}
	return rises
}

type rayFrom struct {
	x, direction []float64
	grazes       bool
}

// settle takes a sum that cancels for zero.
func (r *rayFrom) settle(t *trend) {
	r.grazes = r.grazes || t.isRound && t.isZero(nearSurface)
	if t.isZero(balance) {
		t.value, t.lost = 0, 0
	}
}

// trend returns that of sign·e, for a sign of ±1. What is not convex may rise.
func (r *rayFrom) trend(e *convex.Expr, sign float64) trend {
	switch {
	case e.Op == convex.OpSum:
		return r.ofSum(e, sign)
	case e.Op == convex.OpAtom && e.Atom.Curvature() == sign:
		return r.ofAtom(e.Atom, e.Args[0])
	case e.Op == convex.OpMean && sign < 0:
		return r.ofMean(e.Args[0], e.Args[1])
	case sign < 0:
		return rises
	case e.Op == convex.OpMax, e.Op == convex.OpLogSumExp:
		return r.ofMax(e.Args)
	case e.Op == convex.OpNorm:
		return r.ofNorm(e.Args)
	case e.Op == convex.OpRatio:
		top, bottom := r.ofNorm(e.Args[1:]).value, -r.trend(e.Args[0], -1).value
		if bottom > 0 {
			return trend{quantity: exactly(top * top / bottom), isRound: top > 0}
		}
		return levelIf(top == 0 && bottom == 0)
	}
	return rises
}

func (r *rayFrom) ofSum(e *convex.Expr, sign float64) (t trend) {
	for _, s := range e.Form.Slopes {
		t.quantity.add(sign*s.Value, exactly(r.direction[s.Variable]))
	}
	for k, arg := range e.Args {
		t.add(math.Abs(e.Weights[k]), r.trend(arg, math.Copysign(1, sign*e.Weights[k])))
	}
	r.settle(&t)
	return t
}

// ofNorm takes arguments that are affine, or never negative.
func (r *rayFrom) ofNorm(args []*convex.Expr) trend {
	var rates []float64
	isRound := false
	for _, arg := range args {
		if t := r.trend(arg, 1); t.value != 0 {
			rates, isRound = append(rates, t.value), isRound || t.isRound
		}
	}
	return trend{quantity: exactly(floats.Norm(rates, 2)), isRound: isRound || len(rates) > 1}
}

func (r *rayFrom) ofMax(args []*convex.Expr) trend {
	top := r.trend(args[0], 1)
	for _, arg := range args[1:] {
		switch t := r.trend(arg, 1); {
		case !(t.value <= top.value):
			top = t
		case t.value == top.value:
			top.sinks, top.isRound = top.sinks && t.sinks, top.isRound || t.isRound
		}
	}
	return top
}

func (r *rayFrom) ofMean(a, b *convex.Expr) trend {
	rates := []float64{-r.trend(a, -1).value, -r.trend(b, -1).value}
	if slices.Min(rates) < 0 {
		return rises
	}
	// If one factor grows and the other stays positive, the mean grows as a root does.
	sinks := rates[0] > 0 && rates[1] == 0 && Value(b, r.x) > 0 ||
		rates[1] > 0 && rates[0] == 0 && Value(a, r.x) > 0
	return trend{exactly(-math.Sqrt(rates[0] * rates[1])), sinks, slices.Min(rates) > 0}
}

// ofAtom takes the atom with the sign that makes it convex.
func (r *rayFrom) ofAtom(a convex.Atom, arg *convex.Expr) trend {
	if a.Kind == convex.Logarithm || a.Kind == convex.Power && a.P < 1 {
		// These fall as their argument rises, and all but the negative powers do so without end.
		inside := r.trend(arg, -1)
		t := levelIf(inside.value <= 0)
		t.sinks = a.Curvature() < 0 && inside.fallsWithoutEnd()
		return t
	}
	inside := r.trend(arg, 1)
	rate := inside.value
	if a.OneSided || a.Kind == convex.Exponential {
		rate = max(rate, 0)
	} else if !arg.IsAffine() {
		return rises
	}
	switch {
	case a.Kind == convex.AbsPower && a.P == 1:
		return trend{quantity: exactly(math.Abs(rate)), isRound: inside.isRound && rate != 0}
	case a.Kind == convex.Huber:
		return trend{quantity: exactly(2 * a.P * math.Abs(rate)), isRound: inside.isRound && rate != 0}
	}
	return levelIf(rate == 0)
}
