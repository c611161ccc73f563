package prox

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// L1Ball is the set {z : ‖z‖₁ ≤ radius}, in any dimension.
func L1Ball(radius float64) (Function, error) {
	if err := check.NonNegative("radius", radius); err != nil {
		return nil, err
	}
	return checked(l1Ball{radius: radius}), nil
}

type l1Ball struct {
	set
	radius float64
}

func (b l1Ball) Resolve(dst, z []float64, _ float64) {
	threshold := l1Threshold(z, b.radius)
	for i, x := range z {
		dst[i] = x - clamp(x, threshold)
	}
}

// LInf is f(z) = weight·max|zᵢ|, in any dimension.
func LInf(weight float64) (Function, error) {
	if err := check.NonNegative("weight", weight); err != nil {
		return nil, err
	}
	return checked(lInf(weight)), nil
}

type lInf float64

func (lInf) Dim() int                    { return 0 }
func (w lInf) Value(x []float64) float64 { return float64(w) * floats.Norm(x, math.Inf(1)) }

// Resolve takes from z its projection onto the ℓ₁ ball of radius γ·weight, by Moreau's identity.
func (w lInf) Resolve(dst, z []float64, gamma float64) {
	threshold := l1Threshold(z, gamma*float64(w))
	for i, x := range z {
		dst[i] = clamp(x, threshold)
	}
}

// l1Threshold returns the least t ≥ 0 with Σ max(|zᵢ| − t, 0) ≤ radius, by Michelot's method:
// Newton's on that convex, piecewise linear sum. Each pass but the last drops an entry.
func l1Threshold(z []float64, radius float64) float64 {
	threshold, before := 0.0, len(z)+1
	for {
		sum, above := 0.0, 0
		for _, x := range z {
			if math.Abs(x) > threshold {
				sum += math.Abs(x)
				above++
			}
		}
		if above == 0 || above == before {
			return threshold
		}
		threshold = max(threshold, (sum-radius)/float64(above))
		before = above
	}
}

// clamp returns the point of [−limit, limit] nearest to x.
func clamp(x, limit float64) float64 { return min(max(x, -limit), limit) }
