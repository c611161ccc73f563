package convex

import (
	"math"

	"github.com/nullstep-go/nullstep/solver"
)

// newGradient returns that of a smooth convex sum, with its η if that can be bounded.
func newGradient(e *Expr) solver.Cocoercive {
	apply := gradientOf(e)
	slope := e.smoothness()
	switch {
	case e.isQuadratic():
		return quadraticGradient{solver.CocoerciveFunc(1/slope, apply), gradientOf(e.secondDegreePart())}
	case math.IsInf(slope, 1):
		return apply
	}
	return solver.CocoerciveFunc(1/slope, apply)
}

func gradientOf(e *Expr) solver.GradientFunc {
	return func(dst, x []float64) {
		clear(dst)
		e.AddGradient(dst, x, 1)
	}
}

func (e *Expr) secondDegreePart() *Expr {
	part := e.withForms(Form.linear)
	part.Form = Form{}
	return part
}

type quadraticGradient struct {
	solver.Cocoercive
	linear solver.GradientFunc
}

func (q quadraticGradient) ApplyLinear(dst, v []float64) { q.linear(dst, v) }
