package prox

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Box is the set {z : lower ≤ z ≤ upper}. Bounds may be infinite.
func Box(lower, upper []float64) (Function, error) {
	b, err := newBox(lower, upper)
	if err != nil {
		return nil, err
	}
	return checked(b), nil
}

type box struct {
	set
	lower, upper []float64
}

func newBox(lower, upper []float64) (*box, error) {
	if len(lower) == 0 {
		return nil, errors.New("lower is empty; it needs at least one entry")
	}
	if len(upper) != len(lower) {
		return nil, fmt.Errorf("upper has %d entries; it must have %d, as lower has", len(upper), len(lower))
	}
	for i := range lower {
		if !(lower[i] <= upper[i]) || math.IsInf(lower[i], 1) || math.IsInf(upper[i], -1) {
			return nil, fmt.Errorf("lower[%d] is %g and upper[%d] is %g; some number must lie between them", i, lower[i], i, upper[i])
		}
	}
	return &box{set(len(lower)), slices.Clone(lower), slices.Clone(upper)}, nil
}

func (b *box) Resolve(dst, z []float64, _ float64) {
	for i := range z {
		dst[i] = b.clip(i, z[i])
	}
}

func (b *box) clip(i int, x float64) float64 {
	if x < b.lower[i] {
		return b.lower[i]
	}
	if x > b.upper[i] {
		return b.upper[i]
	}
	return x
}
