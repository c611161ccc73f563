package prox

import (
	"cmp"
	"math"
	"slices"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Hinge is f(z) = weight·Σ max(0, 1 − labelsᵢ·zᵢ). The labels are usually ±1.
func Hinge(weight float64, labels []float64) (Function, error) {
	return newMarginLoss(weight, labels, hinge, resolveHinge)
}

// Logistic is f(z) = weight·Σ log(1 + exp(−labelsᵢ·zᵢ)). The labels are usually ±1.
func Logistic(weight float64, labels []float64) (Function, error) {
	return newMarginLoss(weight, labels, logistic, resolveLogistic)
}

// marginLoss is weight·Σ loss(labelsᵢ·zᵢ).
type marginLoss struct {
	weight float64
	labels []float64
	loss   func(margin float64) float64
	// resolve is the proximal map of step·loss.
	resolve func(margin, step float64) float64
}

func newMarginLoss(weight float64, labels []float64,
	loss func(float64) float64, resolve func(float64, float64) float64,
) (Function, error) {
	err := cmp.Or(check.NonNegative("weight", weight), check.Vector("labels", labels))
	if err != nil {
		return nil, err
	}
	return checked(&marginLoss{weight, slices.Clone(labels), loss, resolve}), nil
}

func (f *marginLoss) Dim() int { return len(f.labels) }

func (f *marginLoss) Value(x []float64) float64 {
	sum := 0.0
	for i, label := range f.labels {
		sum += f.loss(label * x[i])
	}
	return f.weight * sum
}

func (f *marginLoss) Resolve(dst, z []float64, gamma float64) {
	for i, label := range f.labels {
		dst[i] = z[i]
		if step := gamma * f.weight * label * label; step > 0 {
			dst[i] = f.resolve(label*z[i], step) / label
		}
	}
}

func hinge(margin float64) float64 { return max(0, 1-margin) }

func resolveHinge(margin, step float64) float64 { return max(margin, min(margin+step, 1)) }

func logistic(margin float64) float64 {
	return max(0, -margin) + math.Log1p(math.Exp(-math.Abs(margin)))
}

// resolveLogistic solves x − step·sigmoid(−x) = margin by Newton's method. The left side is
// concave for x ≥ 0, so from there the iterates climb to the root without passing it.
func resolveLogistic(margin, step float64) float64 {
	if margin+step/2 < 0 {
		// The root is negative, and the equation is symmetric about 0.
		return -resolveLogistic(-(margin + step), step)
	}
	x := max(margin, 0)
	for {
		slope := sigmoid(-x)
		next := x + (margin+step*slope-x)/(1+step*slope*(1-slope))
		if !(next > x) {
			return x
		}
		x = next
	}
}

// sigmoid returns 1/(1 + exp(−t)).
func sigmoid(t float64) float64 { return 1 / (1 + math.Exp(-t)) }
