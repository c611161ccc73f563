package prox

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Ball is the set {z : ‖z − center‖ ≤ radius}.
func Ball(center []float64, radius float64) (Function, error) {
	if err := cmp.Or(check.Vector("center", center), check.NonNegative("radius", radius)); err != nil {
		return nil, err
	}
	return checked(&ball{set(len(center)), slices.Clone(center), radius}), nil
}

type ball struct {
	set
	center []float64
	radius float64
}

func (b *ball) Resolve(dst, z []float64, _ float64) {
	sum := 0.0
	for i, c := range b.center {
		sum += (z[i] - c) * (z[i] - c)
	}
	distance := math.Sqrt(sum)
	if sum > 1e300 || sum < 1e-300 {
		distance = floats.Distance(z, b.center, 2) // slower, but it does not overflow
	}
	if distance <= b.radius {
		copy(dst, z)
		return
	}
	for i, c := range b.center {
		dst[i] = c + (z[i]-c)/distance*b.radius
	}
}
