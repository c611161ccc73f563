package prox

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// L1 is f(z) = weight·‖z‖₁, in any dimension. Its resolvent is soft thresholding.
func L1(weight float64) (Function, error) {
	if err := check.NonNegative("weight", weight); err != nil {
		return nil, err
	}
	return checked(l1(weight)), nil
}

type l1 float64

func (l1) Dim() int                    { return 0 }
func (w l1) Value(x []float64) float64 { return float64(w) * floats.Norm(x, 1) }

func (w l1) Resolve(dst, z []float64, gamma float64) {
	threshold := gamma * float64(w)
	for i, x := range z {
		dst[i] = x - clamp(x, threshold)
	}
}

// L2 is f(z) = weight·‖z‖₂, not squared, in any dimension.
func L2(weight float64) (Function, error) {
	if err := check.NonNegative("weight", weight); err != nil {
		return nil, err
	}
	return checked(l2(weight)), nil
}

type l2 float64

func (l2) Dim() int                    { return 0 }
func (w l2) Value(x []float64) float64 { return float64(w) * floats.Norm(x, 2) }

func (w l2) Resolve(dst, z []float64, gamma float64) {
	floats.ScaleTo(dst, shrinkage(floats.Norm(z, 2), gamma*float64(w)), z)
}

// shrinkage is the factor that shortens a vector of this length by threshold, or to nothing.
func shrinkage(length, threshold float64) float64 {
	if length <= threshold {
		return 0
	}
	return 1 - threshold/length
}

// GroupNorm is f(z) = weight·Σ‖z_g‖₂ on ℝⁿ, over disjoint groups g of zero-based indices.
// Entries in no group are free.
func GroupNorm(n int, weight float64, groups [][]int) (Function, error) {
	if n < 1 {
		return nil, fmt.Errorf("the dimension is %d; it must be at least 1", n)
	}
	if err := check.NonNegative("weight", weight); err != nil {
		return nil, err
	}
	f := &groupNorm{n: n, weight: weight}
	taken := make([]bool, n)
	for g, group := range groups {
		for j, i := range group {
			if i < 0 || i >= n {
				return nil, fmt.Errorf("groups[%d][%d] is %d; an index must lie between 0 and %d", g, j, i, n-1)
			}
			if taken[i] {
				return nil, fmt.Errorf("groups[%d][%d] repeats the index %d; groups must not overlap", g, j, i)
			}
			taken[i] = true
		}
		f.groups = append(f.groups, slices.Clone(group))
	}
	return checked(f), nil
}

type groupNorm struct {
	n      int
	weight float64
	groups [][]int
}

func (f *groupNorm) Dim() int { return f.n }

func (f *groupNorm) Value(x []float64) float64 {
	sum := 0.0
	for _, group := range f.groups {
		sum += groupLength(x, group)
	}
	return f.weight * sum
}

func (f *groupNorm) Resolve(dst, z []float64, gamma float64) {
	copy(dst, z)
	for _, group := range f.groups {
		factor := shrinkage(groupLength(z, group), gamma*f.weight)
		for _, i := range group {
			dst[i] *= factor
		}
	}
}

func groupLength(z []float64, group []int) float64 {
	sum := 0.0
	for _, i := range group {
		sum += z[i] * z[i]
	}
	return math.Sqrt(sum)
}
