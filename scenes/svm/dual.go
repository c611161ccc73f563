package svm

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// dual is the problem being solved, and as an operator its gradient α ↦ Qα − 1.
type dual struct {
	hessian
	signs, diagonal []float64
	c               float64
	// eta is 1/‖Q‖, or a lower bound on it.
	eta float64
	// extraProducts counts the products with Q that the solver does not see, and extraWork the
	// multiply-adds of the preconditioner and the polish.
	extraProducts int
	extraWork     float64
}

func (p *dual) Cocoercivity() float64 { return p.eta }

func (p *dual) Apply(dst, alpha []float64) {
	p.ApplyLinear(dst, alpha)
	floats.AddConst(-1, dst)
}

// product is ApplyLinear for callers other than the solver, which keeps its own count.
func (p *dual) product(dst, v []float64) {
	p.extraProducts++
	p.ApplyLinear(dst, v)
}

// extraEvaluations takes n² multiply-adds as one product.
func (p *dual) extraEvaluations() int {
	n := float64(len(p.signs))
	return p.extraProducts + int(math.Ceil(p.extraWork/(n*n)))
}

func (p *dual) bounds() (lower, upper []float64) {
	return make([]float64, len(p.signs)), slices.Repeat([]float64{p.c}, len(p.signs))
}

// curvature is the mean of Q's diagonal, or 1 if that is zero. Its inverse is the natural unit of α.
func (p *dual) curvature() float64 {
	if mean := floats.Sum(p.diagonal) / float64(len(p.diagonal)); mean > 1e-100 {
		return mean
	}
	return 1
}

// rho is the decision function's offset, by LIBSVM's rule: the mean of yᵢ·gradientᵢ over the free
// points or, with none, the middle of the interval that the others leave.
func (p *dual) rho(alpha, gradient []float64) float64 {
	sum, free, least, most := 0.0, 0.0, math.Inf(-1), math.Inf(1)
	for i, a := range alpha {
		switch level := p.signs[i] * gradient[i]; {
		case a > 0 && a < p.c:
			sum, free = sum+level, free+1
		case (a <= 0) == (p.signs[i] > 0):
			most = min(most, level)
		default:
			least = max(least, level)
		}
	}
	switch {
	case free > 0:
		return sum / free
	case !finite(least):
		return most
	case !finite(most):
		return least
	}
	return (least + most) / 2
}
