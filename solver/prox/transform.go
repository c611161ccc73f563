package prox

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nullstep-go/nullstep/solver/internal/check"
)

// Shift is z ↦ f(z − center): f, or its set, moved by center. Its resolvent is
// center + J_γf(z − center).
func Shift(f Function, center []float64) (Function, error) {
	if check.IsNil(f) {
		return nil, errors.New("the function to shift is missing")
	}
	n := cmp.Or(f.Dim(), len(center))
	if err := check.Sized("center", center, n); err != nil {
		return nil, err
	}
	return checked(&shifted{f: f, center: slices.Clone(center), moved: make([]float64, n)}), nil
}

type shifted struct {
	f             Function
	center, moved []float64
}

func (s *shifted) Dim() int { return len(s.center) }

func (s *shifted) Value(x []float64) float64 {
	return s.f.Value(floats.SubTo(s.moved, x, s.center))
}

func (s *shifted) Resolve(dst, z []float64, gamma float64) {
	s.f.Resolve(dst, floats.SubTo(s.moved, z, s.center), gamma)
	floats.Add(dst, s.center)
}

// Scale is z ↦ weight·f(factor·z), for weight > 0 and factor ≠ 0. Its resolvent is
// J_sf(factor·z)/factor with s = γ·weight·factor².
func Scale(f Function, weight, factor float64) (Function, error) {
	if check.IsNil(f) {
		return nil, errors.New("the function to scale is missing")
	}
	err := cmp.Or(
		check.Positive("weight", weight),
		check.Finite("factor", factor),
		check.Positive("weight·factor²", weight*factor*factor))
	if err != nil {
		return nil, err
	}
	return checked(&scaled{f: f, weight: weight, factor: factor}), nil
}

type scaled struct {
	f              Function
	weight, factor float64
	// work is sized at first use, since f may take any dimension.
	work []float64
}

func (s *scaled) Dim() int { return s.f.Dim() }

func (s *scaled) Value(x []float64) float64 { return s.weight * s.f.Value(s.argument(x)) }

func (s *scaled) Resolve(dst, z []float64, gamma float64) {
	s.f.Resolve(dst, s.argument(z), gamma*s.weight*s.factor*s.factor)
	floats.Scale(1/s.factor, dst)
}

func (s *scaled) argument(z []float64) []float64 {
	if len(s.work) != len(z) {
		s.work = make([]float64, len(z))
	}
	return floats.ScaleTo(s.work, s.factor, z)
}

// Consensus is the subspace {(u, u, …, u)} of ℝⁿ, in which all the consecutive blocks are copies of
// one another. The projection replaces each block by their mean. With [Product] it turns a sum of
// many operators into a sum of two.
func Consensus(n, copies int) (Function, error) {
	if err := cmp.Or(check.Count("the dimension", n), check.Count("copies", copies)); err != nil {
		return nil, err
	}
	if n%copies != 0 {
		return nil, fmt.Errorf("copies is %d; it must divide the dimension, %d", copies, n)
	}
	return checked(consensus{set(n), copies}), nil
}

type consensus struct {
	set
	copies int
}

func (consensus) IsSubspace() bool { return true }

func (c consensus) Resolve(dst, z []float64, _ float64) {
	size := len(z) / c.copies
	mean := dst[:size]
	clear(mean)
	for at := 0; at < len(z); at += size {
		floats.Add(mean, z[at:at+size])
	}
	floats.Scale(1/float64(c.copies), mean)
	for at := size; at < len(z); at += size {
		copy(dst[at:], mean)
	}
}
